#include "base/duration.h"
#include "base/random.h"
#include "support/testing.h"

static Duration parse(const char *text, Duration bare_unit)
{
    Duration duration;
    Error error;
    require(duration_parse(text, bare_unit, 0, &duration, NULL, &error), "%s", error.message);
    return duration;
}

static void expect_refusal(const char *text, const char *message)
{
    Duration duration;
    Error error;
    assert_false(duration_parse(text, MILLISECOND, 1, &duration, NULL, &error));
    assert_contains(error.message, message);
}

TEST(a_time_is_read_in_its_unit)
{
    static const char *const spellings[] = {"620",    "620ms",    " 620 MS ",  "0.62s", "+6.2e2",
                                            "620.00", "620000us", "620000 µs", "62e7ns"};
    for (int32_t i = 0; i < COUNT_OF(spellings); i++)
        assert_int_equal(parse(spellings[i], MILLISECOND), 620 * MILLISECOND);
    assert_int_equal(parse("2m", MILLISECOND), 120 * SECOND);
    assert_int_equal(parse("1.5 min", MILLISECOND), 90 * SECOND);
    assert_int_equal(parse("2.01", SECOND), 2010 * MILLISECOND);
    assert_int_equal(parse("1e9", MILLISECOND), DURATION_LIMIT);
}

TEST(what_is_no_time_is_refused_by_its_text)
{
    expect_refusal("", "such as 620ms, 1s or 2m, found ''");
    expect_refusal("5 W", "found '5 W'");
    expect_refusal("5 ms x", "found '5 ms x'");
    expect_refusal("ms", "found 'ms'");
    expect_refusal("0x10", "found '0x10'");
    expect_refusal("0", "to 1000000000 ms, found '0'");
    expect_refusal("-1", "to 1000000000 ms, found '-1'");
    expect_refusal("1000000001", "to 1000000000 ms, found '1000000001'");
    expect_refusal("6.9999", "'6.9999' falls between two; 7 ms would do");
}

TEST(a_time_between_two_steps_is_rounded_up_on_request)
{
    Duration duration;
    Error error;
    bool rounded = false;
    assert_true(duration_parse("6.9999", MILLISECOND, 1, &duration, &rounded, &error) && rounded);
    assert_int_equal(duration, 7 * MILLISECOND);
    assert_true(duration_parse("0.07s", MILLISECOND, 1, &duration, &rounded, &error) && !rounded);
    assert_int_equal(duration, 70 * MILLISECOND);
}

TEST(what_is_written_reads_back_exactly)
{
    assert_string_equal(duration_text(620 * MILLISECOND).text, "620 ms");
    assert_string_equal(duration_change(0).text, "+0 ms");
    assert_string_equal(duration_change(-20 * MILLISECOND).text, "-20 ms");
    assert_string_equal(duration_seconds(1005 * MILLISECOND).text, "1.005");
    Random random = {1};
    for (int32_t round = 0; round < 2000; round++) {
        Duration duration = (Duration)(random_next(&random) % DURATION_LIMIT) >> round % 30;
        assert_int_equal(parse(duration_text(duration).text, SECOND), duration);
        assert_int_equal(parse(duration_seconds(duration).text, SECOND), duration);
    }
}

RUN_TESTS(CASE(a_time_is_read_in_its_unit), CASE(what_is_no_time_is_refused_by_its_text),
          CASE(a_time_between_two_steps_is_rounded_up_on_request),
          CASE(what_is_written_reads_back_exactly))
