/* The models that a command line with SHARED_MODEL describes. */
#ifndef ROTA_CLI_MODELS_H
#define ROTA_CLI_MODELS_H

#include "cli/arguments.h"
#include "study/experiment/grid.h"

struct models {
    struct job_file *file; /* NULL for generated jobs */
    struct grid *grid;
};

/* Reads the job file, if there is one, and expands the flags. After a failure it holds nothing. */
rota_status models_load(const struct arguments *arguments, struct models *models,
                        struct failure *failure);

/* The same for a command that takes one model: a list or a range is refused. */
rota_status models_load_one(const struct arguments *arguments, struct models *models,
                            struct failure *failure);

void models_release(struct models *models);

/* The settings that were given, in order, for a command that makes its own grid. */
size_t models_flags(const struct arguments *arguments, struct grid_flag flags[MOST_FLAGS]);

#endif
