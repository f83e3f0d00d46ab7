/* Which processor a chosen job gets, whether that is a context switch, and what it costs. */
#ifndef ROTA_DOMAIN_PROCESSORS_H
#define ROTA_DOMAIN_PROCESSORS_H

#include "domain/station.h"

enum { IDLE_WORD_BITS = 64 };

struct processors {
    rota_station *station;
    rota_ticks switch_cost;
    rota_ticks slice_cost; /* of a dispatch that is no context switch */

    uint64_t *idle; /* a bit for each processor that was idle before this instant */
    size_t idle_count;
    size_t first_idle_word; /* no earlier word has a bit set */

    uint32_t *vacated; /* those that a job left at this instant, in that order */
    size_t vacated_count;
    size_t retaken;
};

struct seat {
    uint32_t cpu;
    rota_ticks cost;
};

/* False when out of memory. It needs destroying either way. */
bool rota_processors_init(struct processors *processors, rota_station *station);
void rota_processors_destroy(struct processors *processors);

static inline void processors_vacate(struct processors *processors, uint32_t cpu)
{
    processors->vacated[processors->vacated_count++] = cpu;
}

/* The lowest processor that was idle or else, as a context switch, one that was just vacated. */
static inline struct seat processors_take(struct processors *processors)
{
    if (processors->idle_count == 0) {
        processors->station->counters.context_switches++;
        return (struct seat){processors->vacated[processors->retaken++], processors->switch_cost};
    }
    size_t word = processors->first_idle_word;
    while (processors->idle[word] == 0)
        word++;
    const size_t bit = (size_t)__builtin_ctzll(processors->idle[word]);
    processors->idle[word] &= processors->idle[word] - 1;
    processors->first_idle_word = word;
    processors->idle_count--;
    return (struct seat){(uint32_t)(word * IDLE_WORD_BITS + bit), processors->slice_cost};
}

/* For a job that carries on where it is. */
static inline struct seat processors_keep(const struct processors *processors, uint32_t cpu)
{
    return (struct seat){cpu, processors->slice_cost};
}

/* Ends the instant: what was vacated and not taken again is now idle. */
static inline void processors_settle(struct processors *processors)
{
    for (size_t i = processors->retaken; i < processors->vacated_count; i++) {
        const size_t word = processors->vacated[i] / IDLE_WORD_BITS;
        processors->idle[word] |= UINT64_C(1) << processors->vacated[i] % IDLE_WORD_BITS;
        processors->idle_count++;
        if (word < processors->first_idle_word)
            processors->first_idle_word = word;
    }
    processors->vacated_count = processors->retaken = 0;
}

#endif
