#include "study/run/run.h"

#include <stdlib.h>

#include "study/run/engines.h"

void run_refill(struct run *run)
{
    const struct job_feed *feed = &run->spec->feed;
    size_t count = 0;
    if (run->spec->control && atomic_load(&run->spec->control->stop))
        rota_fail(&run->failure, ROTA_INTERRUPTED, "the run was stopped");
    else
        count = feed->fill(feed->state, run->block, FEED_BLOCK, &run->failure);
    if (count == 0)
        run->block[0].arrival = ROTA_NEVER;
    run->next_job = run->block;
    run->block_end = run->block + count;
}

rota_status run_simulation(const struct run_spec *spec, struct run_result *result,
                           struct failure *failure)
{
    struct run *run = calloc(1, sizeof *run);
    if (!run)
        return rota_fail_memory(failure);
    run->spec = run->ledger.spec = spec;
    run->result = result;
    run->station = (struct station_spec){.machine = spec->discipline->machine,
                                         .entry = spec->discipline,
                                         .setup = spec->setup,
                                         .limit = spec->limit,
                                         .waiting_room = spec->waiting_room,
                                         .stop = spec->control ? &spec->control->stop : NULL};
    *result = (struct run_result){0};
    metrics_clear(&result->metrics);

    const double began = rota_wall_seconds();
    rota_usage_add(&run->usage, -1);
    run_refill(run);
    if (spec->engine == ENGINE_DIRECT)
        run_directly(run);
    else
        run_with_processes(run);
    rota_usage_add(&run->usage, +1);

    double *value = result->metrics.value;
    value[METRIC_WALL_SECONDS] = rota_wall_seconds() - began;
    value[METRIC_CPU_SECONDS] = run->usage.cpu_seconds;
    value[METRIC_OS_VOLUNTARY_SWITCHES] = (double)run->usage.voluntary_switches;
    value[METRIC_OS_INVOLUNTARY_SWITCHES] = (double)run->usage.involuntary_switches;

    const rota_status status = run->failure.status;
    if (status != ROTA_OK)
        *failure = run->failure;
    free(run);
    return status;
}
