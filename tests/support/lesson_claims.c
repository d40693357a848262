#include "support/lesson_claims.h"

#include "model/edit.h"
#include "model/moves.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "support/every_schedule.h"
#include "support/testing.h"

static int32_t task_of(const Situation *at, const char *name)
{
    int32_t task = problem_find_task(at->design->problem, name);
    require(task != NONE, "there is no task %s", name);
    return task;
}

static int32_t window_of(const Situation *at, const char *name)
{
    return schedule_seat(&at->design->schedule, task_of(at, name)).window;
}

/* What a drop on the cluster's first free core would do. */
static Move judge_drop(const Situation *at, const char *name, int32_t window, int32_t cluster)
{
    const Design *design = at->design;
    Step step = {STEP_MOVE, task_of(at, name), NONE, window, cluster, NONE, NONE};
    Seat to;
    Error error;
    require(lesson_step_target(design, step, &to, &error), "%s", error.message);
    MoveJudge judge = move_judge_new(design->problem, &design->schedule, MODEL_SM);
    Move move = move_judge(&judge, step.task, schedule_seat(&design->schedule, step.task), to);
    move_judge_free(&judge);
    return move;
}

static bool a_window_is_shared(const Situation *at)
{
    for (int32_t j = 0; j < at->design->schedule.window_count; j++)
        if (at->design->schedule.windows[j].count > 1)
            return true;
    return false;
}

static bool radar_fits_only_the_big_core_of_w1(const Situation *at)
{
    return window_free_core(at->design->problem, at->design->schedule.windows, 0, EVERY_MINOR) ==
               NONE &&
           judge_drop(at, "RADAR", 0, 1).verdict == MOVE_FINE &&
           judge_drop(at, "RADAR", 1, 0).verdict == MOVE_OVERRUNS &&
           judge_drop(at, "RADAR", 1, 1).verdict == MOVE_OVERRUNS;
}

static bool navig_is_with_radio(const Situation *at)
{
    return window_of(at, "NAVIG") == window_of(at, "RADIO");
}

static bool long_ones_share(const Situation *at)
{
    return window_of(at, "NAVIG") == window_of(at, "RADAR");
}

static bool long_ones_are_apart(const Situation *at)
{
    return !long_ones_share(at);
}

static bool packing_is_no_longer(const Situation *at)
{
    Schedule packed = schedule_copy(&at->design->schedule);
    edit_pack(at->design->problem, &packed);
    bool no_longer = schedule_used(at->design->problem, &packed) <=
                     schedule_used(at->design->problem, &at->design->schedule);
    schedule_free(&packed);
    return no_longer;
}

static bool only_navig_can_slow_down(const Situation *at)
{
    Move navig = judge_drop(at, "NAVIG", 0, 0);
    return navig.verdict == MOVE_FINE && navig.watts < 0 &&
           judge_drop(at, "RADAR", 0, 0).verdict == MOVE_OVERRUNS;
}

static bool w1_is_longer(const Situation *at)
{
    return at->design->schedule.windows[0].length > at->design->schedule.windows[1].length;
}

static bool is_hungry(const Problem *problem, int32_t task)
{
    return problem_option(problem, task, 0)->intercept > 1;
}

static bool pays_for_memory(const Problem *problem, const Window *window)
{
    return window->count > 0 &&
           is_hungry(problem, window->placements[power_hottest(problem, window)].task);
}

static int32_t paying_windows(const Design *design)
{
    int32_t count = 0;
    for (int32_t j = 0; j < design->schedule.window_count; j++)
        count += pays_for_memory(design->problem, &design->schedule.windows[j]);
    return count;
}

static bool one_window_pays(const Situation *at)
{
    return paying_windows(at->design) == 1;
}

static bool two_windows_pay(const Situation *at)
{
    return paying_windows(at->design) == 2;
}

static bool long_w1_and_another_pay(const Situation *at)
{
    return two_windows_pay(at) && w1_is_longer(at) &&
           pays_for_memory(at->design->problem, at->design->schedule.windows);
}

static bool three_are_hungry(const Situation *at)
{
    for (int32_t task = 0; task < at->design->problem->task_count; task++)
        if (is_hungry(at->design->problem, task) !=
            (task == task_of(at, "RADAR") || task == task_of(at, "WXMAP") ||
             task == task_of(at, "LOGS")))
            return false;
    return true;
}

static bool a_cluster_has_changed(const Situation *at)
{
    for (int32_t task = 0; task < at->design->problem->task_count; task++)
        if (schedule_seat(&at->design->schedule, task).cluster !=
            schedule_seat(&at->lesson->start.schedule, task).cluster)
            return true;
    return false;
}

static bool lr_follows_the_clusters(const Situation *at)
{
    bool same;
    Error error;
    return lesson_test(at, "lr = start.lr", &same, &error) && same != a_cluster_has_changed(at);
}

static bool radio_sets_w2_and_doors_is_in_w1(const Situation *at)
{
    const Window *second = &at->design->schedule.windows[1];
    return second->placements[window_neediest(at->design->problem, second)].task ==
               task_of(at, "RADIO") &&
           window_of(at, "DOORS") == 0;
}

static bool a_pin_is_broken(const Situation *at)
{
    Violations violations = rules_check(at->design->problem, &at->design->schedule);
    bool broken = false;
    for (int32_t i = 0; i < violations.count; i++)
        broken |= violations.items[i].rule == RULE_PIN_BROKEN;
    violations_free(&violations);
    return broken;
}

static bool none_is_below_the_optimum(const Situation *at)
{
    return !rules_hold(at->design->problem, &at->design->schedule) ||
           objective_cost(at->design->problem, &at->design->schedule, OBJECTIVE_SM) >
               at->optimum - 1e-9;
}

static bool w1_has_a_core_that_logs_takes_later(const Situation *at)
{
    const Problem *problem = at->design->problem;
    const Window *first = at->design->schedule.windows;
    return window_of(at, "PITCH") == 0 && window_of(at, "LOGS") == 0 &&
           window_free_core(problem, first, 0, cycle_of_one(problem, 0)) != NONE &&
           window_free_core(problem, first, 0, EVERY_MINOR) == NONE;
}

static bool has_own_window(const Situation *at, const char *name)
{
    return at->design->schedule.windows[window_of(at, name)].count == 1;
}

static bool roll_is_alone(const Situation *at)
{
    return has_own_window(at, "ROLL");
}

static bool roll_is_with_pitch(const Situation *at)
{
    return window_of(at, "ROLL") == window_of(at, "PITCH");
}

static bool logs_is_alone_instead(const Situation *at)
{
    return roll_is_with_pitch(at) && has_own_window(at, "LOGS");
}

static void require_overrun_in_these_phases(const Design *design, void *context)
{
    const Schedule *given = context;
    for (int32_t task = 0; task < given->task_count; task++)
        if (!rhythm_equal(schedule_seat(&design->schedule, task).rhythm,
                          schedule_seat(given, task).rhythm))
            return;
    assert_false(rules_hold(design->problem, &design->schedule));
}

static bool nothing_fits_in_these_phases(const Situation *at)
{
    Schedule given = at->design->schedule;
    every_schedule(at->design, require_overrun_in_these_phases, &given);
    return true;
}

static bool half_of_map_fits_only_the_big_core(const Situation *at)
{
    const Problem *problem = at->design->problem;
    int32_t map = task_of(at, "MAP");
    return problem_run_time(problem, map, 0, 2) > problem_minor(problem) &&
           problem_need(problem, map, 1, 2) <= problem_minor(problem);
}

/* clang-format off */
static const Claim claims[] = {
    {1, "without running past the end", {"unplaced = 0", "overrun = 0"}, NULL},
    {1, "which is {overrun} too much", {"used > frame"}, NULL},
    {1, "because tasks in one window run at the same time", {0}, a_window_is_shared},
    {2, "slow A53 cores", {"time:RADAR:A53 > time:RADAR:A72"}, NULL},
    {2, "was left in the tray", {"start.unplaced = 1", "start.on:RADAR:A53 = 0", "start.on:RADAR:A72 = 0"}, NULL},
    {2, "leave the other tasks on the A53", {"on:NAVIG:A53 = 1", "on:RADIO:A53 = 1", "on:FUEL:A53 = 1"}, navig_is_with_radio},
    {2, "The A53 cluster is full in W1", {0}, radar_fits_only_the_big_core_of_w1},
    {2, "RADAR has an A53 core, but another task is in the tray", {"on:RADAR:A53 = 1", "unplaced > 0"}, NULL},
    {2, "A new one would have cost RADAR's whole time", {"start.slack < time:RADAR:A72", "on:RADAR:A72 = 1"}, NULL},
    {3, "but the frame has only", {"start.used > frame"}, NULL},
    {3, "moving a short task shortens nothing", {"used = start.used"}, long_ones_are_apart},
    {3, "because the two long ones share a window", {"used < start.used"}, long_ones_share},
    {3, "always gives the shortest schedule", {0}, packing_is_no_longer},
    {4, "but only {slope:NAVIG:A53}", {"slope:NAVIG:A53 < slope:NAVIG:A72"}, NULL},
    {4, "Two tasks are on the A72", {"on:RADAR:A72 = 1", "on:NAVIG:A72 = 1", "windows = 2"}, NULL},
    {4, "RADAR slows down too much on an A53, but NAVIG does not", {0}, only_navig_can_slow_down},
    {4, "which is the longer window already", {0}, w1_is_longer},
    {4, "RADAR is the hungriest task", {"slope:RADAR:A72 > slope:NAVIG:A72", "time:RADAR:A53 > frame", "on:RADAR:A53 = 1"}, NULL},
    {4, "You spent slack", {"slack < start.slack", "saved > 0", "temperature < start.temperature"}, NULL},
    {4, "those that slow down least", {"on:NAVIG:A53 = 1", "on:RADAR:A72 = 1"}, NULL},
    {5, "Both windows pay for the memory", {"windows = 2"}, two_windows_pay},
    {5, "RADAR, WXMAP and LOGS are the memory-hungry ones", {"intercept:RADAR:A53 = intercept:WXMAP:A53", "intercept:RADAR:A53 = intercept:LOGS:A53"}, three_are_hungry},
    {5, "each window still has one", {0}, two_windows_pay},
    {5, "awake in one window and rests in the other", {"sm < start.sm"}, one_window_pays},
    {6, "gives each task a price for each cluster", {0}, lr_follows_the_clusters},
    {6, "a task that changes its cluster changes its LR price", {0}, a_cluster_has_changed},
    {6, "One task is still on the big cluster", {"on:RADAR:A72 = 1", "on:NAVIG:A53 = 1", "on:WXMAP:A53 = 1"}, NULL},
    {6, "which LR cannot see. It is still", {"lr = start.lr"}, NULL},
    {6, "on the A53, RADAR is cheaper but keeps the memory awake longer", {"on:RADAR:A53 = 1", "lr < start.lr", "time:RADAR:A53 > time:RADAR:A72"}, NULL},
    {6, "LR is nearer", {"error.lr < error.sm", "error.ism < error.lr"}, NULL},
    {7, "Which task sets the length of W2", {"overrun > 0"}, radio_sets_w2_and_doors_is_in_w1},
    {7, "RADIO is long, and DOORS in W1 is short", {"time:RADIO:A53 > time:DOORS:A53"}, NULL},
    {7, "a task in the tray never runs", {"unplaced > 0"}, NULL},
    {7, "although it draws less on an A53", {"on:BRAKES:A53 = 1", "slope:BRAKES:A53 < slope:BRAKES:A72"}, NULL},
    {7, "that breaks your own pin", {0}, a_pin_is_broken},
    {7, "the proved optimum with that pin", {"sm = optimum", "on:BRAKES:A72 = 1", "pinned:BRAKES:A72 = 1"}, NULL},
    {8, "comes from a greedy rule", {"start.sm = greedy"}, NULL},
    {8, "Two windows pay for the memory, and the long one pays most", {0}, long_w1_and_another_pay},
    {8, "this schedule overruns the frame by", {"overrun > 0"}, NULL},
    {8, "no schedule is cooler than", {0}, none_is_below_the_optimum},
    {8, "W1 pays the max term anyway", {"time:NAVIG:A72 < time:NAVIG:A53"}, long_w1_and_another_pay},
    {8, "that overruns by", {"overrun > 0"}, NULL},
    {8, "nothing is cooler", {"sm = optimum", "saved > 0"}, one_window_pays},
    {9, "PITCH must run every", {"period:PITCH = minor", "period:FUEL = frame"}, NULL},
    {9, "no order of its tasks fits", {"overrun > 0"}, nothing_fits_in_these_phases},
    {9, "FUEL does not fit there either", {"overrun > 0", "period:NAVIG = period:RADAR"}, NULL},
    {9, "ROLL has a window to itself in every minor frame", {"period:ROLL = minor", "time:ROLL:A53 <= time:PITCH:A53"}, roll_is_alone},
    {9, "LOGS has it in the second and the fourth", {"phase:LOGS = 2", "period:LOGS = 50"}, w1_has_a_core_that_logs_takes_later},
    {9, "LOGS has a window to itself instead", {0}, logs_is_alone_instead},
    {9, "Tasks with the shortest period share a window", {"used < start.used"}, roll_is_with_pitch},
    {10, "even on the A72", {"time:MAP:A72 > minor", "time:MAP:A72 < time:MAP:A53"}, NULL},
    {10, "minor frames of MAP's period", {"period:MAP = frame"}, half_of_map_fits_only_the_big_core},
    {10, "longer than any minor frame", {"run:MAP > minor"}, NULL},
    {10, "but only {slope:MAP:A53}", {"slope:MAP:A53 < slope:MAP:A72", "guard > 0"}, NULL},
    {10, "half of MAP is still longer", {0}, half_of_map_fits_only_the_big_core},
    {10, "It needs more slices", {"run:MAP > minor"}, NULL},
    {10, "and the power fell by", {"saved > 0", "slices:MAP = minors"}, NULL},
};
/* clang-format on */

const Claim *lesson_claim_at(int32_t index)
{
    return index < COUNT_OF(claims) ? &claims[index] : NULL;
}
