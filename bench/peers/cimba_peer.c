/* Replays a trace on Cimba, with a process for each job. */

/* Cimba's headers are C23, which has these built in. */
#include <assert.h>
#include <stdalign.h>
#include <stdbool.h>

#include <cimba.h>

#include "replay.h"

/* A process is started again for a later job, which is quicker than making a new one. */
struct runner {
    struct cmb_process process;
    struct replay_job *job;
    struct runner *next_idle;
};

static struct replay replay;
static struct runner *idle;
static struct cmb_resource *one_cpu; /* lighter than a pool of one */
static struct cmb_resourcepool *many_cpus;
static size_t present;

static void run_slice(double length)
{
    if (replay.cpus == 1) {
        cmb_resource_acquire(one_cpu);
        cmb_process_hold(length);
        cmb_resource_release(one_cpu);
    } else {
        cmb_resourcepool_acquire(many_cpus, 1);
        cmb_process_hold(length);
        cmb_resourcepool_release(many_cpus, 1);
    }
}

static void *run_job(struct cmb_process *self, void *context)
{
    (void)self;
    struct runner *runner = context;
    present++;
    for (double remaining = runner->job->service; remaining > 0;) {
        run_slice(replay_slice(&replay, &remaining));
        if (remaining > 0 && present > replay.cpus)
            cmb_process_hold(0); /* or it would take the processor back ahead of those who wait */
    }
    present--;
    runner->job->completion = cmb_time();
    runner->next_idle = idle;
    idle = runner;
    return NULL;
}

static struct runner *take_runner(void)
{
    struct runner *runner = idle;
    if (runner) {
        idle = runner->next_idle;
        return runner;
    }
    runner = calloc(1, sizeof *runner);
    replay_require(runner != NULL, "out of memory");
    cmb_process_initialize(&runner->process, "job", run_job, runner, 0);
    return runner;
}

static void *run_source(struct cmb_process *self, void *context)
{
    (void)self;
    (void)context;
    for (size_t i = 0; i < replay.count; i++) {
        cmb_process_hold(replay.jobs[i].arrival - cmb_time());
        struct runner *runner = take_runner();
        runner->job = &replay.jobs[i];
        cmb_process_start(&runner->process);
    }
    return NULL;
}

int main(void)
{
    replay_begin(&replay);
    cmb_logger_flags_off(CMB_LOGGER_INFO);
    cmb_event_queue_initialize(0);
    one_cpu = cmb_resource_create();
    cmb_resource_initialize(one_cpu, "cpu");
    many_cpus = cmb_resourcepool_create();
    cmb_resourcepool_initialize(many_cpus, "cpus", replay.cpus);

    struct cmb_process *source = cmb_process_create();
    cmb_process_initialize(source, "source", run_source, NULL, 0);
    cmb_process_start(source);
    cmb_event_queue_execute();
    replay_end(&replay);
    return EXIT_SUCCESS;
}
