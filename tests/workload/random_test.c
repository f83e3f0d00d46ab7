/* The library's public draws. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <rota/rota.h>

#include "suite.h"

enum { DRAWS = 20000 };

static rota_sim *sim;

static void create_sim(void)
{
    sim = rota_create(NULL);
    ck_assert_ptr_nonnull(sim);
}

static void destroy_sim(void)
{
    rota_destroy(sim);
}

/* A draw, passed through its own distribution function, is uniform. */
static double draw_level(rota_stream *stream, int kind)
{
    if (kind == 0)
        return gsl_cdf_flat_P(rota_uniform(stream, -2, 5), -2, 5);
    if (kind == 1)
        return gsl_cdf_exponential_P(rota_exponential(stream, 80), 80);
    return gsl_cdf_gaussian_P(rota_normal(stream, 10, 3) - 10, 3);
}

/* Kolmogorov and Smirnov's test, at the 0.1% level. */
START_TEST(public_draws_fit)
{
    static double levels[DRAWS];
    rota_stream *stream = rota_stream_create(sim, 1, 0);
    for (size_t i = 0; i < DRAWS; i++)
        levels[i] = draw_level(stream, _i);
    gsl_sort(levels, 1, DRAWS);
    size_t near = 0;
    for (size_t i = 0; i < DRAWS; i++)
        near += fabs(levels[i] - (double)i / DRAWS) < 1.95 / sqrt(DRAWS);
    ck_assert_uint_eq(near, DRAWS);
}

static double first_draw(uint64_t seed, uint64_t index)
{
    return rota_uniform(rota_stream_create(sim, seed, index), 0, 1);
}

START_TEST(a_seed_and_an_index_name_a_stream)
{
    ck_assert_double_eq(first_draw(1, 2), first_draw(1, 2));
    ck_assert_double_ne(first_draw(1, 2), first_draw(1, 3));
    ck_assert_double_ne(first_draw(1, 2), first_draw(2, 2));
    ck_assert_double_ne(first_draw(1, 2), first_draw(2, 1));
}

START_TEST(bad_parameters_give_nan)
{
    rota_stream *stream = rota_stream_create(sim, 1, 0);
    ck_assert_ptr_null(rota_stream_create(NULL, 1, 0));
    ck_assert_double_nan(rota_uniform(NULL, 0, 1));
    ck_assert_double_nan(rota_exponential(NULL, 1));
    ck_assert_double_nan(rota_normal(NULL, 0, 1));
    ck_assert_double_nan(rota_uniform(stream, 2, 1));
    ck_assert_double_nan(rota_uniform(stream, 0, INFINITY));
    ck_assert_double_nan(rota_exponential(stream, -1));
    ck_assert_double_nan(rota_exponential(stream, INFINITY));
    ck_assert_double_nan(rota_normal(stream, INFINITY, 1));
    ck_assert_double_nan(rota_normal(stream, 0, -1));

    ck_assert_double_eq(rota_uniform(stream, 2, 2), 2);
    ck_assert_double_eq(rota_exponential(stream, 0), 0);
    ck_assert_double_eq(rota_normal(stream, 7, 0), 7);
}

SUITE(random)
{
    tcase_add_checked_fixture(tests, create_sim, destroy_sim);
    tcase_add_loop_test(tests, public_draws_fit, 0, 3);
    tcase_add_test(tests, a_seed_and_an_index_name_a_stream);
    tcase_add_test(tests, bad_parameters_give_nan);
}
