/* The two yardsticks, which make a ratio mean the same on a fast machine and a slow one. */
#ifndef ROTA_BENCH_BASELINES_H
#define ROTA_BENCH_BASELINES_H

#include "race.h"

/* A handoff in a ring of three bare threads, placed as the pthread engine places its own. */
const struct entrant *enter_bare_ring(struct race *race);

/* One M/M/1 job by Lindley's recursion, with two -log(u) draws. */
const struct entrant *enter_lindley(struct race *race);

#endif
