/* What the built-in disciplines tell an observer. Ask station_shows() before calling any of these.
 */
#ifndef ROTA_DOMAIN_SHOW_H
#define ROTA_DOMAIN_SHOW_H

#include "domain/station.h"

struct slice {
    const rota_job *job;
    uint32_t cpu;
    rota_ticks begin;
    rota_ticks served_from;
    rota_ticks end;
};

/* Scratch space for `count` entries. Returns NULL, and fails the station, when out of memory. */
rota_queued *rota_show_listing(rota_station *station, size_t count);

/* Lists the jobs of a queue from `listing` on, and returns the entry after the last. */
rota_queued *rota_show_list_jobs(rota_queued *listing, const struct job_queue *queue);

/* Shows the first `count` entries of that space. `remark` may be NULL. */
void rota_show_queue(rota_station *station, size_t count, const char *remark);

void rota_show_choice(rota_station *station, struct slice planned, const char *reason);

/* For a round robin that admits `job` at the very end of other jobs' quanta. */
void rota_show_quantum_tie(rota_station *station, const rota_job *job);

/* For two jobs of equal rank. */
void rota_show_rank_tie(rota_station *station, const rota_job *winner, const rota_job *loser);

/* Passes over a slice that lies outside the observer's window. */
void rota_show_slice(rota_station *station, struct slice slice);

/* The choice and the slice of a dispatch under "rr". */
void rota_show_turn(rota_station *station, struct slice slice, bool carries_on);

/* Whether slices that begin at `begin` or later could still be wanted. */
bool rota_show_wants_slices(const rota_station *station, rota_ticks begin);

/* Of rounds that last `period`, the first of them to `end`, how many are over before the window. */
int64_t rota_show_rounds_unseen(const rota_station *station, rota_ticks end, rota_ticks period);

#endif
