/* "fcfs": the rank is the order of arrival, so a plain queue does the work of a heap. */
#include <stdlib.h>

#include "domain/machines.h"
#include "domain/processors.h"
#include "domain/show.h"

/* A running job's `mark` is its processor, and its `remaining` is the switch cost that it paid. */
struct fcfs {
    rota_station *station;
    struct processors processors;
    struct job_queue queue;
    struct heap running; /* by the time at which they finish */
};

static void destroy(void *state)
{
    struct fcfs *self = state;
    rota_processors_destroy(&self->processors);
    rota_heap_destroy(&self->running);
    free(self);
}

static void *create(rota_station *station, const rota_setup *setup)
{
    struct fcfs *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->station = station;
    if (rota_processors_init(&self->processors, station) &&
        heap_reserve(&self->running, setup->cpus))
        return self;
    destroy(self);
    return NULL;
}

static struct slice slice_of(const rota_job *job)
{
    return (struct slice){job, (uint32_t)job->mark, job->start - job->remaining, job->start,
                          ticks_add(job->start, job->service)};
}

static void advance(void *state, rota_ticks now)
{
    struct fcfs *self = state;
    while (heap_first_key(&self->running) == now) {
        rota_job *job = heap_pop(&self->running);
        processors_vacate(&self->processors, (uint32_t)job->mark);
        if (station_shows(self->station, ROTA_SEE_SLICE))
            rota_show_slice(self->station, slice_of(job));
        station_finish(self->station, job);
    }
}

static bool admit(void *state, rota_job *job, rota_ticks now)
{
    (void)now;
    struct fcfs *self = state;
    job_queue_push(&self->queue, job);
    return true;
}

OUT_OF_LINE static void show_queue(struct fcfs *self)
{
    rota_queued *listing = rota_show_listing(self->station, self->queue.length);
    if (!listing)
        return;
    rota_show_list_jobs(listing, &self->queue);
    rota_show_queue(self->station, self->queue.length, NULL);
}

OUT_OF_LINE static void show_start(struct fcfs *self, const rota_job *job)
{
    rota_show_choice(self->station, slice_of(job), "earliest arrival");
    if (self->queue.first && self->queue.first->arrival == job->arrival)
        rota_show_rank_tie(self->station, job, self->queue.first);
}

static rota_ticks dispatch(void *state, rota_ticks now)
{
    struct fcfs *self = state;
    if (station_shows(self->station, ROTA_SEE_QUEUE))
        show_queue(self);

    while (self->queue.first && self->running.size < self->station->spec.setup.cpus) {
        rota_job *job = job_queue_pop(&self->queue);
        const struct seat seat = processors_take(&self->processors);
        job->mark = seat.cpu;
        job->start = ticks_add(now, seat.cost);
        job->remaining = seat.cost;
        heap_push(&self->running, ticks_add(job->start, job->service), job->number, job);
        if (station_shows(self->station, ROTA_SEE_CHOICE | ROTA_SEE_TIE))
            show_start(self, job);
    }
    processors_settle(&self->processors);
    return heap_first_key(&self->running);
}

const rota_discipline rota_fcfs = {create, destroy, advance, admit, dispatch};
