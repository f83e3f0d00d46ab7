/* "naive" for "rr": the textbook's ready queue, with an event at the end of every quantum. */
#include <stdlib.h>

#include "base/heap.h"
#include "domain/machines.h"
#include "domain/processors.h"
#include "domain/show.h"

/* A running job's `mark` is its processor, and its `remaining` is as at the end of its slice. */
struct naive {
    rota_station *station;
    const rota_setup *setup;
    struct processors processors;
    struct heap running; /* by the end of the slice, then by the order of dispatch */
    uint64_t dispatches;

    /* The ready queue, from front to back. The last two parts exist only within an instant. */
    struct job_queue top;
    struct job_queue ready;
    struct job_queue expired;
    struct job_queue late; /* arrivals that lose the tie with the expired jobs */
};

static void destroy(void *state)
{
    struct naive *self = state;
    rota_processors_destroy(&self->processors);
    rota_heap_destroy(&self->running);
    free(self);
}

static void *create(rota_station *station, const rota_setup *setup)
{
    struct naive *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->station = station;
    self->setup = setup;
    if (rota_processors_init(&self->processors, station) &&
        heap_reserve(&self->running, setup->cpus))
        return self;
    destroy(self);
    return NULL;
}

static void advance(void *state, rota_ticks now)
{
    struct naive *self = state;
    while (heap_first_key(&self->running) == now) {
        rota_job *job = heap_pop(&self->running);
        if (job->remaining > 0) {
            job_queue_push(&self->expired, job);
            station_wake(self->station, job);
        } else {
            processors_vacate(&self->processors, (uint32_t)job->mark);
            station_finish(self->station, job);
        }
    }
}

static bool admit(void *state, rota_job *job, rota_ticks now)
{
    (void)now;
    struct naive *self = state;
    if (station_shows(self->station, ROTA_SEE_TIE) && self->expired.length > 0)
        rota_show_quantum_tie(self->station, job);

    if (self->setup->insert == ROTA_INSERT_TOP)
        job_queue_push(&self->top, job);
    else
        job_queue_push(self->setup->tie == ROTA_TIE_ARRIVAL ? &self->ready : &self->late, job);
    return true;
}

OUT_OF_LINE static void show_queue(struct naive *self)
{
    const size_t count = self->top.length + self->ready.length;
    rota_queued *listing = rota_show_listing(self->station, count);
    if (!listing)
        return;
    rota_show_list_jobs(rota_show_list_jobs(listing, &self->top), &self->ready);
    rota_show_queue(self->station, count, NULL);
}

static void run_slice(struct naive *self, rota_job *job, bool carries_on, rota_ticks now)
{
    const struct seat seat = carries_on ? processors_keep(&self->processors, (uint32_t)job->mark)
                                        : processors_take(&self->processors);
    const rota_ticks length = ticks_min(job->remaining, self->setup->quantum);
    const rota_ticks served_from = ticks_add(now, seat.cost);
    const rota_ticks end = ticks_add(served_from, length);

    if (station_shows(self->station, ROTA_SEE_CHOICE | ROTA_SEE_SLICE))
        rota_show_turn(self->station, (struct slice){job, seat.cpu, now, served_from, end},
                       carries_on);
    job->start = ticks_min(job->start, served_from);
    job->remaining -= length;
    job->mark = seat.cpu;
    heap_push(&self->running, end, self->dispatches++, job);
}

static rota_ticks dispatch(void *state, rota_ticks now)
{
    struct naive *self = state;
    const size_t free_cpus = self->setup->cpus - self->running.size;

    /* The expired jobs keep their processors only if every one of them is chosen again. */
    const size_t first_expired = self->top.length + self->ready.length;
    const size_t after_expired = first_expired + self->expired.length;
    const bool all_chosen = after_expired <= free_cpus;
    for (const rota_job *job = self->expired.first; !all_chosen && job; job = job->next)
        processors_vacate(&self->processors, (uint32_t)job->mark);

    job_queue_absorb(&self->ready, &self->expired);
    job_queue_absorb(&self->ready, &self->late);
    if (station_shows(self->station, ROTA_SEE_QUEUE))
        show_queue(self);

    for (size_t i = 0; i < free_cpus && (self->top.first || self->ready.first); i++)
        run_slice(self, job_queue_pop(self->top.first ? &self->top : &self->ready),
                  all_chosen && i >= first_expired && i < after_expired, now);
    processors_settle(&self->processors);
    return heap_first_key(&self->running);
}

const rota_discipline rota_rr_naive = {create, destroy, advance, admit, dispatch};
