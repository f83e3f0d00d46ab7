/* One point of an experiment, in the user's own units, with its defaults filled in. */
#ifndef ROTA_STUDY_EXPERIMENT_MODEL_H
#define ROTA_STUDY_EXPERIMENT_MODEL_H

#include "study/run/run.h"
#include "workload/files/job_list.h"
#include "workload/generator.h"

struct model {
    const struct catalogue_entry *discipline; /* with its algorithm */
    uint32_t cpus;
    struct decimal quantum;
    rota_tie tie;
    rota_insert insert;
    struct decimal switch_cost;
    rota_switch_on switch_on;
    uint64_t limit;        /* UINT64_MAX for none */
    uint64_t waiting_room; /* UINT64_MAX for no bound */
    struct decimal window;
    bool window_late;
    bool high_priority_first;

    /* The jobs come from `file`, by way of `list`, or else from `workload`. */
    const struct job_file *file;
    const struct job_list *list;
    double load; /* to which the file's arrivals are rescaled; 0 leaves them */
    struct workload workload;
    uint64_t warmup;

    enum engine engine;
    rota_scheduler scheduler;
    bool look_ahead;
    struct decimal tick;
    size_t stack_size;
    bool pin;
    rota_policy policy;
};

/* What a caller may attach to a run. Each is optional, and means what it does in run_spec. */
struct model_hooks {
    void (*on_job)(void *context, const rota_job *job);
    void *context;
    const rota_observer *observer;
    struct run_control *control;

    /* For a model that pins its threads: as in rota_options. */
    rota_pinning pinning;
    uint32_t core;

    uint64_t *raised_services; /* receives generator_raised_services() */
};

bool model_has(const struct model *model, enum trait trait);

bool model_has_deadlines(const struct model *model);
bool model_has_priorities(const struct model *model);

/* In one replication, warm-up included. */
uint64_t model_jobs(const struct model *model);

/* E[S - attained | S > attained] in time units, for a model that has TRAIT_EXPECTED. */
double model_expected_remaining(const struct model *model, double attained);

/* The factor on the gaps between a file's arrivals that gives the model's load. */
double model_stretch(const struct model *model);

/* Runs one replication, from 0, on the calling thread. `hooks` may be NULL. */
rota_status model_run(const struct model *model, uint64_t replication,
                      const struct model_hooks *hooks, struct run_result *result,
                      struct failure *failure);

#endif
