#include "support/driver.h"

TEST(the_form_refuses_an_id_that_is_taken)
{
    App *app = drive_sample("flight-control");
    drive_keys("K" ENTER TAB TAB CLEAR "0 1 2 2" ENTER);
    assert_shows("two cores have the id 2, both in cluster A53");
    drive_keys(CLEAR "0 1 2 5" ENTER);
    assert_shows("two cores have the id 5; the other is in cluster A72");
    assert_false(history_modified(&app->work.copy.history));
    drive_keys(CLEAR "0 1 2 6" ENTER);
    assert_shows("A53 6");
}

TEST(a_cluster_that_grows_counts_round_the_ids_of_the_others)
{
    App *app = drive_sample("flight-control");
    drive_keys("K" ENTER TAB "5" TAB CLEAR ENTER);
    assert_int_equal(problem_core_id(work_design(&app->work)->problem, 0, 4), 6);
    assert_int_equal(problem_core_id(work_design(&app->work)->problem, 1, 0), 4);
}

TEST(removing_a_cluster_moves_no_counted_id_onto_a_stated_one)
{
    Problem *problem = problem_new(100 * MILLISECOND);
    problem_add_cluster(problem, "A", 1);
    problem_add_cluster(problem, "B", 1);
    App *app = drive_design(design_new(problem));
    drive_keys("K" ENTER TAB TAB CLEAR "9" ENTER "nC" TAB TAB "0" ENTER HOME "D");
    assert_int_equal(work_design(&app->work)->problem->cluster_count, 2);
    assert_int_equal(problem_core_id(work_design(&app->work)->problem, 0, 0), 1);
    assert_int_equal(problem_core_id(work_design(&app->work)->problem, 1, 0), 0);
}

RUN_TESTS(CASE(the_form_refuses_an_id_that_is_taken),
          CASE(a_cluster_that_grows_counts_round_the_ids_of_the_others),
          CASE(removing_a_cluster_moves_no_counted_id_onto_a_stated_one))
