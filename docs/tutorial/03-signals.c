/* Step 3: an event, a mailbox, a time-out, an interrupt and a join, in one short shift. */
#include <rota/rota.h>
#include <stdio.h>

static const double cooking_time = 4;
static const double patience = 10;

struct cafe {
    rota_event *opening;
    rota_mailbox *orders;
};

static void say(const rota_sim *sim, const char *what, const char *detail)
{
    printf("%4.1f  %s%s\n", rota_now(sim), what, detail);
}

static void cook(rota_sim *sim, void *arg)
{
    const struct cafe *cafe = arg;
    rota_wait_event(sim, cafe->opening, ROTA_FOREVER);

    void *dish = NULL;
    while (rota_receive(sim, cafe->orders, &dish, patience) == ROTA_OK) {
        say(sim, "the cook starts the ", dish);
        if (rota_hold(sim, cooking_time) == ROTA_INTERRUPTED)
            say(sim, "the cook drops it: ", rota_interrupt_cause(sim));
        else
            say(sim, "the cook serves the ", dish);
    }
    say(sim, "the cook tires of waiting and leaves", "");
}

static void waiter(rota_sim *sim, void *arg)
{
    static char *const dishes[] = {"soup", "omelette", "toast"};
    const struct cafe *cafe = arg;
    rota_wait_event(sim, cafe->opening, ROTA_FOREVER);

    for (size_t i = 0; i < sizeof dishes / sizeof dishes[0]; i++) {
        rota_hold(sim, 1.5);
        say(sim, "the waiter orders ", dishes[i]);
        rota_send(sim, cafe->orders, dishes[i]);
    }
}

static void owner(rota_sim *sim, void *arg)
{
    struct cafe *cafe = arg;
    rota_pid the_cook = rota_spawn(sim, "cook", cook, cafe);
    rota_spawn(sim, "waiter", waiter, cafe);

    rota_hold(sim, 1);
    say(sim, "the owner opens", "");
    rota_set_event(sim, cafe->opening);

    rota_hold(sim, 7);
    rota_interrupt(sim, the_cook, "the guest has gone");

    rota_join(sim, the_cook, ROTA_FOREVER);
    say(sim, "the owner locks up", "");
}

int main(void)
{
    rota_sim *sim = rota_create(NULL);
    struct cafe cafe = {
        .opening = rota_event_create(sim, "opening"),
        .orders = rota_mailbox_create(sim, "orders"),
    };
    rota_spawn(sim, "owner", owner, &cafe);

    rota_status status = rota_run(sim);
    if (status != ROTA_OK)
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return status != ROTA_OK;
}
