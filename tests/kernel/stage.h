/* A simulation on each engine in turn, and a script of what its processes did and when. */
#ifndef ROTA_TESTS_KERNEL_STAGE_H
#define ROTA_TESTS_KERNEL_STAGE_H

#include <rota/rota.h>

#include "suite.h"

/* Loop tests run over both engines, each with both schedulers. */
enum { STAGE_COUNT = 4 };
#define ADD_STAGED(test) tcase_add_loop_test(tests, test, 0, STAGE_COUNT)

rota_options stage_options(int stage);

/* Clears the script. */
rota_sim *stage_open(int stage);

/* Appends "what@time ". */
void stage_note(const rota_sim *sim, const char *what);

/* Appends the name of a status in the same way. */
void stage_note_status(const rota_sim *sim, rota_status status);

/* Runs to the end, expects `status` and `script`, and destroys the simulation. */
void stage_close(rota_sim *sim, rota_status status, const char *script);

#endif
