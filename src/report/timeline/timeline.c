/* Records a run's slices and handoffs through an observer, in bounded memory. */
#include <stdlib.h>

#include "base/array.h"
#include "report/time_window.h"
#include "report/timeline/record.h"

enum {
    MOST_SLICES_AS_TEXT = 2000,
    MOST_SLICES_AS_SVG = 20000,
    MOST_TRACED = 500000, /* slices, and as many handoffs */
    SUGGESTED_FOR_CHART = 100,
    SUGGESTED_FOR_TRACE = 10000,
    LONGEST_LEAD_IN = 10, /* times the rest of the run: beyond that, the clock is a date */
    TEN = 10,
};

static bool is_chart(const struct timeline *timeline)
{
    return timeline->request.text || timeline->request.svg;
}

static size_t slice_limit(const struct timeline *timeline)
{
    if (!is_chart(timeline))
        return MOST_TRACED;
    /* Under processor sharing each slice is a row. */
    return timeline->request.text || timeline->shared ? MOST_SLICES_AS_TEXT : MOST_SLICES_AS_SVG;
}

static void give_up(struct timeline *timeline, bool *reason)
{
    *reason = true;
    timeline->observer.kinds = 0;
    if (timeline->request.control)
        atomic_store(&timeline->request.control->stop, true);
}

/* Returns `items` with room for one more, or gives up and returns NULL. */
static void *make_room(struct timeline *timeline, void *items, size_t *capacity, size_t count,
                       size_t limit, size_t item_size)
{
    void *room = count < limit ? rota_array_reserve(items, capacity, count + 1, item_size) : NULL;
    if (!room)
        give_up(timeline, count < limit ? &timeline->out_of_memory : &timeline->full);
    return room;
}

static void record_slice(struct timeline *timeline, const rota_notice *notice)
{
    if (notice->end <= timeline->from || notice->begin >= timeline->until ||
        notice->begin == notice->end)
        return;
    timeline->shared = notice->cpu == ROTA_SHARED_CPU;
    struct slice *slices = make_room(timeline, timeline->slices, &timeline->slice_capacity,
                                     timeline->slice_count, slice_limit(timeline), sizeof *slices);
    if (!slices)
        return;
    timeline->slices = slices;
    slices[timeline->slice_count++] = (struct slice){
        .row = timeline->shared ? notice->job->number : notice->cpu,
        .job = notice->job->number,
        .begin = notice->begin,
        /* A job may be preempted while it pays. */
        .served_from = notice->served_from < notice->end ? notice->served_from : notice->end,
        .end = notice->end,
    };
}

static void record_handoff(struct timeline *timeline, const rota_notice *notice)
{
    if (notice->time < timeline->from) {
        timeline->first_holder = notice->to.number;
        return;
    }
    if (notice->time >= timeline->until)
        return;
    struct handoff *handoffs = make_room(timeline, timeline->handoffs, &timeline->handoff_capacity,
                                         timeline->handoff_count, MOST_TRACED, sizeof *handoffs);
    if (!handoffs)
        return;
    timeline->handoffs = handoffs;
    handoffs[timeline->handoff_count++] = (struct handoff){notice->time, notice->to.number};
}

static void record_job(struct timeline *timeline, const rota_notice *notice)
{
    bool in_window = notice->time >= timeline->from && notice->time < timeline->until;
    timeline->last_event = notice->time;
    if (notice->kind == ROTA_SEE_ARRIVAL) {
        if (timeline->arrivals++ == 0)
            timeline->first_arrival = notice->time;
        timeline->serviceless += in_window && notice->job->service == 0;
    }
    timeline->rejected += in_window && notice->kind == ROTA_SEE_REJECTION;
}

static void see(const rota_sim *sim, const rota_notice *notice, void *context)
{
    (void)sim;
    struct timeline *timeline = context;
    if (!(timeline->observer.kinds & notice->kind))
        return;
    if (notice->kind == ROTA_SEE_SLICE)
        record_slice(timeline, notice);
    else if (notice->kind == ROTA_SEE_HANDOFF)
        record_handoff(timeline, notice);
    else
        record_job(timeline, notice);
}

rota_status timeline_create(const struct timeline_request *request, struct timeline **timeline,
                            struct failure *failure)
{
    struct time_window window;
    if (time_window_read(request->from, request->until, request->model->tick, &window, failure) !=
        ROTA_OK)
        return failure->status;

    struct timeline *made = malloc(sizeof *made);
    if (!made)
        return rota_fail_memory(failure);
    uint32_t kinds = ROTA_SEE_SLICE | ROTA_SEE_ARRIVAL | ROTA_SEE_REJECTION | ROTA_SEE_COMPLETION;
    *made = (struct timeline){
        .request = *request,
        .from = window.from,
        .until = window.until,
        .first_holder = RUN_SOURCE_PROCESS,
        .observer = {.see = see,
                     .context = made,
                     .kinds = request->trace ? kinds | ROTA_SEE_HANDOFF : kinds,
                     .slices_from = window.from,
                     .slices_until = window.until == ROTA_NEVER ? 0 : window.until},
    };
    *timeline = made;
    return ROTA_OK;
}

void timeline_destroy(struct timeline *timeline)
{
    if (!timeline)
        return;
    free(timeline->slices);
    free(timeline->handoffs);
    free(timeline->rows);
    free(timeline->stretches);
    free(timeline->cuts);
    free(timeline->jobs);
    free(timeline);
}

const rota_observer *timeline_observer(struct timeline *timeline)
{
    return &timeline->observer;
}

static int by_begin(const void *left, const void *right)
{
    const struct slice *a = left;
    const struct slice *b = right;
    return (a->begin > b->begin) - (a->begin < b->begin);
}

/* The end of a window that holds a comfortable number of slices, or `from` if there is none. */
static rota_ticks end_for_slices(struct timeline *timeline, size_t wanted)
{
    /* Slices may have been reported a processor at a time, so allow for those still to come. */
    uint64_t cpus = timeline->shared ? 1 : timeline->request.model->cpus;
    uint64_t busy = timeline->arrivals && timeline->arrivals < cpus ? timeline->arrivals : cpus;
    size_t index = wanted / busy;
    if (index >= timeline->slice_count)
        return ROTA_NEVER;

    struct slice *slices = timeline->slices;
    qsort(slices, timeline->slice_count, sizeof *slices, by_begin);
    for (; index < timeline->slice_count; index++)
        if (slices[index].begin > timeline->from && slices[index].begin > slices[0].begin)
            return slices[index].begin;
    if (timeline->slice_count < slice_limit(timeline))
        return ROTA_NEVER;
    return timeline->from;
}

/* Rounds `until` down, and keeps two or three digits of its distance from `start`. */
static rota_ticks tidy(rota_ticks start, rota_ticks until)
{
    rota_ticks step = 1;
    while ((until - start) / TEN / TEN >= step)
        step *= TEN;
    return until - until % step;
}

static rota_status refuse_as_too_long(struct timeline *timeline, struct failure *failure)
{
    size_t wanted = is_chart(timeline) ? SUGGESTED_FOR_CHART : SUGGESTED_FOR_TRACE;
    rota_ticks until = end_for_slices(timeline, wanted);
    if (timeline->handoff_count > SUGGESTED_FOR_TRACE) {
        rota_ticks time = timeline->handoffs[SUGGESTED_FOR_TRACE].time;
        until = time < until ? time : until;
    }
    bool by_handoffs = timeline->handoff_count == MOST_TRACED;
    const char *verb = is_chart(timeline) && !by_handoffs ? "draw" : "trace";
    const char *what = by_handoffs ? "handoffs" : "slices";
    size_t limit = by_handoffs ? MOST_TRACED : slice_limit(timeline);

    rota_ticks start =
        timeline->first_arrival > timeline->from ? timeline->first_arrival : timeline->from;
    if (until <= start)
        return rota_fail(failure, ROTA_E_INVALID,
                         "too much happens at one instant to %s: the limit is %zu %s; use fewer "
                         "jobs, or another --from",
                         verb, limit, what);
    char from_text[DECIMAL_TEXT_SIZE];
    char until_text[DECIMAL_TEXT_SIZE];
    struct decimal tick = timeline->request.model->tick;
    return rota_fail(failure, ROTA_E_INVALID,
                     "the %s is too long to %s: it has more than %zu %s; choose a shorter time "
                     "window, such as --from %s --until %s",
                     timeline->request.until ? "window" : "run", verb, limit, what,
                     decimal_format_ticks(timeline->from, tick, from_text),
                     decimal_format_ticks(tidy(start, until), tick, until_text));
}

static void narrow_to_run(struct timeline *timeline)
{
    if (timeline->until > timeline->last_event)
        timeline->until = timeline->last_event;
    rota_ticks length = timeline->last_event - timeline->first_arrival;
    if (!timeline->request.from && timeline->first_arrival < timeline->until &&
        timeline->first_arrival / LONGEST_LEAD_IN > length)
        timeline->from = timeline->first_arrival;
}

rota_status timeline_finish(struct timeline *timeline, struct failure *failure)
{
    if (timeline->out_of_memory)
        return rota_fail_memory(failure);
    if (timeline->full)
        return refuse_as_too_long(timeline, failure);

    const struct run_control *control = timeline->request.control;
    if (timeline->from > 0 && timeline->from >= timeline->last_event) {
        if (control && atomic_load(&control->stop))
            return rota_fail(failure, ROTA_INTERRUPTED, "the run was stopped before --from");
        char end[DECIMAL_TEXT_SIZE];
        decimal_format_ticks(timeline->last_event, timeline->request.model->tick, end);
        return rota_fail(
            failure, ROTA_E_INVALID,
            "--from %s leaves nothing to show: the run ends at %s; give an earlier time",
            timeline->request.from, end);
    }
    narrow_to_run(timeline);
    return timeline_lay_out(timeline) ? ROTA_OK : rota_fail_memory(failure);
}
