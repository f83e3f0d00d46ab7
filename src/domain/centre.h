/* A service centre in ticks, for the layers above. <rota/centre.h> is the same in time units. */
#ifndef ROTA_DOMAIN_CENTRE_H
#define ROTA_DOMAIN_CENTRE_H

#include "domain/station.h"
#include "kernel/schedule.h"

struct rota_centre {
    rota_sim *sim;
    struct entry timer; /* for the station's next event, or to dispatch at the end of an instant */
    rota_ticks announced;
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

/*
 * For a process that may wait. The caller has set the job's service, deadline and priority. A
 * rejected job comes back with no completion.
 */
void rota_centre_serve(rota_centre *centre, struct visitor *visitor);

/* Accounts for the quanta that were skipped up to now, so that the counters are current. */
void rota_centre_catch_up(rota_centre *centre);

#endif
