/* What the reports of results share: what is worth showing, labels and derived figures. */
#ifndef ROTA_REPORT_RESULTS_RELEVANCE_H
#define ROTA_REPORT_RESULTS_RELEVANCE_H

#include "report/results/results.h"
#include "report/table.h"

enum { RESULT_DIGITS = 5, INTERVAL_DIGITS = 2 };

/* NULL if the point did not finish. */
const struct outcome *finished_outcome(const struct results *results, size_t point);

/* False also where the value goes without saying, such as no rejections with no limit. */
bool metric_is_telling(const struct outcome *outcome, enum metric metric);
bool tells_of_any_point(const struct results *results, enum metric metric);

/* Whether it changes only how a schedule is computed, and never the schedule. */
bool setting_is_method(const struct setting *setting);

bool grid_compares_methods(const struct grid *grid);

/* Whether its values are numbers, where it has any. */
bool axis_is_numeric(const struct grid *grid, const struct setting *axis);

/* A setting's value as people type it, or NULL if it does not apply. It may point into `value`. */
const char *setting_shown(const struct setting *setting, const struct model *model,
                          struct setting_value *value);

/*
 * The point's values on the axes for which `wanted` holds, such as "rr, quantum 2". The caller
 * frees it. NULL when out of memory.
 */
char *point_label(const struct grid *grid, size_t point,
                  bool (*wanted)(const struct setting *axis, const void *context),
                  const void *context);

/* These are NaN for a run without handoffs. */
double os_switches(const struct metrics *metrics);
double seconds_per_handoff(const struct metrics *metrics);

/* Prints a blank line and the table, which it then destroys. */
rota_status print_section(FILE *out, struct table *table, struct failure *failure);

#endif
