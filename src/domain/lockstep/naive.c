/* "naive" for "rr-lockstep": Figure 12 of the testbed paper. Each slot wakes all its N jobs. */
#include <stdlib.h>

#include "domain/lockstep/pool.h"
#include "domain/machines.h"

static void *create(rota_station *station, const rota_setup *setup)
{
    (void)setup;
    return rota_pool_create(station, sizeof(struct pool));
}

/* The figure's look-ahead is in station_dispatch(), where it serves every algorithm. */
static rota_ticks schedule_departures(void *state, rota_ticks now)
{
    struct pool *pool = state;
    slots_show_dispatch(&pool->slots, now);
    if (now < pool->slots.prev_clock) /* a job came inside a slot, which goes on as it was */
        return pool->deptime;

    pool->start_ptr = pool->head;
    pool->deptime = pool->slots.size > 0 ? slots_end(&pool->slots, 1) : ROTA_NEVER;
    return pool->deptime;
}

const rota_discipline rota_lockstep_naive = {
    .create = create,
    .destroy = free,
    .advance = rota_delete_from_pool,
    .admit = rota_insert_into_pool,
    .dispatch = schedule_departures,
};
