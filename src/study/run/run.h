/* One run: a feed of jobs through one service centre, on any engine. All times are in ticks. */
#ifndef ROTA_STUDY_RUN_RUN_H
#define ROTA_STUDY_RUN_RUN_H

#include <rota/observer.h>
#include <stdatomic.h>

#include "domain/catalogue.h"
#include "study/metrics.h"
#include "workload/job_feed.h"

enum engine { ENGINE_PTHREAD, ENGINE_FIBER, ENGINE_DIRECT };

/* To an observer, the source is process 1 and the job numbered k is process k + 2. On the direct
 * engine it gets no simulation, and a job's pid is 0. */
enum { RUN_SOURCE_PROCESS = 1, RUN_FIRST_JOB_PROCESS = 2 };

/* Lets another thread, or a signal handler, follow and stop runs. Many may share one. */
struct run_control {
    atomic_uint_fast64_t jobs_done; /* a run adds to it as it goes */
    atomic_bool stop;
};

struct run_spec {
    const struct catalogue_entry *discipline;
    rota_setup setup;      /* already valid */
    uint64_t limit;        /* UINT64_MAX for none */
    uint64_t waiting_room; /* UINT64_MAX for no bound */

    struct job_feed feed;
    uint64_t warmup; /* the first arrivals, which the results leave out */

    enum engine engine;
    rota_options kernel; /* its engine and tick are ignored */
    bool look_ahead;

    /*
     * The rest is optional. on_job() gets every job as it leaves; a rejected one has no completion.
     * It and the observer may run on a process's stack, which is small.
     */
    void (*on_job)(void *context, const rota_job *job);
    void *context;
    const rota_observer *observer;
    struct run_control *control;
};

struct run_result {
    struct metrics metrics;
    bool pinning_refused;
    bool policy_refused;
};

/* Returns ROTA_OK, a failure, or ROTA_INTERRUPTED (with no result) if it was told to stop. */
rota_status run_simulation(const struct run_spec *spec, struct run_result *result,
                           struct failure *failure);

#endif
