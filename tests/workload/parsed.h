/* Distributions and numbers from text that a test knows to be good. */
#ifndef ROTA_TESTS_WORKLOAD_PARSED_H
#define ROTA_TESTS_WORKLOAD_PARSED_H

#include "workload/distribution/distribution.h"

/* It lasts until the test ends. NULL gives NULL. */
const struct distribution *parsed_distribution(const char *text);

struct decimal parsed_decimal(const char *text);

/* Has the distributions of each test freed after it. */
struct TCase;
void parsed_add_fixture(struct TCase *tests);

#endif
