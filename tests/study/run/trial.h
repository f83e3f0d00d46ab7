/* Runs a list of jobs that is given in ticks, and keeps all that happened to them. */
#ifndef ROTA_TESTS_STUDY_RUN_TRIAL_H
#define ROTA_TESTS_STUDY_RUN_TRIAL_H

#include "study/run/run.h"

enum { TRIAL_MOST_JOBS = 1200 };

struct trial {
    struct run_spec spec; /* the feed and on_job are filled in for it */
    struct job_spec jobs[TRIAL_MOST_JOBS];
    size_t job_count;

    size_t fed;
    rota_job left[TRIAL_MOST_JOBS]; /* by number */
    struct run_result result;
    struct failure failure;
};

/* One processor, a quantum of one tick, one tick to the unit, the direct engine and no jobs. */
void trial_init(struct trial *trial, const char *discipline, const char *algorithm);

void trial_add(struct trial *trial, rota_ticks arrival, rota_ticks service);

/* Any discipline's options and up to `most_jobs` jobs, all small numbers so that ties abound. */
void trial_randomize(struct trial *trial, const char *discipline, uint64_t seed, int64_t most_jobs);

rota_status trial_run(struct trial *trial);

double trial_metric(const struct trial *trial, enum metric metric);

#endif
