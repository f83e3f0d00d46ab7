/* The lognormal, Pareto and uniform distributions. No GSL function used here can raise an error. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_erf.h>

#include "workload/distribution/family.h"

static const char *prepare_lognormal(struct distribution *self)
{
    const double scv = self->parameter[1];
    self->mean = self->parameter[0];
    self->variance = scv * self->mean * self->mean;
    self->mean_inverse = (1 + scv) / self->mean;
    self->max = INFINITY;
    self->log_deviation = sqrt(log1p(scv));
    self->log_mean = log(self->mean) - log1p(scv) / 2;
    return NULL;
}

static void draw_lognormal(const struct distribution *self, const struct ziggurat *ziggurat,
                           rota_stream *stream, double *values, size_t count)
{
    (void)ziggurat;
    for (size_t i = 0; i < count; i++) {
        const double score = gsl_cdf_ugaussian_Pinv(stream_fraction(stream));
        values[i] = exp(self->log_mean + self->log_deviation * score);
    }
}

static double score_of(const struct distribution *self, double x)
{
    return (log(x) - self->log_mean) / self->log_deviation;
}

static double survival_lognormal(const struct distribution *self, double x)
{
    return gsl_cdf_ugaussian_Q(score_of(self, x));
}

static double moment_lognormal(const struct distribution *self, int order, double x)
{
    const double shift = order * self->log_deviation;
    return exp(order * self->log_mean + shift * shift / 2) *
           gsl_cdf_ugaussian_P(score_of(self, x) - shift);
}

/* In logarithms, as both tails underflow long before their ratio does. */
static double remaining_lognormal(const struct distribution *self, double x)
{
    if (x == 0)
        return self->mean;
    const double score = score_of(self, x);
    const double log_ratio = gsl_sf_log_erfc((score - self->log_deviation) * M_SQRT1_2) -
                             gsl_sf_log_erfc(score * M_SQRT1_2);
    const double remaining = self->mean * exp(log_ratio) - x;
    /* Very far out that difference is all rounding, and the tail is as good as exponential. */
    const double far_score = 1000;
    return score < far_score ? fmax(remaining, 0) : x * self->log_deviation / score;
}

static const char *prepare_pareto(struct distribution *self)
{
    const double shape = self->parameter[1];
    if (shape <= 1)
        return "the shape must be above 1, or there is no mean";
    self->shape = shape;
    self->mean = self->parameter[0];
    self->min = self->mean * (shape - 1) / shape;
    self->max = INFINITY;
    self->variance = shape > 2 ? self->mean * self->mean / (shape * (shape - 2)) : INFINITY;
    self->mean_inverse = shape / ((shape + 1) * self->min);
    return NULL;
}

static void draw_pareto(const struct distribution *self, const struct ziggurat *ziggurat,
                        rota_stream *stream, double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = self->min * exp(ziggurat_draw(ziggurat, stream) / self->shape);
}

static double survival_pareto(const struct distribution *self, double x)
{
    return pow(self->min / x, self->shape);
}

static double moment_pareto(const struct distribution *self, int order, double x)
{
    const double span = log(x / self->min);
    const double power = order - self->shape;
    return self->shape * pow(self->min, order) * (power == 0 ? span : expm1(power * span) / power);
}

static double remaining_pareto(const struct distribution *self, double x)
{
    return x / (self->shape - 1);
}

static const char *prepare_uniform(struct distribution *self)
{
    self->min = self->parameter[0];
    self->max = self->parameter[1];
    const double width = self->max - self->min;
    if (width <= 0)
        return "the low end must be below the high end";
    self->mean = (self->min + self->max) / 2;
    self->variance = width * width / 12;
    self->mean_inverse = self->min > 0 ? log1p(width / self->min) / width : INFINITY;
    return NULL;
}

static void draw_uniform(const struct distribution *self, const struct ziggurat *ziggurat,
                         rota_stream *stream, double *values, size_t count)
{
    (void)ziggurat;
    const double low = self->min;
    const double width = self->max - low;
    for (size_t i = 0; i < count; i++)
        values[i] = low + width * stream_fraction(stream);
}

static double survival_uniform(const struct distribution *self, double x)
{
    return (self->max - x) / (self->max - self->min);
}

static double moment_uniform(const struct distribution *self, int order, double x)
{
    const double low = self->min;
    const double average = order == 1 ? (low + x) / 2 : (low * low + low * x + x * x) / 3;
    return average * (x - low) / (self->max - low);
}

static double remaining_uniform(const struct distribution *self, double x)
{
    return (self->max - x) / 2;
}

const struct family family_lognormal = {
    .name = "lognormal",
    .usage = "lognormal:MEAN:SCV",
    .example = "lognormal:80:4",
    .parameters = 2,
    .prepare = prepare_lognormal,
    .draw = draw_lognormal,
    .survival = survival_lognormal,
    .moment_below = moment_lognormal,
    .expected_remaining = remaining_lognormal,
};

const struct family family_pareto = {
    .name = "pareto",
    .usage = "pareto:MEAN:SHAPE",
    .example = "pareto:80:2.5",
    .parameters = 2,
    .prepare = prepare_pareto,
    .draw = draw_pareto,
    .survival = survival_pareto,
    .moment_below = moment_pareto,
    .expected_remaining = remaining_pareto,
};

const struct family family_uniform = {
    .name = "uniform",
    .usage = "uniform:LOW:HIGH",
    .example = "uniform:10:150",
    .parameters = 2,
    .may_be_negative = true,
    .prepare = prepare_uniform,
    .draw = draw_uniform,
    .survival = survival_uniform,
    .moment_below = moment_uniform,
    .expected_remaining = remaining_uniform,
};
