#include "report/findings_report.h"

#include <jansson.h>
#include <stdlib.h>

#include "faults/faults.h"
#include "report/plot/script.h"
#include "suite.h"

static struct findings *two_sheets(void)
{
    struct findings *findings = findings_create("A study");
    findings_remark(findings, "By %s.", "nobody");
    struct sheet *sheet = findings_sheet(findings, "counts", "Counts");
    sheet_column(sheet, "name", "name", COLUMN_TEXT, 0);
    sheet_column(sheet, "count", "count", COLUMN_COUNT, 0);
    sheet_column(sheet, "change", "change", COLUMN_CHANGE, 1);
    sheet_text(sheet, "=1+1");
    sheet_number(sheet, 1129992.25);
    sheet_number(sheet, 0.025);
    sheet_text(sheet, "b\033[0m"); /* the row is left unfinished */
    findings_remark(findings, "It %s.", "agrees");

    sheet = findings_sheet(findings, "means", "Means");
    sheet_column(sheet, "mean", "mean", COLUMN_FIXED, 2);
    sheet_column(sheet, "name", "name", COLUMN_TEXT, 0);
    sheet_number(sheet, 0.126);
    sheet_text(sheet, "c");
    return findings;
}

static char *reported(enum format format)
{
    char *text;
    size_t size;
    struct failure failure;
    FILE *out = open_memstream(&text, &size);
    struct findings *findings = two_sheets();
    ck_assert_int_eq(report_findings(out, findings, format, &failure), ROTA_OK);
    findings_destroy(findings);
    fclose(out);
    return text;
}

START_TEST(tables_are_rounded_and_followed_by_their_remarks)
{
    unsetenv("COLUMNS");
    char *text = reported(FORMAT_TABLE);
    ck_assert_str_eq(text, "A study\nBy nobody.\n"
                           "\nCounts\n\n"
                           "name       count  change\n"
                           "-----  ---------  ------\n"
                           "=1+1   1,129,992   +2.5%\n"
                           "b?[0m\n"
                           "\n- It agrees.\n"
                           "\nMeans\n\n"
                           "mean  name\n"
                           "----  ----\n"
                           "0.13  c\n");
    free(text);
}

START_TEST(json_keeps_every_digit_and_has_null_for_empty_cells)
{
    char *text = reported(FORMAT_JSON);
    json_t *json = json_loads(text, 0, NULL);
    double count;
    const char *remark;
    ck_assert_int_eq(json_unpack(json, "{s:{s:{s:[{s:F},{s:n}!],s:[s!]}}}", "tables", "counts",
                                 "rows", "count", &count, "change", "remarks", &remark),
                     0);
    ck_assert_double_eq(count, 1129992.25);
    ck_assert_str_eq(remark, "It agrees.");
    json_decref(json);
    free(text);
}

START_TEST(csv_is_one_rectangle_with_no_formula)
{
    char *text = reported(FORMAT_CSV);
    ck_assert_str_eq(text, "table,name,count,change,mean\n"
                           "counts,'=1+1,1129992.25,0.025,\n"
                           "counts,b?[0m,,,\n"
                           "means,c,,,0.126\n");
    free(text);
}

START_TEST(findings_that_could_not_be_made_are_out_of_memory)
{
    struct failure failure;
    findings_remark(NULL, "lost");
    sheet_number(findings_sheet(NULL, "key", "title"), 1);
    chart_bar(findings_chart(NULL, &(struct chart_axes){0}), "series", "category", 1, NAN);
    ck_assert_int_eq(report_findings(stdout, NULL, FORMAT_JSON, &failure), ROTA_E_MEMORY);
}

static rota_status build_and_write(FILE *out, enum format format)
{
    struct failure failure;
    struct findings *findings = two_sheets();
    chart_bar(findings_chart(findings, &(struct chart_axes){.title = "Bars"}), "a", "b", 1, NAN);
    rota_status status = report_findings(out, findings, format, &failure);
    if (status == ROTA_OK)
        status = plot_script_write(out, findings, PICTURE_SVG, &failure);
    findings_destroy(findings);
    return status;
}

START_TEST(no_failed_allocation_goes_unreported)
{
    FILE *out = fopen("/dev/null", "w");
    int64_t nth = 0;
    for (bool struck = true; struck;) {
        faults_fail_at(++nth);
        const rota_status status = build_and_write(out, (enum format)_i);
        struck = faults_have_struck();
        faults_fail_at(0);
        ck_assert_int_eq(status, struck ? ROTA_E_MEMORY : ROTA_OK);
    }
    ck_assert_int_gt(nth, 30);
    fclose(out);
}

SUITE(findings_report)
{
    tcase_add_test(tests, tables_are_rounded_and_followed_by_their_remarks);
    tcase_add_test(tests, json_keeps_every_digit_and_has_null_for_empty_cells);
    tcase_add_test(tests, csv_is_one_rectangle_with_no_formula);
    tcase_add_test(tests, findings_that_could_not_be_made_are_out_of_memory);
    tcase_add_loop_test(tests, no_failed_allocation_goes_unreported, FORMAT_TABLE, FORMAT_CSV + 1);
}
