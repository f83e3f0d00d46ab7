/* Each page of the tutorial must quote its program truly, and show what that program prints. */
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/program.h"

static const char *const steps[] = {"01-hold",  "02-queue",         "03-signals",
                                    "04-naive", "05-computational", "06-discipline"};

static const char *tutorial_file(const char *name, const char *ending)
{
    return shell_output("cat \"$SOURCE/docs/tutorial/%s%s\"", name, ending);
}

/* The next block that opens with `fence`, for the caller to free, or NULL. Moves `page` past it. */
static char *next_block(const char **page, const char *fence)
{
    const char *begin = strstr(*page, fence);
    if (!begin)
        return NULL;
    begin += strlen(fence);
    const char *end = strstr(begin, "```");
    ck_assert_ptr_nonnull(end);
    *page = end;
    char *block = strndup(begin, (size_t)(end - begin));
    ck_assert_ptr_nonnull(block);
    return block;
}

START_TEST(the_page_shows_what_the_program_prints)
{
    const char *page = tutorial_file(steps[_i], ".md");
    char *shown = next_block(&page, "```text\n");
    ck_assert_ptr_nonnull(shown);
    ck_assert_str_eq(shell_output("'%s/docs/tutorial/%s'", BUILD_DIR, steps[_i]), shown);
    free(shown);
}

START_TEST(the_page_quotes_the_program)
{
    const char *page = tutorial_file(steps[_i], ".md");
    const char *program = tutorial_file(steps[_i], ".c");
    size_t quotes = 0;
    for (char *quote; (quote = next_block(&page, "```c\n")); quotes++) {
        assert_contains(program, quote);
        free(quote);
    }
    ck_assert_uint_gt(quotes, 0);
    assert_contains(page, "## Exercises");
    assert_contains(tutorial_file("README", ".md"), steps[_i]);
}

START_TEST(the_teaching_page_shows_real_output)
{
    const char *page = tutorial_file("../teaching", ".md");
    size_t examples = 0;
    for (char *example; (example = next_block(&page, "```console\n$ ")); examples++) {
        const int length = (int)strcspn(example, "\n");
        assert_contains(shell("cd \"$SOURCE\" && COLUMNS=100 %.*s 2>&1", length, example).out,
                        example + length + 1);
        free(example);
    }
    ck_assert_uint_gt(examples, 0);
}

SUITE(tutorial)
{
    program_fixture(tests);
    tcase_add_loop_test(tests, the_page_shows_what_the_program_prints, 0, COUNT_OF(steps));
    tcase_add_loop_test(tests, the_page_quotes_the_program, 0, COUNT_OF(steps));
    tcase_add_test(tests, the_teaching_page_shows_real_output);
}
