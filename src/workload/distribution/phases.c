/* The distributions that are made of exponential stages: exp, erlang and h2. */
#include <gsl/gsl_randist.h>

#include "workload/distribution/family.h"

static const double NEGLIGIBLE = 0x1p-60;

/* Sums the moments of the branches. */
static void describe(struct distribution *self)
{
    self->mean = self->parameter[0];
    self->max = INFINITY;
    for (size_t i = 0; i < self->branch_count; i++) {
        const struct branch *branch = &self->branches[i];
        const double mean = branch->stages * branch->stage_mean;
        const double offset = mean - self->mean;
        self->variance += branch->chance * (mean * branch->stage_mean + offset * offset);
        self->mean_inverse +=
            branch->stages > 1 ? branch->chance / (mean - branch->stage_mean) : INFINITY;
    }
}

static const char *prepare_stages(struct distribution *self, uint32_t stages)
{
    self->branch_count = 1;
    self->branches[0] = (struct branch){1, stages, self->parameter[0] / stages};
    self->is_exponential = stages == 1;
    describe(self);
    return NULL;
}

static const char *prepare_exp(struct distribution *self)
{
    return prepare_stages(self, 1);
}

static const char *prepare_erlang(struct distribution *self)
{
    _Static_assert(DISTRIBUTION_MOST_STAGES == 1000, "the message names the limit");
    const double stages = self->parameter[1];
    if (stages != floor(stages) || stages > DISTRIBUTION_MOST_STAGES)
        return "the number of stages must be a whole number from 1 to 1000";
    return prepare_stages(self, (uint32_t)stages);
}

/* Balanced means: each branch contributes half of the mean. */
static const char *prepare_h2(struct distribution *self)
{
    const double half = self->parameter[0] / 2;
    const double scv = self->parameter[1];
    if (scv < 1)
        return "the SCV (variance / mean^2) must be at least 1; erlang and lognormal go lower";
    const double rare = 1 / ((scv + 1) * (1 + sqrt((scv - 1) / (scv + 1))));
    self->branch_count = 2;
    self->branches[0] = (struct branch){rare, 1, half / rare};
    self->branches[1] = (struct branch){1 - rare, 1, half / (1 - rare)};
    self->is_exponential = scv == 1;
    describe(self);
    return NULL;
}

static void draw_exp(const struct distribution *self, const struct ziggurat *ziggurat,
                     rota_stream *stream, double *values, size_t count)
{
    const double mean = self->mean;
    for (size_t i = 0; i < count; i++)
        values[i] = mean * ziggurat_draw(ziggurat, stream);
}

static void draw_erlang(const struct distribution *self, const struct ziggurat *ziggurat,
                        rota_stream *stream, double *values, size_t count)
{
    const struct branch branch = self->branches[0];
    for (size_t i = 0; i < count; i++) {
        double sum = 0;
        for (uint32_t stage = 0; stage < branch.stages; stage++)
            sum += ziggurat_draw(ziggurat, stream);
        values[i] = branch.stage_mean * sum;
    }
}

static void draw_h2(const struct distribution *self, const struct ziggurat *ziggurat,
                    rota_stream *stream, double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const size_t branch = stream_fraction(stream) >= self->branches[0].chance;
        values[i] = self->branches[branch].stage_mean * ziggurat_draw(ziggurat, stream);
    }
}

struct split {
    double unfinished;
    double finished;
};

/*
 * The chances that `stages` stages of mean 1 are over by time y. It sums the smaller side of the
 * Poisson distribution: GSL's incomplete gamma function may call the error handler, which aborts.
 */
static struct split stages_over(uint32_t stages, double y)
{
    if (y == 0)
        return (struct split){1, 0};
    double term = gsl_ran_poisson_pdf(stages, y);
    double sum = 0;
    if (y < stages) {
        for (uint32_t k = stages + 1; term > sum * NEGLIGIBLE; k++) {
            sum += term;
            term *= y / k;
        }
        return (struct split){1 - sum, sum};
    }
    for (uint32_t k = stages; k > 0; k--) {
        term *= k / y;
        sum += term;
    }
    return (struct split){sum, 1 - sum};
}

static double survival(const struct distribution *self, double x)
{
    double sum = 0;
    for (size_t i = 0; i < self->branch_count; i++) {
        const struct branch *branch = &self->branches[i];
        sum += branch->chance * stages_over(branch->stages, x / branch->stage_mean).unfinished;
    }
    return sum;
}

/* Weighting an Erlang density by x adds one stage to it. */
static double moment_below(const struct distribution *self, int order, double x)
{
    double sum = 0;
    for (size_t i = 0; i < self->branch_count; i++) {
        const struct branch *branch = &self->branches[i];
        double moment = branch->chance;
        uint32_t stages = branch->stages;
        for (int k = 0; k < order; k++)
            moment *= branch->stage_mean * stages++;
        sum += moment * stages_over(stages, x / branch->stage_mean).finished;
    }
    return sum;
}

/* The number of stages done is Poisson, cut off at the last. The mean is built up term by term. */
static double remaining_erlang(const struct distribution *self, double x)
{
    const struct branch branch = self->branches[0];
    const double y = x / branch.stage_mean;
    double left = branch.stages;
    double share = 1; /* the newest term's, in the sum so far */
    for (uint32_t done = 1; done < branch.stages; done++) {
        share = share * y / (share * y + done);
        left += share * (branch.stages - done - left);
    }
    return left * branch.stage_mean;
}

static double remaining_h2(const struct distribution *self, double x)
{
    const struct branch slow = self->branches[0];
    const struct branch fast = self->branches[1];
    const double odds_of_fast =
        fast.chance / slow.chance * exp(x / slow.stage_mean - x / fast.stage_mean);
    return fast.stage_mean + (slow.stage_mean - fast.stage_mean) / (1 + odds_of_fast);
}

const struct family family_exp = {
    .name = "exp",
    .usage = "exp:MEAN",
    .example = "exp:80",
    .parameters = 1,
    .prepare = prepare_exp,
    .draw = draw_exp,
    .survival = survival,
    .moment_below = moment_below,
    .expected_remaining = remaining_erlang,
};

const struct family family_erlang = {
    .name = "erlang",
    .usage = "erlang:MEAN:STAGES",
    .example = "erlang:80:2",
    .parameters = 2,
    .prepare = prepare_erlang,
    .draw = draw_erlang,
    .survival = survival,
    .moment_below = moment_below,
    .expected_remaining = remaining_erlang,
};

const struct family family_h2 = {
    .name = "h2",
    .usage = "h2:MEAN:SCV",
    .example = "h2:80:4",
    .parameters = 2,
    .prepare = prepare_h2,
    .draw = draw_h2,
    .survival = survival,
    .moment_below = moment_below,
    .expected_remaining = remaining_h2,
};
