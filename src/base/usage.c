#include "base/usage.h"

#include <sys/resource.h>
#include <time.h>

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void rota_usage_add(struct usage *usage, int32_t sign)
{
    struct rusage own = {0};
    getrusage(RUSAGE_THREAD, &own);
    usage->voluntary_switches += sign * own.ru_nvcsw;
    usage->involuntary_switches += sign * own.ru_nivcsw;
    /* getrusage() has times too, but they lag by up to a scheduler tick. */
    usage->cpu_seconds += sign * seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

double rota_wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}
