#include "domain/processors.h"

#include <stdlib.h>

bool rota_processors_init(struct processors *processors, rota_station *station)
{
    const rota_setup *setup = &station->spec.setup;
    *processors = (struct processors){
        .station = station,
        .switch_cost = setup->switch_cost,
        .slice_cost = setup->switch_on == ROTA_SWITCH_ON_SLICE ? setup->switch_cost : 0,
        .idle = calloc(setup->cpus / IDLE_WORD_BITS + 1, sizeof *processors->idle),
        .vacated = calloc(setup->cpus, sizeof *processors->vacated),
    };
    if (!processors->idle || !processors->vacated)
        return false;
    for (uint32_t cpu = 0; cpu < setup->cpus; cpu++)
        processors_vacate(processors, cpu);
    processors_settle(processors);
    return true;
}

void rota_processors_destroy(struct processors *processors)
{
    free(processors->idle);
    free(processors->vacated);
}
