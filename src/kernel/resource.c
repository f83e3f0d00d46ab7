/* Resources: units that processes take in turn. A unit is free only while nobody waits. */
#include "base/array.h"
#include "kernel/owner.h"
#include "kernel/schedule.h"

struct rota_resource {
    struct wait_queue queue;
    uint64_t capacity;
    uint64_t in_use;
    char name[NAME_SIZE];
};

rota_resource *rota_resource_create(rota_sim *sim, const char *name, uint64_t capacity)
{
    if (sim && capacity == 0) {
        rota_sim_fail(sim, ROTA_E_INVALID, "a resource needs a capacity of 1 or more, not 0");
        return NULL;
    }
    rota_resource *resource = rota_owned_create(sim, sizeof *resource, NULL);
    if (resource) {
        resource->capacity = capacity;
        rota_name_copy(resource->name, name);
        rota_queue_init(&resource->queue, "resource", resource->name);
    }
    return resource;
}

rota_status rota_resource_destroy(rota_sim *sim, rota_resource *resource)
{
    const rota_status status = rota_owned_check(sim, resource, "resource");
    if (status != ROTA_OK)
        return status;
    if (resource->in_use > 0)
        return rota_sim_fail(sim, ROTA_E_MISUSE, "resource \"%s\" cannot be destroyed while held",
                             resource->name);
    rota_owned_destroy(resource);
    return ROTA_OK;
}

rota_status rota_request(rota_sim *sim, rota_resource *resource, double timeout)
{
    rota_ticks limit = 0;
    rota_status status = rota_wait_begin(sim, timeout, &limit);
    if (status == ROTA_OK)
        status = rota_owned_check(sim, resource, "resource");
    if (status != ROTA_OK)
        return status;

    /* Room for the unit is made now, so that a releaser can hand it over without failing. */
    struct process *self = sim->current;
    rota_resource **held =
        rota_array_reserve(self->held, &self->held_capacity, self->held_count + 1, sizeof *held);
    if (!held)
        return rota_sim_fail(sim, ROTA_E_MEMORY, "out of memory");
    self->held = held;

    if (resource->in_use == resource->capacity)
        return rota_queue_wait(sim, &resource->queue, limit);
    resource->in_use++;
    held[self->held_count++] = resource;
    return ROTA_OK;
}

static void pass_on(rota_resource *resource)
{
    struct process *heir = rota_queue_wake_first(&resource->queue);
    if (heir)
        heir->held[heir->held_count++] = resource;
    else
        resource->in_use--;
}

rota_status rota_release(rota_sim *sim, rota_resource *resource)
{
    if (!in_process(sim))
        return rota_refuse_or_stop(sim);
    const rota_status status = rota_owned_check(sim, resource, "resource");
    if (status != ROTA_OK)
        return status;

    struct process *self = sim->current;
    for (size_t i = self->held_count; i-- > 0;) {
        if (self->held[i] == resource) {
            self->held[i] = self->held[--self->held_count];
            pass_on(resource);
            return ROTA_OK;
        }
    }
    return rota_sim_fail(sim, ROTA_E_MISUSE, "it released resource \"%s\", which it does not hold",
                         resource->name);
}

void rota_release_all(struct process *process)
{
    while (process->held_count > 0)
        pass_on(process->held[--process->held_count]);
}

uint64_t rota_resource_waiting(const rota_resource *resource)
{
    return resource ? resource->queue.length : 0;
}
