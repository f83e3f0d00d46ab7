/* Events: wait_event() and set_event(). */
#include "kernel/owner.h"
#include "kernel/sim.h"

struct rota_event {
    struct wait_queue queue;
    char name[NAME_SIZE];
};

rota_event *rota_event_create(rota_sim *sim, const char *name)
{
    rota_event *event = rota_owned_create(sim, sizeof *event, NULL);
    if (event) {
        rota_name_copy(event->name, name);
        rota_queue_init(&event->queue, "event", event->name);
    }
    return event;
}

rota_status rota_event_destroy(rota_sim *sim, rota_event *event)
{
    const rota_status status = rota_owned_check(sim, event, "event");
    return status == ROTA_OK ? rota_queue_destroy_owner(sim, &event->queue, event) : status;
}

rota_status rota_wait_event(rota_sim *sim, rota_event *event, double timeout)
{
    rota_ticks limit = 0;
    rota_status status = rota_wait_begin(sim, timeout, &limit);
    if (status == ROTA_OK)
        status = rota_owned_check(sim, event, "event");
    return status == ROTA_OK ? rota_queue_wait(sim, &event->queue, limit) : status;
}

rota_status rota_set_event(rota_sim *sim, rota_event *event)
{
    const rota_status status = rota_owned_check(sim, event, "event");
    if (status == ROTA_OK)
        rota_queue_wake_all(&event->queue);
    return status;
}
