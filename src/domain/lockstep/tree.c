/* "tree" for "rr-lockstep": the pool is a ring, so no step visits its jobs. See docs/tree.md. */
#include <stdlib.h>

#include "domain/lockstep/slots.h"
#include "domain/machines.h"
#include "domain/ring.h"

struct tree {
    struct slots slots;
    struct ring ring;
};

static void list(struct slots *slots, rota_queued *listing, size_t count)
{
    for (size_t offset = 0; offset < count; offset++) {
        const struct ring_member member = ring_at(&((struct tree *)slots)->ring, offset);
        listing[offset] = (rota_queued){member.job, member.quanta};
    }
}

static void destroy(void *state)
{
    struct tree *self = state;
    rota_sequence_destroy(&self->ring.jobs);
    free(self);
}

static void *create(rota_station *station, const rota_setup *setup)
{
    (void)setup;
    struct tree *self = calloc(1, sizeof *self);
    if (!self || !rota_sequence_init(&self->ring.jobs)) {
        free(self);
        return NULL;
    }
    rota_slots_init(&self->slots, station, list);
    return self;
}

static void advance(void *state, rota_ticks now)
{
    struct tree *self = state;
    struct slots *slots = &self->slots;
    const int64_t count = slots_advance(slots, now);
    if (slots->size == 0)
        return;
    if (slots->size <= slots->cpus)
        self->ring.round += count; /* each slot serves everyone, so it is a whole round */
    else
        ring_turn(&self->ring, count * (int64_t)slots->cpus);

    if (now != slots->station->next_event)
        return;
    do
        slots_finish(slots, ring_remove_first_done(&self->ring));
    while (ring_first_is_done(&self->ring));
}

static bool admit(void *state, rota_job *job, rota_ticks now)
{
    struct tree *self = state;
    const size_t ahead = slots_enter(&self->slots, job, now);
    return ring_insert(&self->ring, ahead, (struct ring_member){job, job->remaining});
}

static rota_ticks dispatch(void *state, rota_ticks now)
{
    struct tree *self = state;
    struct slots *slots = &self->slots;
    slots_show_dispatch(slots, now);
    if (slots->size == 0)
        return ROTA_NEVER;

    const int64_t quanta = ring_fewest_quanta(&self->ring);
    if (quanta == 0 || slots->size <= slots->cpus)
        return ticks_times(quanta, (int64_t)slots->size) == TICKS_BEYOND ? TICKS_BEYOND
                                                                         : slots_end(slots, quanta);
    const int64_t turns = ring_turns_before_first_done(&self->ring);
    return turns == TICKS_BEYOND ? TICKS_BEYOND
                                 : slots_end(slots, quotient(turns, (int64_t)slots->cpus) + 1);
}

const rota_discipline rota_lockstep_tree = {create, destroy, advance, admit, dispatch};
