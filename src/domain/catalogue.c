#include "domain/catalogue.h"

#include <string.h>

#include "base/array.h"
#include "domain/machines.h"
#include "domain/ranked/ranking.h"

enum {
    COSTS = TRAIT_SWITCH_COST | TRAIT_SWITCHES,
    RANKED = COSTS | TRAIT_RANKED,
    PREEMPTS = RANKED | TRAIT_PREEMPTIVE,
    RR = TRAIT_QUANTUM | TRAIT_SIZE_BLIND | TRAIT_PREEMPTIVE | COSTS,
    LOCKSTEP =
        TRAIT_QUANTUM | TRAIT_SIZE_BLIND | TRAIT_SLOTS | TRAIT_SWITCH_COST | TRAIT_PREEMPTIVE,
};

#define RR_ROW(algorithm, machine)                                                                 \
    {                                                                                              \
        "rr", algorithm, "round robin, with a timer for each processor", RR, ROTA_TIE_ARRIVAL,     \
            &(machine), NULL                                                                       \
    }
#define LOCKSTEP_ROW(algorithm, traits, machine)                                                   \
    {                                                                                              \
        "rr-lockstep", algorithm, "round robin in whole slots, on all processors together",        \
            LOCKSTEP | (traits), ROTA_TIE_EXPIRY, &(machine), NULL                                 \
    }
#define RANKED_ROW(name, summary, traits, ranking)                                                 \
    {                                                                                              \
        name, NULL, summary, traits, ROTA_TIE_ARRIVAL, &rota_ranked, &(ranking)                    \
    }

static const struct catalogue_entry entries[] = {
    RR_ROW("tree", rota_rr_tree),
    RR_ROW("naive", rota_rr_naive),
    LOCKSTEP_ROW("tree", 0, rota_lockstep_tree),
    LOCKSTEP_ROW("naive", 0, rota_lockstep_naive),
    LOCKSTEP_ROW("computational", 0, rota_lockstep_computational),
    LOCKSTEP_ROW("batch", TRAIT_ONE_CPU, rota_lockstep_batch),
    LOCKSTEP_ROW("batch-single", TRAIT_ONE_CPU, rota_lockstep_batch_single),
    {"ps", NULL, "processor sharing", TRAIT_SIZE_BLIND | TRAIT_PREEMPTIVE, ROTA_TIE_ARRIVAL,
     &rota_sharing, NULL},
    {"fcfs", NULL, "first come, first served", RANKED | TRAIT_SIZE_BLIND, ROTA_TIE_ARRIVAL,
     &rota_fcfs, NULL},
    RANKED_ROW("sjf", "shortest job first", RANKED, rota_by_remaining),
    RANKED_ROW("srpt", "shortest remaining processing time", PREEMPTS, rota_by_remaining),
    RANKED_ROW("priority-np", "by priority, without preemption",
               RANKED | TRAIT_PRIORITY | TRAIT_SIZE_BLIND, rota_by_priority),
    RANKED_ROW("priority", "by priority", PREEMPTS | TRAIT_PRIORITY | TRAIT_SIZE_BLIND,
               rota_by_priority),
    RANKED_ROW("edf-np", "earliest deadline first, without preemption",
               RANKED | TRAIT_DEADLINE | TRAIT_SIZE_BLIND, rota_by_deadline),
    RANKED_ROW("edf", "earliest deadline first", PREEMPTS | TRAIT_DEADLINE | TRAIT_SIZE_BLIND,
               rota_by_deadline),
    RANKED_ROW("srt2d", "least deadline minus remaining service", PREEMPTS | TRAIT_DEADLINE,
               rota_by_slack),
    RANKED_ROW("sert2d", "least deadline minus expected remaining service",
               PREEMPTS | TRAIT_DEADLINE | TRAIT_EXPECTED | TRAIT_SIZE_BLIND,
               rota_by_expected_slack),
    RANKED_ROW("edf-srpt", "srpt among the jobs due inside a window, then edf",
               PREEMPTS | TRAIT_DEADLINE | TRAIT_WINDOW, rota_by_remaining),
    RANKED_ROW("edf-serpt", "edf-srpt with expected remaining service",
               PREEMPTS | TRAIT_DEADLINE | TRAIT_WINDOW | TRAIT_EXPECTED | TRAIT_SIZE_BLIND,
               rota_by_expected_remaining),
};

const struct catalogue_entry *rota_catalogue_at(size_t index)
{
    return index < COUNT_OF(entries) ? &entries[index] : NULL;
}

const struct catalogue_entry *rota_catalogue_find(const char *discipline, const char *algorithm)
{
    for (const struct catalogue_entry *entry = entries; entry < entries + COUNT_OF(entries);
         entry++) {
        if (strcmp(entry->discipline, discipline) == 0 &&
            (!algorithm || (entry->algorithm && strcmp(entry->algorithm, algorithm) == 0)))
            return entry;
    }
    return NULL;
}
