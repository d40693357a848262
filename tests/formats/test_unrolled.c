/* Any schedule with several minor frames is the same after a save, although the file unrolls it. */
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"
#include "formats/recovery.h"
#include "model/compare.h"
#include "model/edit.h"
#include "model/timing.h"
#include "support/fixtures.h"

static cJSON *own_windows(const cJSON *tree)
{
    return cJSON_GetObjectItem(cJSON_GetObjectItem(tree, "coolframe"), "repeatingWindows");
}

static Document through_text(cJSON *tree)
{
    Buffer text = {0};
    json_print(&text, tree, JSON_ONE_LINE);
    Document document;
    Error error;
    require(document_parse(text.text, text.size, &document, &error), "%s", error.message);
    buffer_free(&text);
    return document;
}

static void expect_same_design(const Design *design, const Design *again)
{
    Phrase difference;
    require(compare_same_problem(design->problem, again->problem, &difference), "%s",
            difference.text);
    assert_int_equal(again->problem->stated_minor, design->problem->stated_minor);
    for (int32_t task = 0; task < design->problem->task_count; task++) {
        assert_int_equal(again->problem->tasks[task].period, design->problem->tasks[task].period);
        assert_int_equal(again->problem->tasks[task].max_slices,
                         design->problem->tasks[task].max_slices);
    }
    assert_true(!again->foreign && !again->claims.stale_windows);
    assert_int_equal(again->claims.wrong_time_count, 0);
    assert_true(schedule_equal(&design->schedule, &again->schedule));
}

/* Returns when a reader of the file sees the slot start, as the windows are back to back there. */
static Duration start_in_file(const Timeline *timeline, int32_t slot)
{
    Duration start = 0;
    for (const Span *span = timeline->spans; span->first_slot + span->slot_count <= slot; span++)
        start += span->length;
    return start;
}

static void expect_same_timeline(const Design *design, const Design *again)
{
    Timeline *ours = design_timeline(design);
    Timeline *theirs = design_timeline(again);
    assert_int_equal(ours->slot_count, theirs->slot_count);
    for (int32_t i = 0; i < ours->slot_count; i++) {
        const Slot *a = &ours->slots[i];
        bool found = false;
        for (int32_t j = 0; j < theirs->slot_count && !found; j++) {
            const Slot *b = &theirs->slots[j];
            found = a->task == b->task && a->cluster == b->cluster && a->core == b->core &&
                    a->length == b->length && start_in_file(ours, i) == b->start;
        }
        assert_true(found);
    }
    timeline_release(ours);
    timeline_release(theirs);
}

static void change_a_period(Random *random, Design *design)
{
    Design changed = design_copy(design);
    ProblemEdit edit = edit_begin(&changed);
    Task *task = &edit.problem->tasks[random_below(random, edit.problem->task_count)];
    task->period = problem_minor(edit.problem) * random_between(random, 0, 3);
    task->max_slices = random_between(random, 1, 3);
    edit.problem->stated_minor *= random_below(random, 2);
    Error refused;
    bool settled = timing_settle(edit.problem, &refused);
    edit_end(&changed, &edit);
    design_free(settled ? design : &changed);
    if (settled)
        *design = changed;
}

static void edit_at_random(Random *random, Design *design)
{
    Schedule *schedule = &design->schedule;
    int32_t j = random_below(random, schedule->window_count);
    Window *window = schedule->window_count > 0 ? &schedule->windows[j] : NULL;
    int32_t kind = window ? random_below(random, 16) : NONE;
    design_drop_claims(design);
    if (kind == 0)
        edit_move_window(schedule, j, random_below(random, schedule->window_count));
    else if (kind == 1)
        window->length = random_below(random, 30) * design->problem->tick + random_below(random, 2);
    else if (kind == 2)
        schedule_insert_window(schedule, j, random_below(random, 3) * design->problem->tick);
    else if (kind == 3)
        edit_delete_window(schedule, j);
    else if (kind == 4 && window->count > 0)
        edit_pin_window(schedule, window->placements[0].task, j);
    else if (kind == 5 && window->count > 0 && random_below(random, 4) == 0)
        window_add(&schedule->windows[0], window->placements[0]);
    else if (kind == 6)
        change_a_period(random, design);
    else if (kind == 7)
        edit_pack(design->problem, schedule);
    else
        fixture_random_drop(random, design);
}

TEST(every_state_that_edits_reach_is_the_same_after_a_save)
{
    int32_t with_key = 0;
    int32_t without_key = 0;
    int32_t foreign = 0;
    for (uint64_t seed = 0; seed < (uint64_t)fixture_setting("ROUNDS", 36); seed++) {
        Random random = {seed};
        Document document = {.design = seed % 3 ? fixture_random_periodic(&random, 6)
                                                : fixture_periodic(7, 8, seed)};
        for (int32_t step = 0; step < 20; step++) {
            Design design = design_copy(&document.design);
            edit_at_random(&random, &design);
            cJSON *tree = document_tree(&document, &design);
            Document again = through_text(tree);
            expect_same_design(&design, &again.design);
            *(own_windows(tree) ? &with_key : &without_key) += 1;

            cJSON_DeleteItemFromObject(cJSON_GetObjectItem(tree, "coolframe"), "repeatingWindows");
            Document bare = through_text(tree);
            expect_same_timeline(&design, &bare.design);
            foreign += bare.design.foreign != NULL;
            cJSON_Delete(tree);
            document_free(&bare);
            design_free(&design);
            document_free(&document);
            document = again;
        }
        document_free(&document);
    }
    assert_true(with_key > 100 && without_key > 100 && foreign > 20);
}

TEST(a_feasible_schedule_is_editable_and_as_good_without_its_own_windows)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        Design design = fixture_periodic(30, 16, seed);
        for (int32_t task = 0; task < 30; task++)
            for (int32_t k = 0; k < design.problem->cluster_count; k++)
                design.problem->tasks[task].options[k].time /= 3;
        schedule_tighten(design.problem, &design.schedule);
        cJSON *tree = document_tree(&(Document){0}, &design);
        cJSON_DeleteItemFromObject(cJSON_GetObjectItem(tree, "coolframe"), "repeatingWindows");
        Document bare = through_text(tree);
        Figures before = design_figures(&design);
        Figures after = design_figures(&bare.design);
        assert_true(figures_feasible(&before));
        assert_null(bare.design.foreign);
        assert_true(figures_feasible(&after));
        assert_int_equal(after.used, before.used);
        for (PowerModel model = 0; model < MODEL_COUNT; model++)
            assert_near(after.above_idle[model], before.above_idle[model], 1e-9);
        figures_free(&before);
        figures_free(&after);
        document_free(&bare);
        cJSON_Delete(tree);
        design_free(&design);
    }
}

TEST(a_wait_past_the_longest_time_is_saved_and_too_many_runs_are_not)
{
    Design design = fixture_periodic(3, 1024, 1);
    for (int32_t j = 0; j < 3; j++)
        schedule_insert_window(&design.schedule, 0, DURATION_LIMIT)->when_empty = (Cycle){1024, 5};
    Document again;
    Error error;
    require(document_save("long.json", &(Document){0}, &design, NULL, &error) &&
                document_load("long.json", &again, &error),
            "%s", error.message);
    expect_same_design(&design, &again.design);
    for (int32_t j = 0; j < 147; j++)
        schedule_add_window(&design.schedule, 0);
    assert_false(document_save("long.json", &again, &design, NULL, &error));
    assert_contains(error.message, "long.json: the empty windows run 150531 times");
    document_free(&again);
    design_free(&design);
}

static Design uneven_design(void)
{
    Design design = fixture_periodic(5, 4, 2);
    cJSON *tree = document_tree(&(Document){0}, &design);
    cJSON_DeleteItemFromArray(cJSON_GetObjectItem(cJSON_GetObjectItem(tree, "solution"), "windows"),
                              0);
    Document document = through_text(tree);
    design_free(&design);
    design = design_copy(&document.design);
    assert_non_null(design.foreign);
    document_free(&document);
    cJSON_Delete(tree);
    return design;
}

TEST(a_recovery_file_holds_periodic_work_and_snapshots)
{
    Snapshot snapshots[] = {{(char[]){"overrun"}, fixture_periodic(12, 8, 1)},
                            {(char[]){"uneven"}, uneven_design()}};
    snapshots[0].design.schedule.windows[0].length += 30 * MILLISECOND;
    Design design = fixture_periodic(12, 8, 2);
    Recovered back;
    Error error;
    require(recovery_write(&(RecoveryFile){.path = (char[]){"work.json"}},
                           &(Recovered){.snapshots = snapshots, .snapshot_count = 2}, &design,
                           &error) &&
                recovery_read("work.json", &back, &error),
            "%s", error.message);
    expect_same_design(&design, &back.document.design);
    expect_same_design(&snapshots[0].design, &back.snapshots[0].design);
    assert_non_null(back.snapshots[1].design.foreign);
    expect_same_timeline(&snapshots[1].design, &back.snapshots[1].design);
    recovered_free(&back);
    design_free(&design);
    design_free(&snapshots[0].design);
    design_free(&snapshots[1].design);
}

RUN_TESTS(CASE(every_state_that_edits_reach_is_the_same_after_a_save),
          CASE(a_feasible_schedule_is_editable_and_as_good_without_its_own_windows),
          CASE(a_wait_past_the_longest_time_is_saved_and_too_many_runs_are_not),
          CASE(a_recovery_file_holds_periodic_work_and_snapshots))
