#include "base/text.h"
#include "suite.h"

START_TEST(the_joint_stands_only_between_pieces)
{
    char text[sizeof "1, two"] = "";
    rota_text_append(text, sizeof text, ", ", "%d", 1);
    rota_text_append(text, sizeof text, ", ", "%s", "two");
    ck_assert_str_eq(text, "1, two");
}

START_TEST(a_cut_is_marked_and_splits_no_character)
{
    char text[8] = "abc";
    rota_text_append(text, sizeof text, "", "%s", "\u00e9\u00e9\u00e9");
    ck_assert_str_eq(text, "abc...");
    rota_text_append(text, sizeof text, ", ", "%s", "more");
    ck_assert_str_eq(text, "abc....");
}

SUITE(text)
{
    tcase_add_test(tests, the_joint_stands_only_between_pieces);
    tcase_add_test(tests, a_cut_is_marked_and_splits_no_character);
}
