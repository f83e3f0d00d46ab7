/* Step 5: the computational algorithm gives naive's answer with a fraction of the handoffs. */
#include <inttypes.h>
#include <rota/rota.h>
#include <stdio.h>

enum { JOBS = 1000, CPUS = 3, SEED = 1 };
static const double mean_gap = 100;
static const double mean_service = 80;

struct model {
    rota_centre *cpus;
    rota_stream *gaps;
    rota_stream *services;
    rota_tally *response;
};

static void job(rota_sim *sim, void *arg)
{
    const struct model *model = arg;
    double arrival = rota_now(sim);
    rota_serve(sim, model->cpus, rota_exponential(model->services, mean_service));
    rota_tally_add(model->response, rota_now(sim) - arrival);
}

static void source(rota_sim *sim, void *arg)
{
    struct model *model = arg;
    for (int i = 0; i < JOBS; i++) {
        double gap = rota_exponential(model->gaps, mean_gap);
        rota_announce(sim, model->cpus, gap);
        rota_hold(sim, gap);
        rota_spawn(sim, "job", job, model);
    }
}

static bool measure(const char *algorithm, double quantum)
{
    rota_sim *sim = rota_create(&(rota_options){.engine = ROTA_ENGINE_FIBER});
    rota_centre_options options = {
        .discipline = "rr-lockstep", .algorithm = algorithm, .cpus = CPUS, .quantum = quantum};
    struct model model = {
        .cpus = rota_centre_create(sim, "cpus", &options),
        .gaps = rota_stream_create(sim, SEED, 0),
        .services = rota_stream_create(sim, SEED, 1),
        .response = rota_tally_create(sim),
    };
    rota_spawn(sim, "source", source, &model);

    bool ran = rota_run(sim) == ROTA_OK;
    if (ran)
        printf("%7g  %-13s  %13.4f  %8" PRIu64 "  %13" PRIu64 "\n", quantum, algorithm,
               rota_tally_summary(model.response).mean, rota_count(sim).handoffs,
               rota_centre_count(model.cpus).cancellations);
    else
        fprintf(stderr, "%s\n", rota_message(sim));
    rota_destroy(sim);
    return ran;
}

int main(void)
{
    static const double quanta[] = {25, 5, 1};
    printf("quantum  algorithm      mean response  handoffs  cancellations\n");
    for (size_t i = 0; i < sizeof quanta / sizeof quanta[0]; i++)
        if (!measure("naive", quanta[i]) || !measure("computational", quanta[i]))
            return 1;
    return 0;
}
