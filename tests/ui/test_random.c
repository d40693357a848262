/* Random keys, mouse reports and resizes. Nothing may fault, and undo must lead back to the file.
 */
#include "base/resource.h"
#include "support/driver.h"
#include "support/rates.h"
#include "ui/actions.h"
#include "ui/views/open.h"

enum { EVENTS = 100000, EVENTS_PER_FILE = 2000, RARELY = 25 };

/* What leaves the open file, or would look at files outside the test's folder. */
static bool leaves_the_file(const App *app)
{
    static const char *const titles[] = {"Open: ",           "Compare with: ",   "─ coolframe ─",
                                         "─ Lessons ─",      "─ New problem ─",  "─ Import a table",
                                         "─ Unsaved work ─", "─ Recover unsaved"};
    if (!view_stack_top(&app->views))
        return false;
    Point size = {app->canvas.width, app->canvas.height};
    drive_resize(80, 24);
    const char *screen = drive_screen();
    bool leaves = false;
    for (int32_t i = 0; i < COUNT_OF(titles); i++)
        leaves |= strstr(screen, titles[i]) != NULL;
    drive_resize(size.x, size.y);
    return leaves;
}

static void press_something(App *app, Random *random)
{
    static const char *const common[] = {UP,  DOWN,   LEFT, RIGHT, " ", " ", ENTER, TAB, ESC, ESC,
                                         DEL, "\177", "1",  "7",   "0", "é", "航",  ")", "}", "-"};
    if (random_below(random, 2) == 0) {
        drive_keys(common[random_below(random, COUNT_OF(common))]);
        return;
    }
    Key key = action_at(random_below(random, action_count()))->info.keys[0];
    const View *view = view_stack_top(&app->views);
    /* A typed slash could name a file anywhere, and ":e" leaves the file. Starting a process is
     * slow under a sanitiser. */
    bool forks = key == 's' || key == 'o' || key == 'F' || key == 'S';
    if (key != K_NONE && !(view && view->paste && (key == '/' || key == 'e' || key == 'E')) &&
        (!forks || random_below(random, RARELY) == 0))
        dispatch_event(app, (Event){.kind = EVENT_KEY, .key = key});
}

static void do_something(App *app, Random *random)
{
    static const int32_t codes[] = {0, 0, 0, 32, 32, 32, 32, 2, 64, 65, 68, 80, 81};
    Point at = {random_below(random, app->canvas.width + 2),
                random_below(random, app->canvas.height + 2)};
    int32_t kind = random_below(random, 100);
    if (kind < 60)
        press_something(app, random);
    else if (kind < 88)
        drive_mouse(codes[random_below(random, COUNT_OF(codes))], at);
    else if (kind < 95)
        drive_release(at);
    else if (kind < 96)
        drive_resize(random_below(random, 140), random_below(random, 50));
    else if (kind < 97)
        drive_resize(80, 24);
    else
        dispatch_background(app);
    if (leaves_the_file(app)) {
        view_stack_top(&app->views)->closed = true;
        view_stack_sweep(&app->views, &app->context);
    }
}

static char *printed(const App *app)
{
    Buffer text = {0};
    document_print(&text, &app->work.copy.document, work_design(&app->work));
    return text.text;
}

/* The samples take turns with problems of few, uneven and many minor frames. */
static App *open_round(int32_t round, Random *random)
{
    if (round % 2 == 0)
        return drive_file(resource_at("samples", round / 2 % 5)->name, "plan.json");
    int32_t kind = round / 2 % 5;
    Document document = {.design = kind == 0   ? rates_design()
                                   : kind == 1 ? fixture_periodic(20, 128, (uint64_t)round)
                                   : kind == 2 ? rates_foreign()
                                               : fixture_random_periodic(random, 9)};
    for (int32_t i = 0; kind > 2 && i < 20; i++)
        fixture_random_drop(random, &document.design);
    Buffer text = {0};
    document_print(&text, &document, &document.design);
    fixture_write("plan.json", text.text);
    buffer_free(&text);
    document_free(&document);
    App *app = drive_start();
    open_file(&app->context, "plan.json");
    assert_true(problem_has_periods(work_design(&app->work)->problem));
    return app;
}

/* Whatever has happened, the selection is a place of the minor frame that is shown. */
static void check_selection(const Work *work)
{
    const Design *design = work_selectable(work);
    const Selection *selection = &work->selection;
    assert_true(selection->minor >= 0 && selection->minor < design->problem->minor_count);
    if (!work->hold.active)
        assert_int_equal(places_nearest(design, selection->minor, selection->window).window,
                         selection->window);
}

TEST(random_input_does_no_harm_and_undo_leads_back)
{
    Random random = {(uint64_t)fixture_setting("SEED", 1)};
    int32_t edits = 0;
    for (int32_t round = 0; round < EVENTS / EVENTS_PER_FILE; round++) {
        App *app = open_round(round, &random);
        char *opened = printed(app);
        for (int32_t event = 0; event < EVENTS_PER_FILE; event++) {
            do_something(app, &random);
            check_selection(&app->work);
        }
        while (view_stack_top(&app->views))
            drive_keys(ESC);
        char *edited = printed(app);
        Document again;
        Error error;
        require(document_parse(edited, strlen(edited), &again, &error), "%s", error.message);
        assert_true(schedule_equal(&again.design.schedule, &work_design(&app->work)->schedule));
        for (; app->work.copy.history.present > 0; edits++)
            drive_keys("u");
        char *undone = printed(app);
        assert_string_equal(undone, opened);
        document_free(&again);
        free(opened);
        free(edited);
        free(undone);
    }
    assert_true(edits > EVENTS / 200);
}

RUN_TESTS(CASE(random_input_does_no_harm_and_undo_leads_back))
