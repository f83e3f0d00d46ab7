/* A service centre in ticks, for the layers above. <rota/centre.h> is the same in time units. */
#ifndef ROTA_DOMAIN_CENTRE_H
#define ROTA_DOMAIN_CENTRE_H

#include "domain/station.h"
#include "kernel/schedule.h"

struct rota_centre {
    rota_sim *sim;
    struct entry timer; /* for the station's next event, or to dispatch at the end of an instant */
    rota_ticks announced; /* the next arrival */
    bool may_not_come;    /* so the centre must look again at that time by itself */
    uint64_t visitors;    /* processes inside rota_serve(), finished or not */
    rota_station station;
    char name[NAME_SIZE];
};

/* A job, on the stack of the process that it stands for. */
struct visitor {
    rota_job job;
    struct process *process;
};

/* `observer` may be NULL, for the simulation's own. A failure is marked in the simulation. */
rota_centre *rota_centre_open(rota_sim *sim, const char *name, const struct station_spec *spec,
                              const rota_observer *observer);

/* The first half of centre_serve(). Returns false if the job left at once. */
bool rota_centre_enter(rota_centre *centre, struct visitor *visitor);

/*
 * Figure 7 of the testbed paper, with the loop of its Figure 11, for a process that may wait. The
 * caller has set the job's service, deadline and priority. A rejected job gets no completion.
 */
HOT_INLINE void centre_serve(rota_centre *centre, struct visitor *visitor)
{
    if (!rota_centre_enter(centre, visitor))
        return;
    visitor->process->state = PROCESS_DETAINED;
    visitor->process->detained_by = centre->name;
    do
        rota_schedule(centre->sim); /* "naive" is back after each quantum, "tree" at the end */
    while (visitor->job.completion == ROTA_NEVER);
    visitor->process->state = PROCESS_READY;
}

/* Accounts for the quanta that were skipped up to now, so that the counters are current. */
void rota_centre_catch_up(rota_centre *centre);

#endif
