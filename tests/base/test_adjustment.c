/* Changes to a time, such as +20%. */
#include "base/adjustment.h"
#include "base/random.h"
#include "support/testing.h"

static Duration adjusted(Duration time, const char *text)
{
    Error error;
    require(adjustment_apply(text, &time, &error), "%s", error.message);
    return time;
}

static void expect_refusal(const char *text, const char *reason)
{
    Duration time = 80 * MILLISECOND;
    Error error;
    assert_false(adjustment_apply(text, &time, &error));
    assert_contains(error.message, reason);
    assert_int_equal(time, 80 * MILLISECOND);
}

TEST(a_time_changes_by_a_share_a_factor_or_an_amount)
{
    assert_int_equal(adjusted(80000, "+20%"), 96000);
    assert_int_equal(adjusted(80000, "+ 20 % "), 96000);
    assert_int_equal(adjusted(80000, "-10%"), 72000);
    assert_int_equal(adjusted(80000, "*1.2"), 96000);
    assert_int_equal(adjusted(80000, "+5"), 85000);
    assert_int_equal(adjusted(80000, "-500us"), 79500);
    assert_int_equal(adjusted(80000, "+1e-3"), 80001);
    assert_int_equal(adjusted(80000, "+0.0005"), 80001);
    assert_int_equal(adjusted(80000, "-0.0015"), 79999);
    assert_null(adjustment_find("1e-3"));
}

TEST(the_result_is_rounded_up_as_whole_numbers_would_be)
{
    Random random = {1};
    for (int32_t round = 0; round < 20000; round++) {
        Duration time = random_between(&random, 1, 2000) * (round % 2 ? MILLISECOND : 1);
        int32_t share = random_between(&random, 1, 999);
        assert_int_equal(adjusted(time, phrase("+%d.%d%%", share / 10, share % 10).text),
                         (time * (1000 + share) + 999) / 1000);
        assert_int_equal(adjusted(time, phrase("-%d.%d%%", share / 10, share % 10).text),
                         (time * (1000 - share) + 999) / 1000);
        assert_int_equal(adjusted(time, phrase("*1.%03d", share).text),
                         (time * (1000 + share) + 999) / 1000);
    }
}

TEST(a_change_that_makes_no_sense_is_refused)
{
    expect_refusal("+", "expected a change such as");
    expect_refusal("+%", "expected a change such as");
    expect_refusal("*20%", "expected a change such as");
    expect_refusal("*2ms", "expected a change such as");
    expect_refusal("*1,2", "expected a change such as");
    expect_refusal("+20%80", "found '+20%80'");
    expect_refusal("+-5", "a single change");
    expect_refusal("+5+5", "a single change");
    expect_refusal("-100%", "would leave nothing of 80 ms");
    expect_refusal("-81", "would leave nothing");
    expect_refusal("*0", "would leave nothing");
    expect_refusal("*1e300", "past the limit");
}

RUN_TESTS(CASE(a_time_changes_by_a_share_a_factor_or_an_amount),
          CASE(the_result_is_rounded_up_as_whole_numbers_would_be),
          CASE(a_change_that_makes_no_sense_is_refused))
