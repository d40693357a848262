#include "model/gap.h"
#include "support/fixtures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const Problem warm = {.thermal = {.kelvin_per_watt = 4.6}};
static const Problem no_line = {.thermal = {.kelvin_per_watt = NAN}};

static Gap exact(Objective objective, double cost, double lower)
{
    return (Gap){&warm, objective, cost, lower, .is_exact = true};
}

static Gap limit(Objective objective, double cost, double lower)
{
    return (Gap){&warm, objective, cost, lower, .is_exact = false};
}

#define assert_words(gap, expected) assert_string_equal(gap_text(gap).text, expected)

TEST(a_gap_leads_with_watts_and_kelvin)
{
    Gap gap = exact(OBJECTIVE_SM, 3.205, 2.357);
    assert_words(gap, "0.85 W, 3.9 K above the optimum");
    assert_string_equal(gap_amount(gap).text, "0.85 W");
    gap.is_named = true;
    assert_words(gap, "0.85 W, 3.9 K above the SM optimum");
    gap.ism_w = 0.5;
    assert_words(gap, "0.85 W, 2.3 K above the SM optimum");
    gap.ism_w = -0.1;
    assert_words(gap, "0.85 W above the SM optimum");
    gap.ism_w = 0;
    gap.problem = &no_line;
    assert_words(gap, "0.85 W above the SM optimum");
}

TEST(only_no_gap_reads_as_none)
{
    assert_words(exact(OBJECTIVE_SM, 2, 2), "proved optimal");
    assert_words(exact(OBJECTIVE_SM, 2.00001, 2), "<0.001 W, <0.1 K above the optimum");
    assert_words(limit(OBJECTIVE_SM, 2.00001, 2), "at most 0.001 W, 0.1 K above the optimum");
    assert_words(limit(OBJECTIVE_SM, 2, NAN), "");
    assert_words(limit(OBJECTIVE_SM, 2, -INFINITY), "");
    assert_words(exact(OBJECTIVE_SM, 1, 2), "");
}

TEST(a_limit_stays_true_when_it_is_rounded)
{
    assert_words(exact(OBJECTIVE_SM, 2.111, 2), "0.11 W, 0.5 K above the optimum");
    assert_words(limit(OBJECTIVE_SM, 2.111, 2), "at most 0.12 W, 0.6 K above the optimum");
    assert_words(limit(OBJECTIVE_SM, 2.5, 2), "at most 0.50 W, 2.3 K above the optimum");
    for (int32_t i = 1; i < 2000; i++) {
        double excess = i * 0.000377;
        Phrase text = gap_text(limit(OBJECTIVE_LR, 1 + excess, 1));
        char *rest = NULL;
        double watts = strtod(text.text + strlen("at most "), &rest);
        double kelvin = strtod(rest + strlen(" W, "), NULL);
        require(watts >= excess - 1e-12 && watts < excess + 0.01 &&
                    kelvin >= 4.6 * excess - 1e-12 && kelvin < 4.6 * excess + 0.1,
                "%g W reads %s", excess, text.text);
    }
}

TEST(other_objectives_have_their_own_unit)
{
    assert_words(limit(OBJECTIVE_ENERGY, 103.21, 100), "at most 3.3 mJ above the optimum");
    assert_words(exact(OBJECTIVE_FRAME, 612.5, 600), "12.5 ms above the optimum");
    assert_words(limit(OBJECTIVE_IDLE_MIN, -90, -100.0001), "at most 10.001 ms above the optimum");
    assert_words(exact(OBJECTIVE_IDLE_MAX, 110, 100), "10 ms below the optimum");
}

TEST(a_narrow_place_drops_words_before_figures)
{
    Gap gap = limit(OBJECTIVE_SM, 2.111, 2);
    assert_string_equal(gap_text_within(gap, 38).text, "≤0.12 W, 0.6 K above optimum");
    assert_string_equal(gap_text_within(gap, 27).text, "≤0.12 W above optimum");
}

RUN_TESTS(CASE(a_gap_leads_with_watts_and_kelvin), CASE(only_no_gap_reads_as_none),
          CASE(a_limit_stays_true_when_it_is_rounded), CASE(other_objectives_have_their_own_unit),
          CASE(a_narrow_place_drops_words_before_figures))
