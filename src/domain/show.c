#include "domain/show.h"

#include "base/array.h"

void rota_station_notify(rota_station *station, rota_notice notice)
{
    const rota_observer *observer = station->driver.observer;
    notice.time = station->now;
    notice.centre = station->driver.name;
    if (observer->kinds & notice.kind)
        observer->see(station->driver.sim, &notice, observer->context);
}

void rota_station_notify_job(rota_station *station, rota_notice_kind kind, const rota_job *job)
{
    rota_station_notify(station, (rota_notice){.kind = kind, .job = job});
}

void rota_station_notify_plan(rota_station *station, rota_ticks cancelled)
{
    if (cancelled != ROTA_NEVER)
        rota_station_notify(station,
                            (rota_notice){.kind = ROTA_SEE_CANCELLATION, .end = cancelled});
    const bool held_back = !station->booked && station->next_event != ROTA_NEVER;
    rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_PLAN,
                                               .end = station->next_event,
                                               .text = held_back ? "a job arrives first" : NULL});
}

rota_queued *rota_show_listing(rota_station *station, size_t count)
{
    rota_queued *listing = rota_array_reserve(station->listing, &station->listing_capacity,
                                              count + 1, sizeof *listing);
    if (listing)
        station->listing = listing;
    else
        rota_fail_memory(&station->failure);
    return listing;
}

rota_queued *rota_show_list_jobs(rota_queued *listing, const struct job_queue *queue)
{
    for (const rota_job *job = queue->first; job; job = job->next)
        *listing++ = (rota_queued){job, job->remaining};
    return listing;
}

void rota_show_queue(rota_station *station, size_t count, const char *remark)
{
    rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_QUEUE,
                                               .queue = station->listing,
                                               .queue_length = count,
                                               .text = remark});
}

void rota_show_choice(rota_station *station, struct slice planned, const char *reason)
{
    rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_CHOICE,
                                               .job = planned.job,
                                               .cpu = planned.cpu,
                                               .served_from = planned.served_from,
                                               .end = planned.end,
                                               .text = reason});
}

void rota_show_quantum_tie(rota_station *station, const rota_job *job)
{
    if (station->spec.setup.insert == ROTA_INSERT_TOP)
        return; /* the new job goes ahead whatever the rule */
    const char *rule = station->spec.setup.tie == ROTA_TIE_ARRIVAL
                           ? "the arrival joins ahead of the jobs whose quantum has just expired"
                           : "the jobs whose quantum has just expired rejoin ahead of the arrival";
    rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_TIE, .job = job, .text = rule});
}

void rota_show_rank_tie(rota_station *station, const rota_job *winner, const rota_job *loser)
{
    const char *rule = loser->arrival == winner->arrival
                           ? "equal ranks and equal arrivals go by input order"
                           : "equal ranks go to the earlier arrival";
    rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_TIE, .job = winner, .text = rule});
}

bool rota_show_wants_slices(const rota_station *station, rota_ticks begin)
{
    const rota_observer *observer = station->driver.observer;
    return (observer->kinds & ROTA_SEE_SLICE) && !atomic_load(station->spec.stop) &&
           (observer->slices_until == 0 || begin < observer->slices_until);
}

int64_t rota_show_rounds_unseen(const rota_station *station, rota_ticks end, rota_ticks period)
{
    const rota_ticks from = station->driver.observer->slices_from;
    return from >= end ? (from - end) / period + 1 : 0;
}

void rota_show_slice(rota_station *station, struct slice slice)
{
    if (slice.end > station->driver.observer->slices_from &&
        rota_show_wants_slices(station, slice.begin))
        rota_station_notify(station, (rota_notice){.kind = ROTA_SEE_SLICE,
                                                   .job = slice.job,
                                                   .cpu = slice.cpu,
                                                   .begin = slice.begin,
                                                   .served_from = slice.served_from,
                                                   .end = slice.end});
}

void rota_show_turn(rota_station *station, struct slice slice, bool carries_on)
{
    rota_show_choice(station, slice,
                     carries_on ? "next in the queue again, so it carries on"
                                : "next in the queue");
    rota_show_slice(station, slice);
}
