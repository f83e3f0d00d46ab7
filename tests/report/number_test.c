/* Numbers as text, for programs and for people. */
#include <math.h>
#include <stdlib.h>

#include "report/number.h"
#include "suite.h"

static char text[NUMBER_TEXT_SIZE];

START_TEST(exact_numbers_have_no_idle_digit)
{
    ck_assert_str_eq(number_exact(0.1, text), "0.1");
    ck_assert_str_eq(number_exact(0.1 + 0.2, text), "0.30000000000000004");
    ck_assert_str_eq(number_exact(20000, text), "20000");
    ck_assert_str_eq(number_exact(-0.0, text), "0");
    ck_assert_str_eq(number_exact(NAN, text), "");
}

START_TEST(exact_numbers_read_back)
{
    unsigned short seed[3] = {1, 2, 3};
    for (int i = 0; i < 2000; i++) {
        const double value = ldexp(erand48(seed) / 3 - 0.1, i - 1000);
        ck_assert_double_eq(strtod(number_exact(value, text), NULL), value);
    }
}

START_TEST(a_formula_loses_only_its_noise)
{
    ck_assert_double_eq(number_tidy(80 / (1 - 0.8)), 400);
    ck_assert_double_eq(number_tidy((0.1 + 0.2) * 1e-20), 3e-21);
    ck_assert_double_eq(number_tidy(12345678901234.5), 12345678901234.5);
    ck_assert_double_nan(number_tidy(NAN));
}

START_TEST(people_get_thousands_and_few_digits)
{
    ck_assert_str_eq(number_count(1129992, text), "1,129,992");
    ck_assert_str_eq(number_count(999.6, text), "1,000");
    ck_assert_str_eq(number_fixed(-123456.5, 2, text), "-123,456.50");
    ck_assert_str_eq(number_fixed(-0.001, 2, text), "0.00");
    ck_assert_str_eq(number_fixed(1e300, 2, text), "1e+300");
    ck_assert_str_eq(number_significant(0.123456, 4, text), "0.1235");
    ck_assert_str_eq(number_significant(123456.7, 4, text), "123,457");
    ck_assert_str_eq(number_significant(99.9999, 4, text), "100");
    ck_assert_str_eq(number_significant(2.5e-9, 4, text), "2.5e-09");
    ck_assert_str_eq(number_significant(NAN, 4, text), "");
    ck_assert_str_eq(number_shorten("1003.333333333", text), "1003.3333");
    ck_assert_str_eq(number_shorten("0.000012346", text), "0.00001235");
    ck_assert_str_eq(number_shorten("0.00001", text), "0.00001");
}

START_TEST(changes_and_times_carry_their_units)
{
    ck_assert_str_eq(number_change(0.025, 1, text), "+2.5%");
    ck_assert_str_eq(number_change(-0.5, 0, text), "-50%");
    ck_assert_str_eq(number_seconds(5.214e-6, text), "5.21 µs");
    ck_assert_str_eq(number_seconds(0.99999, text), "1 s");
    ck_assert_str_eq(number_seconds(2e-10, text), "0.2 ns");
    ck_assert_str_eq(number_seconds(0, text), "0 s");
}

SUITE(number)
{
    tcase_add_test(tests, exact_numbers_have_no_idle_digit);
    tcase_add_test(tests, exact_numbers_read_back);
    tcase_add_test(tests, a_formula_loses_only_its_noise);
    tcase_add_test(tests, people_get_thousands_and_few_digits);
    tcase_add_test(tests, changes_and_times_carry_their_units);
}
