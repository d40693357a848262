#include "ui/work/lesson_progress.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"
#include "formats/lesson_file.h"
#include "formats/platform_file.h"
#include "formats/preferences.h"
#include "model/puzzle.h"
#include "ui/app.h"
#include "ui/views/views.h"

#include <math.h>

enum { FOUND_OPTIMUM, FOUND_GREEDY };

Situation coach_situation(const App *app)
{
    const Coach *coach = app->coach;
    const Design *design = coach->finished ? &coach->ending : app_design(app);
    /* The texts may name tasks and clusters that a changed problem lacks. */
    if (design->problem != coach->lesson.start.problem)
        design = &coach->lesson.start;
    return (Situation){&coach->lesson, design,
                       coach->optimum.has_schedule ? coach->optimum.cost : NAN, coach->greedy};
}

static void find_references(WorkerChannel *channel, const void *context)
{
    const Lesson *lesson = context;
    /* With whatever pins the earlier stages ask for. */
    Design design = lesson_stage_start(lesson, lesson->stage_count - 1);
    for (int32_t tag = FOUND_OPTIMUM; tag <= FOUND_GREEDY; tag++) {
        SolveOptions options = solver_options(tag == FOUND_OPTIMUM ? METHOD_AUTO : METHOD_HEUR);
        options.objective = lesson->objective;
        Error error;
        if (!solver_accepts(&design, &options, &error))
            continue;
        SolveResult result = solver_run(&design, &options);
        worker_send(channel, tag, &result);
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

void coach_begin(App *app, Lesson lesson, int32_t number)
{
    app_set_work(app, (Document){.design = design_copy(&lesson.start)}, NULL,
                 number > 0      ? phrase("lesson %d", number).text
                 : lesson.scored ? "practice"
                                 : "lesson");
    app->coach = NEW(Coach);
    *app->coach = (Coach){.lesson = lesson, .number = number, .greedy = NAN};
    app->model = (PowerModel)lesson.objective;
    Error error;
    if (!worker_start(&app->coach->worker, find_references, &app->coach->lesson, &error))
        app_say(app, ROLE_BAD, "%s", error.message);
}

void coach_begin_practice(App *app, int32_t level, int64_t seed)
{
    Platform platform;
    if (!platform_built_in(0, &platform))
        return;
    coach_begin(app, puzzle_new(&platform, level, seed), 0);
    app->coach->level = level;
    platform_free(&platform);
}

int64_t coach_fresh_seed(void)
{
    /* Short enough to say aloud. */
    return random_between(&(Random){(uint64_t)clock_microseconds()}, 1, 9999);
}

void coach_end(App *app)
{
    if (!app->coach)
        return;
    worker_stop(&app->coach->worker);
    lesson_free(&app->coach->lesson);
    design_free(&app->coach->ending);
    schedule_free(&app->coach->optimum.schedule);
    free(app->coach);
    app->coach = NULL;
}

static void take_reference(void *context, int64_t tag, SolveResult result)
{
    Coach *coach = context;
    if (tag == FOUND_OPTIMUM) {
        coach->optimum = result;
        return;
    }
    coach->greedy = result.cost;
    schedule_free(&result.schedule);
}

void coach_work(App *app)
{
    Error error;
    if (!app->coach || !app->coach->worker.running)
        return;
    WorkerState state = worker_poll(&app->coach->worker, take_reference, app->coach, &error);
    if (state == WORKER_FAILED)
        app_say(app, ROLE_BAD, "The lesson's solver %s; start the lesson again.", error.message);
    if (state != WORKER_RUNNING)
        coach_follow_work(app);
}

static void remember(App *app, const Situation *situation)
{
    const Coach *coach = app->coach;
    double score = coach->lesson.scored ? lesson_score(situation) : coach->finished ? 100 : 0;
    Error error;
    if (score > 0 && !(coach->lesson.scored && coach->was_shown) &&
        figures_feasible(&app->figures) &&
        !preferences_note_score(coach->lesson.name, (int32_t)score, &error))
        app_say(app, ROLE_WARNING, "Your progress cannot be remembered: %s", error.message);
}

void coach_follow_work(App *app)
{
    Coach *coach = app->coach;
    if (!coach || coach->finished)
        return;
    Situation situation = coach_situation(app);
    coach->trapped = false;
    /* A goal is met by the schedule, not by changing what was asked. */
    if (app_design(app)->problem != coach->lesson.start.problem)
        return;
    while (!coach->finished && lesson_goal_met(&situation, &coach->lesson.stages[coach->stage])) {
        coach->finished = coach->stage + 1 == coach->lesson.stage_count;
        coach->stage += !coach->finished;
        coach->hints_given = coach->steps_shown = 0;
    }
    if (coach->finished) {
        design_free(&coach->ending);
        coach->ending = design_copy(app_design(app));
    }
    coach->trapped = !coach->finished && lesson_in_trap(&situation, coach->stage);
    remember(app, &situation);
}

static Coach *running_coach(App *app)
{
    if (!app->coach)
        app_say(app, ROLE_WARNING, "This key is for lessons. L lists them.");
    else if (app->coach->finished)
        app_say(app, ROLE_TEXT, "The goal is met. G goes on, and Z starts again.");
    return app->coach && !app->coach->finished ? app->coach : NULL;
}

void coach_hint(App *app, int32_t unused)
{
    (void)unused;
    Coach *coach = running_coach(app);
    if (!coach)
        return;
    /* After the last hint, the stage's own text comes round again. */
    coach->hints_given =
        (coach->hints_given + 1) % (coach->lesson.stages[coach->stage].hints.count + 1);
    coach->trapped = false;
}

static void show_polish(App *app)
{
    if (advice_has_news(app) && !advice_is_outdated(app) && !app->advice.worker.running) {
        advice_accept(app, 0);
        return;
    }
    if (!app->advice.worker.running)
        advice_run(app, METHOD_POLISH);
    app_say(app, ROLE_ACCENT,
            "Polishing, as o does. When it is done, M or a accepts the proposal.");
}

static void show_step(App *app, const Steps *steps)
{
    Coach *coach = app->coach;
    Step step = steps->items[coach->steps_shown];
    if (step.kind == STEP_POLISH) {
        show_polish(app);
        return;
    }
    int32_t number = ++coach->steps_shown;
    Design design = app_edit(app);
    Error checked_when_read;
    lesson_take_step(&design, step, &checked_when_read);
    Phrase words = lesson_describe_step(design.problem, step);
    app_push(app, design, words.text);
    cursor_to_task(app, step.task);
    app_say(app, ROLE_ACCENT, "Step %d of %d: %s.%s", number, steps->count, words.text,
            number < steps->count ? " M shows the next." : "");
}

static void show_optimum(App *app)
{
    Coach *coach = app->coach;
    if (!coach->optimum.has_schedule) {
        app_say(app, ROLE_WARNING, "The solver is still looking for the optimum.");
        return;
    }
    Design design = design_copy(&coach->lesson.start);
    design_set_schedule(&design, schedule_copy(&coach->optimum.schedule));
    coach->was_shown = true;
    app_push(app, design, "Show the optimum, which earns no score");
}

void coach_show(App *app, int32_t unused)
{
    (void)unused;
    Coach *coach = running_coach(app);
    if (coach && coach->lesson.scored)
        show_optimum(app);
    if (!coach || coach->lesson.scored)
        return;
    const Steps *steps = &coach->lesson.stages[coach->stage].solution;
    bool on_track = coach->steps_shown > 0 && coach->steps_shown < steps->count &&
                    coach->shown_id == history_present(&app->history)->id;
    if (!on_track) {
        coach->steps_shown = 0;
        if (app_commit(app, lesson_stage_start(&coach->lesson, coach->stage),
                       "Go to where the worked solution starts. M shows its first step"))
            return;
    }
    show_step(app, steps);
    coach->shown_id = history_present(&app->history)->id;
}

void coach_restart(App *app, int32_t unused)
{
    (void)unused;
    Coach *coach = app->coach;
    if (!coach) {
        running_coach(app);
        return;
    }
    coach->finished = false;
    coach->stage = coach->hints_given = coach->steps_shown = 0;
    Design start = design_copy(&coach->lesson.start);
    app_push(app, start, "Restart the lesson");
    cursor_start(app);
}

void coach_next(App *app, int32_t unused)
{
    const Coach *coach = app->coach;
    Lesson lesson;
    Error past_the_last;
    if (coach && coach->level > 0)
        coach_begin_practice(app, coach->level, coach_fresh_seed());
    else if (coach && coach->number > 0 &&
             lesson_load(phrase("%d", coach->number + 1).text, &lesson, &past_the_last))
        coach_begin(app, lesson, coach->number + 1);
    else
        lessons_open(app, unused);
}
