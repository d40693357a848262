/* The list of a task's moves takes a short cut, which must give what judging each move does. */
#include "model/edit.h"
#include "model/moves.h"
#include "support/fixtures.h"

/* Counts the sound moves to free cores, judging each in full. */
static int32_t count_free_moves(MoveJudge *judge, int32_t task, Seat from)
{
    const Problem *problem = judge->problem;
    const Schedule *schedule = judge->schedule;
    int32_t count = 0;
    for (int32_t j = 0; j <= schedule->window_count; j++) {
        const Window *window = j < schedule->window_count ? &schedule->windows[j] : &(Window){0};
        for (int32_t k = 0; k < problem->cluster_count && j != from.window; k++) {
            Seat to = edit_aim(problem, task, from, (Seat){j, k, 0, UNSLICED}, 0);
            Cycle cycle = placement_cycle(problem, seat_placement(to, task));
            for (; cycle.phase < cycle.stride; to.rhythm.phase = ++cycle.phase) {
                to.core = window_free_core(problem, window, k, cycle);
                if (to.core == NONE)
                    continue;
                Move move = move_judge(judge, task, from, to);
                count += move.verdict == MOVE_FINE || (move.verdict == MOVE_OVERRUNS &&
                                                       move.total_overrun < judge->total_overrun);
            }
        }
    }
    return count;
}

TEST(listed_moves_are_those_that_are_sound_when_judged_in_full)
{
    Random random = {(uint64_t)fixture_setting("SEED", 1)};
    int32_t listed = 0;
    for (int32_t round = 0; round < 1000; round++) {
        Design design = fixture_random_periodic(&random, 10);
        for (int32_t i = random_below(&random, 30); i > 0; i--)
            fixture_random_drop(&random, &design);
        if (round % 3 == 0)
            schedule_insert_window(&design.schedule, design.schedule.window_count / 2,
                                   design.problem->tick);
        MoveJudge judge = move_judge_new(design.problem, &design.schedule, MODEL_SM);
        int32_t task = random_below(&random, design.problem->task_count);
        Seat from = schedule_seat(&design.schedule, task);
        int32_t count;
        int32_t to_free_cores = 0;
        Move *moves = move_list(&judge, task, from, &count);
        for (int32_t i = 0; i < count; i++) {
            Move full = move_judge(&judge, task, from, moves[i].to);
            assert_int_equal(moves[i].growth, full.growth);
            assert_int_equal(moves[i].total_overrun, full.total_overrun);
            to_free_cores += moves[i].other == NONE && moves[i].to.window != from.window;
        }
        assert_int_equal(to_free_cores, count_free_moves(&judge, task, from));
        listed += to_free_cores;
        free(moves);
        move_judge_free(&judge);
        design_free(&design);
    }
    assert_true(listed > 1000);
}

RUN_TESTS(CASE(listed_moves_are_those_that_are_sound_when_judged_in_full))
