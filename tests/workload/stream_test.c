/* The streams' bits, their independence, and the ziggurat. */
#include <Random123/philox.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include "base/array.h"
#include "suite.h"
#include "workload/ziggurat.h"

/* Random123's own known answer for Philox4x64-10 with a key and a counter of zeros. */
START_TEST(zeros_give_the_published_words)
{
    static const uint64_t published[] = {0x16554d9eca36314c, 0xdb20fe9d672d0fdc, 0xd7e772cee186176b,
                                         0x7e68b68aec7ba23b};
    rota_stream stream;
    rota_stream_init(&stream, 0, 0, 0);
    for (size_t i = 0; i < COUNT_OF(published); i++)
        ck_assert_uint_eq(stream_word(&stream), published[i]);
}

/* A saved seed must give the same jobs for good, so the place of each part is pinned. */
START_TEST(key_and_counter_are_laid_out_as_documented)
{
    rota_stream stream;
    rota_stream_init(&stream, 11, 22, 33);
    for (uint64_t n = 0; n < STREAM_WORDS; n++) {
        const philox4x64_ctr_t bits =
            philox4x64_R(10, (philox4x64_ctr_t){{n, 33, 0, 0}}, (philox4x64_key_t){{11, 22}});
        for (size_t i = 0; i < COUNT_OF(bits.v); i++)
            ck_assert_uint_eq(stream_word(&stream), bits.v[i]);
    }
}

START_TEST(fractions_are_never_0_or_1)
{
    ck_assert_double_gt(word_fraction(0), 0);
    ck_assert_double_lt(word_fraction(UINT64_MAX), 1);
}

START_TEST(neighbouring_streams_are_uncorrelated)
{
    enum { STREAMS = 8, DRAWS = 10000, LAGS = 5 };
    static double draws[STREAMS][DRAWS + LAGS];
    for (uint64_t s = 0; s < STREAMS; s++) {
        rota_stream stream;
        rota_stream_init(&stream, s & 1, s >> 1 & 1, s >> 2);
        for (size_t i = 0; i < DRAWS + LAGS; i++)
            draws[s][i] = stream_fraction(&stream);
    }
    for (size_t a = 0; a < STREAMS; a++)
        for (size_t b = 0; b < STREAMS; b++)
            for (size_t lag = a == b; lag < LAGS; lag++)
                ck_assert_double_eq_tol(
                    gsl_stats_correlation(draws[a], 1, draws[b] + lag, 1, DRAWS), 0,
                    4.5 / sqrt(DRAWS));
}

START_TEST(the_ziggurat_closes_at_the_top)
{
    struct ziggurat ziggurat;
    ziggurat_init(&ziggurat);
    ck_assert_double_eq_tol(ziggurat.height[ZIGGURAT_LAYERS], 1, 1e-12);
}

/* Bins much narrower than a layer's step show a wrong edge, and the last ones a wrong tail. */
START_TEST(the_ziggurat_fits_at_its_edges_and_in_its_tail)
{
    enum { DRAWS = 4000000, BINS_A_UNIT = 20, BINS = 10 * BINS_A_UNIT };
    struct ziggurat ziggurat;
    ziggurat_init(&ziggurat);
    rota_stream stream;
    rota_stream_init(&stream, 1, 0, 0);
    double seen[BINS + 1] = {0};
    for (size_t i = 0; i < DRAWS; i++) {
        const size_t bin = (size_t)(ziggurat_draw(&ziggurat, &stream) * BINS_A_UNIT);
        seen[bin < BINS ? bin : BINS]++;
    }
    double chi_square = 0;
    for (int bin = 0; bin <= BINS; bin++) {
        const double share = bin < BINS ? -expm1(-1.0 / BINS_A_UNIT) : 1;
        const double expected = DRAWS * exp(-(double)bin / BINS_A_UNIT) * share;
        chi_square += pow(seen[bin] - expected, 2) / expected;
    }
    ck_assert_double_gt(gsl_cdf_chisq_Q(chi_square, BINS), 1e-3);
}

SUITE(stream)
{
    tcase_add_test(tests, zeros_give_the_published_words);
    tcase_add_test(tests, key_and_counter_are_laid_out_as_documented);
    tcase_add_test(tests, fractions_are_never_0_or_1);
    tcase_add_test(tests, neighbouring_streams_are_uncorrelated);
    tcase_add_test(tests, the_ziggurat_closes_at_the_top);
    tcase_add_test(tests, the_ziggurat_fits_at_its_edges_and_in_its_tail);
}
