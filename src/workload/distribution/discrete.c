/* The distributions of separate values: const, choice and geometric. */
#include "workload/distribution/family.h"

static const char *prepare_choice(struct distribution *self)
{
    double sum = 0;
    double inverses = 0;
    double positives = 0;
    self->min = self->max = self->parameter[0];
    for (size_t i = 0; i < self->count; i++) {
        const double value = self->parameter[i];
        sum += value;
        self->min = fmin(self->min, value);
        self->max = fmax(self->max, value);
        if (value > 0) {
            inverses += 1 / value;
            positives++;
        }
    }
    /* Rounding in the sum must not carry the mean outside the values. */
    self->mean = fmax(self->min, fmin(self->max, sum / (double)self->count));
    self->mean_inverse = positives > 0 ? inverses / positives : INFINITY;
    for (size_t i = 0; i < self->count; i++)
        self->variance += pow(self->parameter[i] - self->mean, 2) / (double)self->count;
    return NULL;
}

static void draw_choice(const struct distribution *self, const struct ziggurat *ziggurat,
                        rota_stream *stream, double *values, size_t count)
{
    (void)ziggurat;
    for (size_t i = 0; i < count; i++)
        values[i] = self->parameter[stream_below(stream, self->count)];
}

static double next_choice(const struct distribution *self, double x)
{
    double next = INFINITY;
    for (size_t i = 0; i < self->count; i++)
        if (self->parameter[i] > x && self->parameter[i] < next)
            next = self->parameter[i];
    return next;
}

static double count_above(const struct distribution *self, double x)
{
    size_t above = 0;
    for (size_t i = 0; i < self->count; i++)
        above += self->parameter[i] > x;
    return (double)above;
}

static double survival_choice(const struct distribution *self, double x)
{
    return count_above(self, x) / (double)self->count;
}

static double moment_choice(const struct distribution *self, int order, double x)
{
    double sum = 0;
    for (size_t i = 0; i < self->count; i++) {
        const double value = self->parameter[i];
        if (value <= x)
            sum += order == 1 ? value : value * value;
    }
    return sum / (double)self->count;
}

static double remaining_choice(const struct distribution *self, double x)
{
    double sum = 0;
    for (size_t i = 0; i < self->count; i++)
        if (self->parameter[i] > x)
            sum += self->parameter[i] - x;
    return sum / count_above(self, x);
}

static const char *prepare_geometric(struct distribution *self)
{
    const double mean = self->parameter[0];
    if (mean < 1)
        return "the mean must be at least 1, as the values are 1, 2, 3, ...";
    self->mean = mean;
    self->variance = mean * (mean - 1);
    self->mean_inverse = mean > 1 ? log(mean) / (mean - 1) : 1;
    self->min = 1;
    self->max = mean > 1 ? INFINITY : 1;
    self->decay = -log1p(-1 / mean);
    return NULL;
}

static void draw_geometric(const struct distribution *self, const struct ziggurat *ziggurat,
                           rota_stream *stream, double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = 1 + floor(ziggurat_draw(ziggurat, stream) / self->decay);
}

static double next_geometric(const struct distribution *self, double x)
{
    return x < self->max ? floor(x) + 1 : INFINITY;
}

static double survival_geometric(const struct distribution *self, double x)
{
    return exp(-self->decay * floor(x));
}

/* The whole moment, less its part above x, where S is floor(x) plus a fresh copy of itself. */
static double moment_geometric(const struct distribution *self, int order, double x)
{
    const double past = floor(x);
    const double above = survival_geometric(self, x);
    const double below = -expm1(-self->decay * past);
    if (order == 1)
        return self->mean * below - past * above;
    return (self->variance + self->mean * self->mean) * below -
           past * (past + 2 * self->mean) * above;
}

static double remaining_geometric(const struct distribution *self, double x)
{
    return self->mean - (x - floor(x));
}

const struct family family_const = {
    .name = "const",
    .usage = "const:VALUE",
    .example = "const:80",
    .parameters = 1,
    .may_be_negative = true,
    .prepare = prepare_choice,
    .draw = draw_choice,
    .next_atom = next_choice,
    .survival = survival_choice,
    .moment_below = moment_choice,
    .expected_remaining = remaining_choice,
};

const struct family family_choice = {
    .name = "choice",
    .usage = "choice:A/B/C",
    .example = "choice:1/2/5",
    .may_be_negative = true,
    .prepare = prepare_choice,
    .draw = draw_choice,
    .next_atom = next_choice,
    .survival = survival_choice,
    .moment_below = moment_choice,
    .expected_remaining = remaining_choice,
};

const struct family family_geometric = {
    .name = "geometric",
    .usage = "geometric:MEAN",
    .example = "geometric:10",
    .parameters = 1,
    .prepare = prepare_geometric,
    .draw = draw_geometric,
    .next_atom = next_geometric,
    .survival = survival_geometric,
    .moment_below = moment_geometric,
    .expected_remaining = remaining_geometric,
};
