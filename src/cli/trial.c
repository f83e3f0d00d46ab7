/* Joins the command line to an experiment. */
#include "cli/trial.h"

#include "cli/console.h"

rota_status trial_prepare(struct trial *trial, const struct arguments *arguments,
                          struct failure *failure)
{
    *trial = (struct trial){0};
    if (models_load(arguments, &trial->models, failure) != ROTA_OK)
        return failure->status;

    const uint64_t replications = trial->models.replications;
    trial->options = (struct experiment_options){.replications = replications,
                                                 .workers = arguments->workers,
                                                 .watch = console_watch(),
                                                 .cluster = arguments->cluster};
    trial->results = (struct results){.grid = trial->models.grid,
                                      .replications = replications,
                                      .flags = trial->flags,
                                      .flag_count = models_flags(arguments, trial->flags),
                                      .file = arguments->operand,
                                      .file_options = models_file_options(arguments)};
    return ROTA_OK;
}

rota_status trial_run(struct trial *trial, struct failure *failure)
{
    const rota_status status =
        experiment_run(trial->models.grid, &trial->options, &trial->experiment, failure);
    trial->results.experiment = trial->experiment;
    console_clear();
    return status;
}

size_t trial_finished(const struct trial *trial)
{
    return trial->experiment ? results_finished(&trial->results) : 0;
}

void trial_release(struct trial *trial)
{
    if (trial->experiment)
        experiment_destroy(trial->experiment);
    models_release(&trial->models);
}
