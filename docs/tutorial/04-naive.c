/* Step 4: naive round robin wakes a job for every quantum. An observer shows each handoff. */
#include <inttypes.h>
#include <rota/rota.h>
#include <stdio.h>

struct job {
    const char *name;
    double service;
    rota_centre *cpu;
};

static void job(rota_sim *sim, void *arg)
{
    const struct job *self = arg;
    rota_serve(sim, self->cpu, self->service);
    printf("%2g  %s is finished\n", rota_now(sim), self->name);
}

static void show_handoff(const rota_sim *sim, const rota_notice *notice, void *context)
{
    (void)context;
    printf("%2g  %s -> %s\n", rota_time_of(sim, notice->time), notice->from.name, notice->to.name);
}

int main(void)
{
    rota_sim *sim = rota_create(NULL);
    rota_observe(sim, &(rota_observer){.see = show_handoff, .kinds = ROTA_SEE_HANDOFF});

    rota_centre_options options = {.discipline = "rr-lockstep", .algorithm = "naive", .quantum = 1};
    rota_centre *cpu = rota_centre_create(sim, "cpu", &options);

    struct job jobs[] = {{"A", 3, cpu}, {"B", 2, cpu}, {"C", 4, cpu}};
    for (size_t i = 0; i < sizeof jobs / sizeof jobs[0]; i++)
        rota_spawn(sim, jobs[i].name, job, &jobs[i]);

    rota_status status = rota_run(sim);
    if (status == ROTA_OK)
        printf("%" PRIu64 " handoffs\n", rota_count(sim).handoffs);
    else
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return status != ROTA_OK;
}
