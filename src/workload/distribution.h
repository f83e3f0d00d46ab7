/* Probability distributions, written as on the command line: exp:80, h2:1:4, choice:1/2/5. */
#ifndef ROTA_WORKLOAD_DISTRIBUTION_H
#define ROTA_WORKLOAD_DISTRIBUTION_H

#include "base/failure.h"

/* It never changes once parsed, so many runs may share it. */
struct distribution;

rota_status distribution_parse(const char *text, struct distribution **distribution,
                               struct failure *failure);

void distribution_destroy(struct distribution *distribution);

/* Its usual spelling, which parses to the same distribution. */
const char *distribution_text(const struct distribution *distribution);

double distribution_mean(const struct distribution *distribution);

/* The bounds of its values. The upper may be infinite. */
double distribution_min(const struct distribution *distribution);
double distribution_max(const struct distribution *distribution);

/* E[S - attained | S > attained] */
double distribution_expected_remaining(const struct distribution *distribution, double attained);

#endif
