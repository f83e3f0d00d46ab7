/*
 * What the C and C++ peers share: reading a trace, timing its replay, and printing the answer.
 *
 * In:  "jobs cpus quantum", then "arrival service" for each job.
 * Out: the seconds that the replay took, then each job's completion.
 * Times are whole ticks below 2^53, so a double holds them exactly.
 */
#ifndef ROTA_BENCH_PEERS_REPLAY_H
#define ROTA_BENCH_PEERS_REPLAY_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

struct replay_job {
    double arrival;
    double service;
    double completion;
};

struct replay {
    size_t count;
    unsigned cpus;
    double quantum;
    struct replay_job *jobs;
    struct timespec began;
};

static inline void replay_require(int condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static inline double replay_read_number(void)
{
    char word[32];
    replay_require(scanf("%31s", word) == 1, "the trace ends early");
    return strtod(word, NULL);
}

/* Reads the trace from standard input, then starts the clock. */
static inline void replay_begin(struct replay *replay)
{
    replay->count = (size_t)replay_read_number();
    replay->cpus = (unsigned)replay_read_number();
    replay->quantum = replay_read_number();
    replay->jobs = (struct replay_job *)malloc(replay->count * sizeof *replay->jobs);
    replay_require(replay->jobs != NULL, "out of memory");
    for (size_t i = 0; i < replay->count; i++) {
        replay->jobs[i].arrival = replay_read_number();
        replay->jobs[i].service = replay_read_number();
        replay->jobs[i].completion = -1;
    }
    clock_gettime(CLOCK_MONOTONIC, &replay->began);
}

/* Takes the job's next slice out of `remaining`, and returns its length. */
static inline double replay_slice(const struct replay *replay, double *remaining)
{
    const double slice = *remaining < replay->quantum ? *remaining : replay->quantum;
    *remaining -= slice;
    return slice;
}

/* Stops the clock, then prints the answer. */
static inline void replay_end(struct replay *replay)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    printf("%.9f\n", (double)(now.tv_sec - replay->began.tv_sec) +
                         (double)(now.tv_nsec - replay->began.tv_nsec) * 1e-9);
    for (size_t i = 0; i < replay->count; i++)
        printf("%.0f\n", replay->jobs[i].completion);
    free(replay->jobs);
}

#endif
