/* Files of version 2 must open whole in every later release. Never edit those in version-2/. */
#include "formats/json/json_value.h"
#include "formats/recovery.h"
#include "model/edit.h"
#include "support/fixtures.h"

enum { FAST, NAV, LOG };

static Phrase kept(const char *name)
{
    return fixture_source_path(phrase("tests/formats/version-2/%s.json", name).text);
}

static Document opened(const char *name)
{
    Document document;
    Error error;
    require(document_load(kept(name).text, &document, &error), "%s", error.message);
    return document;
}

static void expect_saved_unchanged(const Document *document, const char *name)
{
    Buffer saved = {0};
    document_print(&saved, document, &document->design);
    char *original = fixture_read(kept(name).text);
    assert_string_equal(saved.text, original);
    free(original);
    buffer_free(&saved);
}

static void expect_feasible_with_the_known_power(const Design *design)
{
    Figures figures = design_figures(design);
    assert_true(figures_feasible(&figures));
    assert_near(figures.above_idle[MODEL_SM],
                (4 * (2.5 + 3 * 0.5) + 2 * (6.001 * 2 + 6.5) + 2 * (0.5 + 1.5 * 0.25)) / 40, 1e-12);
    figures_free(&figures);
}

TEST(a_schedule_opens_whole_and_saves_unchanged)
{
    Document document = opened("schedule");
    const Design *design = &document.design;
    const Problem *problem = design->problem;
    assert_true(problem->minor_count == 4 && problem->stated_minor == 10 * MILLISECOND &&
                problem->tick == 500 && problem->guard == 100);
    assert_true(problem->tasks[NAV].period == 40 * MILLISECOND &&
                problem->tasks[NAV].max_slices == 4 &&
                problem_option(problem, NAV, 0)->time == 12001);
    assert_true(seat_equal(schedule_seat(&design->schedule, NAV), (Seat){1, 0, 0, {2, 1}}));
    assert_true(design->schedule.window_count == 3 && design->schedule.pins[NAV].window == 1);
    expect_feasible_with_the_known_power(design);
    expect_saved_unchanged(&document, "schedule");
    document_free(&document);
}

TEST(an_uneven_schedule_is_scored_and_saves_unchanged)
{
    Document document = opened("uneven");
    assert_non_null(document.design.foreign);
    expect_feasible_with_the_known_power(&document.design);
    expect_saved_unchanged(&document, "uneven");
    document_free(&document);
}

TEST(a_recovery_file_opens_whole)
{
    Recovered work;
    Error error;
    require(recovery_read(kept("recovery").text, &work, &error), "%s", error.message);
    expect_feasible_with_the_known_power(&work.document.design);
    const Schedule *snapshot = &work.snapshots[0].design.schedule;
    assert_int_equal(snapshot->window_count, 4);
    assert_true(snapshot->windows[3].when_empty.stride == 2 &&
                snapshot->windows[3].when_empty.phase == 1);
    recovered_free(&work);
}

static cJSON *at(const cJSON *tree, const char *key, const char *inner)
{
    return cJSON_GetObjectItem(cJSON_GetObjectItem(tree, key), inner);
}

static const char *text_at(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
    return text ? text : "";
}

static Phrase labels_of(const cJSON *tree)
{
    Phrase labels = {""};
    for (const cJSON *window = at(tree, "solution", "windows")->child; window;
         window = window->next)
        phrase_add_item(&labels, phrase("%s/%s", text_at(window, "label"),
                                        text_at(cJSON_GetObjectItem(window, "tasks")->child, "job"))
                                     .text);
    return labels;
}

TEST(unknown_keys_follow_their_runs_through_edits)
{
    Document document = opened("schedule");
    json_set_text(cJSON_GetArrayItem(at(document.source, "coolframe", "repeatingWindows"), 2),
                  "owner", "ground");
    Design design = design_copy(&document.design);
    design_drop_claims(&design);
    edit_move_window(&design.schedule, 1, 2);
    ProblemEdit edit = edit_begin(&design);
    memcpy(edit.problem->tasks[NAV].name, "GPS", 3);
    edit.problem->tasks[NAV].max_slices = 2;
    edit_end(&design, &edit);
    design.schedule.windows[1].length += MILLISECOND;

    cJSON *tree = document_tree(&document, &design);
    assert_string_equal(labels_of(tree).text,
                        "FAST 0/FAST-0, LOG 0/LOG-0, gap 0/, FAST 1/FAST-1, NAV 0/NAV-0, gap 1/, "
                        "FAST 2/FAST-2, LOG 1/LOG-1, gap 2/, FAST 3/FAST-3, NAV 1/NAV-1, gap 3/");
    const cJSON *timing = cJSON_GetObjectItem(at(tree, "coolframe", "timing"), "GPS");
    assert_string_equal(text_at(timing, "source"), "SRS-12");
    assert_int_equal(cJSON_GetObjectItem(timing, "maxSlices")->valueint, 2);
    assert_string_equal(
        text_at(cJSON_GetArrayItem(at(tree, "coolframe", "repeatingWindows"), 1), "owner"),
        "ground");
    cJSON_Delete(tree);
    design_free(&design);
    document_free(&document);
}

TEST(version_2_is_written_only_when_something_needs_it)
{
    enum { CHANGES = 8 };
    for (int32_t change = 0; change <= CHANGES; change++) {
        Design plain = fixture_packed(3, 1);
        Design design = design_copy(&plain);
        Problem *problem = design_own_problem(&design);
        Duration *const times[] = {&problem->frame, &problem->tick, &problem->guard,
                                   &problem->tasks[2].options[1].time,
                                   &design.schedule.windows[0].length};
        if (change < COUNT_OF(times))
            *times[change] += 1;
        problem->tasks[1].period = change == 5 ? problem->frame : 0;
        problem->stated_minor = change == 6 ? problem->frame : 0;
        problem->tasks[1].max_slices = change == 7 ? 2 : 1;
        Document document;
        Error error;
        require(document_from_tree(document_tree(&(Document){0}, &design), &document, &error), "%s",
                error.message);
        assert_int_equal(at(document.source, "coolframe", "version")->valueint,
                         change < CHANGES ? 2 : 1);
        cJSON *undone = document_tree(&document, &plain);
        assert_int_equal(at(undone, "coolframe", "version")->valueint, 1);
        assert_true(!at(undone, "coolframe", "timing") && !at(undone, "coolframe", "minorFrameMs"));
        cJSON_Delete(undone);
        document_free(&document);
        design_free(&design);
        design_free(&plain);
    }
}

RUN_TESTS(CASE(a_schedule_opens_whole_and_saves_unchanged),
          CASE(an_uneven_schedule_is_scored_and_saves_unchanged), CASE(a_recovery_file_opens_whole),
          CASE(unknown_keys_follow_their_runs_through_edits),
          CASE(version_2_is_written_only_when_something_needs_it))
