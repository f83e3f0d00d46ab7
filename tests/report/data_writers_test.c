/* The CSV and JSON writers. */
#include "base/array.h"
#include "report/capture.h"
#include "report/csv_writer.h"
#include "report/json_writer.h"

static const char *const csv_cases[][2] = {
    {"plain name", "plain name"},
    {"a-b", "a-b"},
    {"#1", "\"#1\""},
    {"a,\"b\"\nc", "\"a,\"\"b\"\"\nc\""},
    {"=1+2", "'=1+2"},
    {"+1", "'+1"},
    {"-1", "'-1"},
    {" @SUM(A1)", "' @SUM(A1)"},
    {"a;=1", "\"a;'=1\""},
    {"a\033b", "a?b"},
};

START_TEST(csv_text_stays_text)
{
    struct capture capture;
    struct csv_writer csv = {.out = capture_begin(&capture)};
    csv_put_text(&csv, csv_cases[_i][0]);
    capture_expect(&capture, csv_cases[_i][1]);
}

START_TEST(csv_numbers_stay_numbers)
{
    struct capture capture;
    struct csv_writer csv = {.out = capture_begin(&capture)};
    csv_put_text(&csv, NULL);
    csv_put_number(&csv, -0.1);
    csv_put_number(&csv, NAN);
    csv_end_row(&csv);
    csv_put_digits(&csv, "-3");
    capture_expect(&capture, ",-0.1,\n-3");
}

START_TEST(json_numbers_read_cleanly)
{
    json_t *value = json_pack("{s:[o,o,o,o],s:o,s:{}}", "numbers", number_to_json(0.1),
                              number_to_json(20000), number_to_json(1.0 / 3),
                              number_to_json(INFINITY), "a\"b", text_to_json("\xff\n"), "none");
    struct capture capture;
    struct failure failure;
    ck_assert_int_eq(report_json(capture_begin(&capture), value, &failure), ROTA_OK);
    capture_expect(&capture, "{\n"
                             "  \"numbers\": [\n"
                             "    0.1,\n"
                             "    20000,\n"
                             "    0.3333333333333333,\n"
                             "    null\n"
                             "  ],\n"
                             "  \"a\\\"b\": \"?\\n\",\n"
                             "  \"none\": {}\n"
                             "}\n");
}

START_TEST(json_arrays_stream)
{
    struct capture capture;
    struct failure failure;
    FILE *out = capture_begin(&capture);
    report_json_end(out, 0);
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(report_json_item(out, i, json_true(), &failure), ROTA_OK);
    report_json_end(out, 2);
    ck_assert_int_eq(report_json(out, NULL, &failure), ROTA_E_MEMORY);
    capture_expect(&capture, "[]\n[\n  true,\n  true\n]\n");
}

SUITE(data_writers)
{
    tcase_add_loop_test(tests, csv_text_stays_text, 0, COUNT_OF(csv_cases));
    tcase_add_test(tests, csv_numbers_stay_numbers);
    tcase_add_test(tests, json_numbers_read_cleanly);
    tcase_add_test(tests, json_arrays_stream);
}
