/* Keeps the distributions that a test parses, and frees them after it. */
#include "workload/parsed.h"

#include "suite.h"

enum { MOST_KEPT = 256 };

static struct distribution *kept[MOST_KEPT];
static size_t kept_count;

const struct distribution *parsed_distribution(const char *text)
{
    if (!text)
        return NULL;
    ck_assert_uint_lt(kept_count, MOST_KEPT);
    struct failure failure = {0};
    const rota_status status = distribution_parse(text, &kept[kept_count], &failure);
    ck_assert_msg(status == ROTA_OK, "%s: %s", text, failure.message);
    return kept[kept_count++];
}

struct decimal parsed_decimal(const char *text)
{
    struct decimal value = {0};
    ck_assert_msg(decimal_parse(text, &value), "%s is not a number", text);
    return value;
}

static void free_kept(void)
{
    while (kept_count > 0)
        distribution_destroy(kept[--kept_count]);
}

void parsed_add_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, free_kept);
}
