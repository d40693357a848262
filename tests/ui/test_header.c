/* What the header says of the optimum, the temperature and the models. */
#include "support/driver.h"

TEST(the_gap_is_the_difference_between_the_figures_beside_it)
{
    drive_sample("flight-control");
    drive_keys("s");
    drive_settle();
    assert_shows("SM 8.772 W  LR 8.020 W  ≈61.7±0.7 °C");
    assert_shows("  0.93 W, 4.3 K above the optimum\n");
    drive_keys("a");
    assert_shows("SM 7.847 W");
    assert_shows("≈57.4");
    assert_shows("  proved optimal\n");
    drive_keys("u");
    assert_shows("≈61.7");
    assert_shows("  0.93 W, 4.3 K above");
    drive_resize(120, 36);
    drive_keys("A" DOWN);
    assert_shows("It is 0.93 W, 4.3 K above the optimum.");
    drive_keys(ESC "m");
    assert_shows("0.93 W, 4.3 K above the SM optimum\n");
}

TEST(a_gap_from_a_bound_is_a_limit)
{
    drive_sample("four-rates");
    drive_resize(120, 36);
    drive_keys("s");
    drive_await(" K above the optimum\n");
    drive_await("accept");
    assert_int_equal(drive_find("  at most ").y, 1);
    drive_resize(80, 24);
    drive_keys("v");
    assert_int_equal(drive_find("  ≤").y, 1);
    assert_int_equal(drive_find(" above optimum").y, 1);
}

TEST(an_extrapolated_temperature_has_no_tenths_and_no_error)
{
    App *app = drive_sample("flight-control");
    Design design = design_copy(work_design(&app->work));
    design_own_problem(&design)->frame *= 4;
    drive_design(design);
    assert_shows(" °C extrapolated");
    assert_int_equal(drive_find(" °C").x - drive_find("≈").x, 3);
    assert_hides("±");
}

TEST(each_model_is_explained_when_it_is_chosen)
{
    drive_sample("flight-control");
    drive_keys("mm");
    assert_shows("LR-UB: an upper bound on LR.");
    drive_keys("m");
    assert_shows("ISM: the best estimate to quote.");
    drive_keys("m");
    assert_shows("SM: sum-max, best for comparing.");
    drive_keys(F2 "quote");
    assert_shows("Quote ISM for the watts");
}

RUN_TESTS(CASE(the_gap_is_the_difference_between_the_figures_beside_it),
          CASE(a_gap_from_a_bound_is_a_limit),
          CASE(an_extrapolated_temperature_has_no_tenths_and_no_error),
          CASE(each_model_is_explained_when_it_is_chosen))
