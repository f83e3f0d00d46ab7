/* What the operating system charged to threads. */
#ifndef ROTA_BASE_USAGE_H
#define ROTA_BASE_USAGE_H

#include <stdint.h>

struct usage {
    int64_t voluntary_switches;
    int64_t involuntary_switches;
    double cpu_seconds;
};

/* Adds the calling thread's usage since it began, times `sign`: -1 then +1 measures a stretch. */
void rota_usage_add(struct usage *usage, int32_t sign);

/* Seconds on a clock that never jumps. */
double rota_wall_seconds(void);

#endif
