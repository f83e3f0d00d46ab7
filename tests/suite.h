/* Each test file names its tests in one SUITE block; the runner finds them by itself. */
#ifndef ROTA_TESTS_SUITE_H
#define ROTA_TESTS_SUITE_H

#include <check.h>

void suite_register(const char *name, void (*add_tests)(TCase *tests));

/* SUITE(heap) { tcase_add_test(tests, pops_in_order); } */
#define SUITE(name)                                                                                \
    static void add_##name##_tests(TCase *tests);                                                  \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        suite_register(#name, add_##name##_tests);                                                 \
    }                                                                                              \
    static void add_##name##_tests(TCase *tests)

#endif
