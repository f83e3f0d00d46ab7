/* Runs every suite, or the one named by CK_RUN_SUITE. */
#include "suite.h"

#include <stdlib.h>

enum { MOST_SUITES = 128, TIMEOUT_SECONDS = 120 };

static struct {
    const char *name;
    void (*add_tests)(TCase *tests);
} suites[MOST_SUITES];
static int suite_count;

void suite_register(const char *name, void (*add_tests)(TCase *tests))
{
    if (suite_count == MOST_SUITES)
        abort();
    suites[suite_count].name = name;
    suites[suite_count++].add_tests = add_tests;
}

int main(void)
{
    SRunner *runner = srunner_create(NULL);
    for (int i = 0; i < suite_count; i++) {
        TCase *tests = tcase_create(suites[i].name);
        tcase_set_timeout(tests, TIMEOUT_SECONDS);
        suites[i].add_tests(tests);
        Suite *suite = suite_create(suites[i].name);
        suite_add_tcase(suite, tests);
        srunner_add_suite(runner, suite);
    }
    srunner_run_all(runner, CK_ENV);
    const int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
