/* What a family of distributions provides. A new one is one such struct and a row in parse.c. */
#ifndef ROTA_WORKLOAD_DISTRIBUTION_FAMILY_H
#define ROTA_WORKLOAD_DISTRIBUTION_FAMILY_H

#include "workload/distribution/distribution.h"

enum { MOST_BRANCHES = 2 };

/* With this chance, the sum of `stages` exponentials. */
struct branch {
    double chance;
    uint32_t stages;
    double stage_mean;
};

struct distribution {
    const struct family *family;
    char *text;
    size_t count;
    struct decimal *written; /* the parameters */
    double *parameter;       /* the same, as doubles */

    /* The family's prepare() sets the rest. */
    double mean;
    double variance;
    double mean_inverse;
    double min;
    double max;
    bool is_exponential;
    union {
        struct {
            size_t branch_count;
            struct branch branches[MOST_BRANCHES];
        };
        struct {
            double log_mean;
            double log_deviation;
        };
        double shape; /* pareto */
        double decay; /* geometric: P(S > k) = exp(-decay k) */
    };
};

struct family {
    const char *name;
    const char *usage;
    const char *example;
    size_t parameters; /* 0 for a list with slashes */
    bool may_be_negative;

    /* Returns NULL, or what is wrong with the parameters. */
    const char *(*prepare)(struct distribution *self);

    /* Each does what its namesake in distribution.h does. */
    void (*draw)(const struct distribution *self, const struct ziggurat *ziggurat,
                 rota_stream *stream, double *values, size_t count);
    double (*next_atom)(const struct distribution *self, double x); /* NULL if there are none */

    /* These see only an x with min <= x < max. */
    double (*survival)(const struct distribution *self, double x);
    double (*moment_below)(const struct distribution *self, int order, double x);
    double (*expected_remaining)(const struct distribution *self, double x);
};

extern const struct family family_exp, family_erlang, family_h2;
extern const struct family family_lognormal, family_pareto, family_uniform;
extern const struct family family_const, family_choice, family_geometric;

#endif
