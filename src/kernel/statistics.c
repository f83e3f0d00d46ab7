/* Tallies and levels. Both keep weighted moments by West's update, which loses no digits. */
#include <rota/statistics.h>

#include "kernel/owner.h"
#include "kernel/sim.h"

struct moments {
    uint64_t count;
    double weight;
    double mean;
    double squares; /* the weighted sum of squared differences from the mean */
    double min;
    double max;
};

struct rota_tally {
    rota_sim *sim;
    struct moments moments;
};

struct rota_level {
    rota_sim *sim;
    struct moments moments; /* up to `since` */
    double value;
    rota_ticks since;
};

static const struct moments no_moments = {.min = NAN, .max = NAN};

static void weigh(struct moments *moments, double value, double weight)
{
    if (weight == 0)
        return;
    const double difference = value - moments->mean;
    moments->weight += weight;
    moments->mean += difference * weight / moments->weight;
    moments->squares += weight * difference * (value - moments->mean);
    moments->min = fmin(moments->min, value);
    moments->max = fmax(moments->max, value);
}

static rota_summary summarize(const struct moments *moments, double degrees_of_freedom)
{
    return (rota_summary){
        .count = moments->count,
        .mean = moments->weight > 0 ? moments->mean : NAN,
        .deviation = degrees_of_freedom > 0 ? sqrt(moments->squares / degrees_of_freedom) : NAN,
        .min = moments->min,
        .max = moments->max,
    };
}

rota_tally *rota_tally_create(rota_sim *sim)
{
    rota_tally *tally = rota_owned_create(sim, sizeof *tally, NULL);
    if (tally)
        *tally = (rota_tally){sim, no_moments};
    return tally;
}

rota_status rota_tally_add(rota_tally *tally, double value)
{
    if (!tally)
        return ROTA_E_INVALID;
    if (!isfinite(value))
        return rota_sim_fail(tally->sim, ROTA_E_INVALID, "cannot tally %g", value);
    tally->moments.count++;
    weigh(&tally->moments, value, 1);
    return ROTA_OK;
}

void rota_tally_reset(rota_tally *tally)
{
    if (tally)
        tally->moments = no_moments;
}

rota_summary rota_tally_summary(const rota_tally *tally)
{
    const struct moments *moments = tally ? &tally->moments : &no_moments;
    return summarize(moments, moments->weight - 1);
}

rota_level *rota_level_create(rota_sim *sim)
{
    rota_level *level = rota_owned_create(sim, sizeof *level, NULL);
    if (level) {
        level->sim = sim;
        rota_level_reset(level);
    }
    return level;
}

static struct moments moments_up_to_now(const rota_level *level)
{
    struct moments moments = level->moments;
    weigh(&moments, level->value, (double)(level->sim->calendar.now - level->since));
    return moments;
}

rota_status rota_level_set(rota_level *level, double value)
{
    if (!level)
        return ROTA_E_INVALID;
    if (!isfinite(value))
        return rota_sim_fail(level->sim, ROTA_E_INVALID, "cannot set a level to %g", value);
    level->moments = moments_up_to_now(level);
    level->moments.count++;
    level->value = value;
    level->since = level->sim->calendar.now;
    return ROTA_OK;
}

rota_status rota_level_add(rota_level *level, double change)
{
    return level ? rota_level_set(level, level->value + change) : ROTA_E_INVALID;
}

void rota_level_reset(rota_level *level)
{
    if (level) {
        level->moments = no_moments;
        level->since = level->sim->calendar.now;
    }
}

rota_summary rota_level_summary(const rota_level *level)
{
    const struct moments moments = level ? moments_up_to_now(level) : no_moments;
    return summarize(&moments, moments.weight);
}
