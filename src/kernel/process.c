/* The life of a process. Its thread outlives it, and is parked for the next one to be spawned. */
#include "kernel/process.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/text.h"
#include "kernel/schedule.h"

/* A pid is the process's number above its place in sim->processes, which counts from 1. */
enum { PLACE_BITS = 24, PLACE_MASK = (1 << PLACE_BITS) - 1 };

void rota_name_copy(char copy[NAME_SIZE], const char *name)
{
    size_t length = 0;
    for (; name && name[length] && length < NAME_SIZE - 1; length++)
        copy[length] = name[length];
    while (length > 0 && continues_character(name[length]))
        length--;
    copy[length] = '\0';
}

HOT_INLINE void park(rota_sim *sim, struct process *self)
{
    if (RARELY(self->held_count > 0))
        rota_release_all(self);
    if (RARELY(self->joiners.length > 0))
        rota_queue_wake_all(&self->joiners);
    if (RARELY(sim->observer.kinds & ROTA_SEE_EXIT))
        rota_sim_notify(sim, ROTA_SEE_EXIT, self, NULL);
    self->state = PROCESS_PARKED;
    self->next_parked = sim->parked;
    sim->parked = self;
    sim->counters.live_processes--;
    rota_schedule(sim);
}

static void thread_main(void *process)
{
    struct process *const self = process;
    rota_sim *const sim = self->sim;
    jmp_buf way_out;
    self->way_out = &way_out;
    if (setjmp(way_out) != 0) /* by rota_exit() */
        park(sim, self);
    for (;;) {
        self->state = PROCESS_READY;
        self->body(sim, self->arg);
        park(sim, self);
    }
}

static rota_status make_room(rota_sim *sim, struct failure *failure)
{
    if (sim->process_count == PLACE_MASK)
        return rota_fail(failure, ROTA_E_RANGE, "a simulation can have no more");
    struct process **processes = rota_array_reserve(sim->processes, &sim->process_capacity,
                                                    sim->process_count + 1, sizeof *processes);
    if (processes)
        sim->processes = processes;
    return processes && rota_calendar_enrol(&sim->calendar) ? ROTA_OK : rota_fail_memory(failure);
}

/* Parks one more thread. */
OUT_OF_LINE static bool add_thread(rota_sim *sim)
{
    struct failure failure;
    struct process *process = calloc(1, sizeof *process);
    if (!process) {
        rota_fail_memory(&failure);
    } else if (make_room(sim, &failure) == ROTA_OK &&
               rota_thread_create(&sim->threads, &process->thread, thread_main, process,
                                  &failure) == ROTA_OK) {
        process->sim = sim;
        process->entry.owner = process;
        rota_queue_init(&process->joiners, "process", process->name);
        sim->processes[sim->process_count++] = process;
        process->pid = sim->process_count;
        sim->parked = process;
        return true;
    }
    free(process);
    rota_sim_fail(sim, failure.status, "with %" PRIu64 " live processes, %s",
                  sim->counters.live_processes, failure.message);
    return false;
}

rota_pid rota_spawn(rota_sim *sim, const char *name, rota_body *body, void *arg)
{
    if (!sim)
        return 0;
    if (RARELY(!body)) {
        rota_sim_fail(sim, ROTA_E_INVALID, "a process needs a body, not NULL");
        return 0;
    }
    if (!sim->parked && !add_thread(sim))
        return 0;

    struct process *process = sim->parked;
    sim->parked = process->next_parked;
    process->state = PROCESS_NEW;
    process->number = ++sim->spawned;
    process->pid = process->number << PLACE_BITS | (process->pid & PLACE_MASK);
    process->body = body;
    process->arg = arg;
    process->interrupt_pending = false;
    process->interrupt_cause = NULL;
    rota_name_copy(process->name, name);
    calendar_add_now(&sim->calendar, &process->entry, URGENCY_ORDINARY);

    if (++sim->counters.live_processes > sim->counters.peak_processes)
        sim->counters.peak_processes = sim->counters.live_processes;
    if (RARELY(sim->observer.kinds & ROTA_SEE_SPAWN))
        rota_sim_notify(sim, ROTA_SEE_SPAWN, NULL, process);
    return process->pid;
}

rota_pid rota_self(const rota_sim *sim)
{
    return sim && sim->current ? sim->current->pid : 0;
}

rota_status rota_exit(rota_sim *sim)
{
    if (!in_process(sim))
        return rota_refuse_or_stop(sim);
    longjmp(*sim->current->way_out, 1);
}

/* `process` is NULL if it has ended. */
static rota_status find(rota_sim *sim, rota_pid pid, struct process **process)
{
    const size_t place = pid & PLACE_MASK;
    if (place == 0 || place > sim->process_count)
        return rota_sim_fail(sim, ROTA_E_INVALID, "%" PRIu64 " is not a process's pid", pid);
    struct process *occupant = sim->processes[place - 1];
    *process = occupant->pid == pid && occupant->state != PROCESS_PARKED ? occupant : NULL;
    return ROTA_OK;
}

rota_status rota_join(rota_sim *sim, rota_pid pid, double timeout)
{
    rota_ticks limit = 0;
    struct process *process = NULL;
    rota_status status = rota_wait_begin(sim, timeout, &limit);
    if (status == ROTA_OK)
        status = find(sim, pid, &process);
    if (!process)
        return status;
    if (process == sim->current)
        return rota_sim_fail(sim, ROTA_E_MISUSE, "a process cannot wait for its own end");
    return rota_queue_wait(sim, &process->joiners, limit);
}

rota_status rota_interrupt(rota_sim *sim, rota_pid pid, void *cause)
{
    struct process *process = NULL;
    const rota_status status = sim ? find(sim, pid, &process) : ROTA_E_INVALID;
    if (!process)
        return status;

    if (process->state == PROCESS_HOLDING || process->state == PROCESS_QUEUED) {
        process->interrupt_cause = cause;
        rota_wait_end(process, ROTA_INTERRUPTED);
    } else {
        process->pending_cause = cause;
        process->interrupt_pending = true;
    }
    return ROTA_OK;
}

void *rota_interrupt_cause(const rota_sim *sim)
{
    return sim && sim->current ? sim->current->interrupt_cause : NULL;
}
