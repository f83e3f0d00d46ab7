/* The scheduler, and the ways in which a process gives up control. */
#ifndef ROTA_KERNEL_SCHEDULE_H
#define ROTA_KERNEL_SCHEDULE_H

#include "kernel/sim.h"

/* Suspends the running process until its entry comes up in the calendar. */
void rota_schedule(rota_sim *sim);

/* Holds the running process until `time`, which must lie between now and ROTA_TICKS_MAX. */
rota_status rota_hold_until(rota_sim *sim, rota_ticks time);

/* Creates the scheduler's own thread. A failure is marked in the simulation. */
void rota_scheduler_start(rota_sim *sim);

/* The slow part of may_wait(). */
rota_status rota_refuse_or_stop(rota_sim *sim);

/*
 * Whether the caller is a process, and so may wait. If the simulation has failed, this is where the
 * process stops.
 */
HOT_INLINE rota_status may_wait(rota_sim *sim)
{
    if (RARELY(!sim || !sim->current || sim->failure.status != ROTA_OK))
        return rota_refuse_or_stop(sim);
    return ROTA_OK;
}

/* Whether an interrupt came while the process was not waiting. It is then spent. */
HOT_INLINE bool take_interrupt(struct process *process)
{
    if (!RARELY(process->interrupt_pending))
        return false;
    process->interrupt_pending = false;
    return true;
}

#endif
