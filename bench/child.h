/* Other programs, run by the shell from the top of the build tree. */
#ifndef ROTA_BENCH_CHILD_H
#define ROTA_BENCH_CHILD_H

#include <stdio.h>

#include "race.h"

/* A file with no name, which goes when it is closed. */
FILE *scratch_file(void);

/*
 * Runs `line` with the whole of `input`, unless NULL, as its standard input. Returns its standard
 * output, for the caller to read and close.
 */
FILE *child_run(const char *line, FILE *input);

/* Times a whole program. `input` is as above, and must stay open until the race has run. */
const struct entrant *enter_program(struct race *race, const char *label, const char *line,
                                    FILE *input, double units);

#endif
