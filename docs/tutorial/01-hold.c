/* Step 1: two processes share one simulated clock. */
#include <rota/rota.h>
#include <stdio.h>

struct bell {
    const char *sound;
    double period;
    int rings;
};

static void ring(rota_sim *sim, void *arg)
{
    const struct bell *bell = arg;
    for (int i = 0; i < bell->rings; i++) {
        rota_hold(sim, bell->period);
        printf("%4.1f  %s\n", rota_now(sim), bell->sound);
    }
}

int main(void)
{
    struct bell small = {.sound = "ding", .period = 2, .rings = 4};
    struct bell large = {.sound = "dong", .period = 3, .rings = 3};

    rota_sim *sim = rota_create(NULL);
    rota_spawn(sim, "small bell", ring, &small);
    rota_spawn(sim, "large bell", ring, &large);

    rota_status status = rota_run(sim);
    if (status == ROTA_OK)
        printf("The run ends at time %g.\n", rota_now(sim));
    else
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return status != ROTA_OK;
}
