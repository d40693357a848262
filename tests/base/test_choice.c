#include "base/choice.h"
#include "support/testing.h"

static const char *const names[] = {"auto", "anneal", "exact", "lr", "lr-ub", "calibrate"};

static const char *nearest(const char *word)
{
    int32_t index = choice_nearest(word, names, COUNT_OF(names));
    return index == NONE ? "nothing" : names[index];
}

TEST(a_whole_name_is_found_in_any_case)
{
    Error error;
    assert_int_equal(choice_find("method", "Exact", names, COUNT_OF(names), &error), 2);
    assert_int_equal(choice_index("LR-UB", names, COUNT_OF(names)), 4);
    assert_int_equal(choice_index("exac", names, COUNT_OF(names)), NONE);
    assert_int_equal(choice_index("", names, COUNT_OF(names)), NONE);
}

TEST(each_kind_of_slip_leads_to_the_name)
{
    static const char *const cases[][2] = {
        {"atuo", "auto"},    {"aut", "auto"},           {"autoo", "auto"},
        {"AUTI", "auto"},    {"lr_ub", "lr-ub"},        {"lrub", "lr-ub"},
        {"lr-", "lr"},       {"cal", "calibrate"},      {"annealing", "anneal"},
        {"aneel", "anneal"}, {"kalibrat", "calibrate"}, {"kalibrut", "nothing"},
        {"sm", "nothing"},   {"ca", "nothing"},         {"best", "nothing"},
        {"", "nothing"}};
    for (int32_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(nearest(cases[i][0]), cases[i][1]);
}

TEST(the_error_lists_the_names_and_suggests_a_near_one)
{
    Error error;
    assert_int_equal(choice_find("method", "exat", names, 3, &error), NONE);
    assert_string_equal(
        error.message,
        "unknown method 'exat'; did you mean 'exact'? The methods are auto, anneal, exact");
    assert_int_equal(choice_find("method", "best", names, 3, &error), NONE);
    assert_string_equal(error.message,
                        "unknown method 'best'; the methods are auto, anneal, exact");
    char long_word[2000] = "";
    memset(long_word, 'x', sizeof long_word - 1);
    assert_int_equal(choice_find("method", long_word, names, 3, &error), NONE);
    assert_contains(error.message, "x...'; the methods are auto, anneal, exact");
}

RUN_TESTS(CASE(a_whole_name_is_found_in_any_case), CASE(each_kind_of_slip_leads_to_the_name),
          CASE(the_error_lists_the_names_and_suggests_a_near_one))
