/* Which core a simulation's pthreads run on, and under which scheduling policy. */
#ifndef ROTA_THREADS_PLACEMENT_H
#define ROTA_THREADS_PLACEMENT_H

#include <pthread.h>
#include <rota/kernel.h>

struct placement {
    int32_t cpu; /* the system's number for it, or -1 for any */
    rota_policy policy;
    bool pinning_refused;
    bool policy_refused;
};

/* Chooses among the cores that the calling thread may use. */
struct placement rota_placement_choose(const rota_options *options);

/* Pins `thread` and sets its policy. What the system refuses is noted, and left as it was. */
void rota_placement_apply(struct placement *placement, pthread_t thread);

#endif
