/* Where a command's results go. */
#ifndef ROTA_CLI_OUTPUTS_H
#define ROTA_CLI_OUTPUTS_H

#include "cli/arguments.h"
#include "study/findings.h"

/*
 * Refuses an output that is the job file, or the same place as another, or cannot be written. It
 * is called before every command.
 */
rota_status outputs_check(const struct arguments *arguments, struct failure *failure);

/* Draws the findings if --plot was given. */
rota_status outputs_plot(const struct arguments *arguments, const struct findings *findings,
                         struct failure *failure);

/* Prints the findings as --format asks, and then draws them as --plot asks. */
rota_status outputs_write_findings(const struct arguments *arguments,
                                   const struct findings *findings, struct failure *failure);

#endif
