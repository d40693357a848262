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

Situation lesson_progress_situation(const App *app)
{
    const LessonProgress *progress = app->progress;
    const Design *design = progress->finished ? &progress->ending : app_design(app);
    /* The texts may name tasks and clusters that a changed problem lacks. */
    if (design->problem != progress->lesson.start.problem)
        design = &progress->lesson.start;
    return (Situation){&progress->lesson, design,
                       progress->optimum.has_schedule ? progress->optimum.cost : NAN,
                       progress->greedy};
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

void lesson_progress_begin(App *app, Lesson lesson, int32_t number)
{
    app_set_work(app, (Document){.design = design_copy(&lesson.start)}, NULL,
                 number > 0      ? phrase("lesson %d", number).text
                 : lesson.scored ? "practice"
                                 : "lesson");
    app->progress = NEW(LessonProgress);
    *app->progress = (LessonProgress){.lesson = lesson, .number = number, .greedy = NAN};
    app->model = (PowerModel)lesson.objective;
    Error error;
    if (!worker_start(&app->progress->worker, find_references, &app->progress->lesson, &error))
        app_say(app, ROLE_BAD, "%s", error.message);
}

void lesson_progress_begin_practice(App *app, int32_t level, int64_t seed)
{
    Platform platform;
    if (!platform_built_in(0, &platform))
        return;
    lesson_progress_begin(app, puzzle_new(&platform, level, seed), 0);
    app->progress->level = level;
    platform_free(&platform);
}

int64_t lesson_progress_fresh_seed(void)
{
    /* Short enough to say aloud. */
    return random_between(&(Random){(uint64_t)clock_microseconds()}, 1, 9999);
}

void lesson_progress_end(App *app)
{
    if (!app->progress)
        return;
    worker_stop(&app->progress->worker);
    lesson_free(&app->progress->lesson);
    design_free(&app->progress->ending);
    schedule_free(&app->progress->optimum.schedule);
    free(app->progress);
    app->progress = NULL;
}

static void take_reference(void *context, int64_t tag, SolveResult result)
{
    LessonProgress *progress = context;
    if (tag == FOUND_OPTIMUM) {
        progress->optimum = result;
        return;
    }
    progress->greedy = result.cost;
    schedule_free(&result.schedule);
}

void lesson_progress_work(App *app)
{
    Error error;
    if (!app->progress || !app->progress->worker.running)
        return;
    WorkerState state = worker_poll(&app->progress->worker, take_reference, app->progress, &error);
    if (state == WORKER_FAILED)
        app_say(app, ROLE_BAD, "The lesson's solver %s; start the lesson again.", error.message);
    if (state != WORKER_RUNNING)
        lesson_progress_follow_work(app);
}

static void remember(App *app, const Situation *situation)
{
    const LessonProgress *progress = app->progress;
    double score = progress->lesson.scored ? lesson_score(situation) : progress->finished ? 100 : 0;
    Error error;
    if (score > 0 && !(progress->lesson.scored && progress->was_shown) &&
        figures_feasible(&app->figures) &&
        !preferences_note_score(progress->lesson.name, (int32_t)score, &error))
        app_say(app, ROLE_WARNING, "Your progress cannot be remembered: %s", error.message);
}

void lesson_progress_follow_work(App *app)
{
    LessonProgress *progress = app->progress;
    if (!progress || progress->finished)
        return;
    Situation situation = lesson_progress_situation(app);
    progress->trapped = false;
    /* A goal is met by the schedule, not by changing what was asked. */
    if (app_design(app)->problem != progress->lesson.start.problem)
        return;
    while (!progress->finished &&
           lesson_goal_met(&situation, &progress->lesson.stages[progress->stage])) {
        progress->finished = progress->stage + 1 == progress->lesson.stage_count;
        progress->stage += !progress->finished;
        progress->hints_given = progress->steps_shown = 0;
    }
    if (progress->finished) {
        design_free(&progress->ending);
        progress->ending = design_copy(app_design(app));
    }
    progress->trapped = !progress->finished && lesson_in_trap(&situation, progress->stage);
    remember(app, &situation);
}

static LessonProgress *unfinished_lesson(App *app)
{
    if (!app->progress)
        app_say(app, ROLE_WARNING, "This key is for lessons. L lists them.");
    else if (app->progress->finished)
        app_say(app, ROLE_TEXT, "The goal is met. G goes on, and Z starts again.");
    return app->progress && !app->progress->finished ? app->progress : NULL;
}

void lesson_progress_hint(App *app, int32_t unused)
{
    (void)unused;
    LessonProgress *progress = unfinished_lesson(app);
    if (!progress)
        return;
    /* After the last hint, the stage's own text comes round again. */
    progress->hints_given =
        (progress->hints_given + 1) % (progress->lesson.stages[progress->stage].hints.count + 1);
    progress->trapped = false;
}

static void show_polish(App *app)
{
    if (proposal_has_news(app) && !proposal_is_outdated(app) && !app->proposal.worker.running) {
        proposal_accept(app, 0);
        return;
    }
    if (!app->proposal.worker.running)
        proposal_run(app, METHOD_POLISH);
    app_say(app, ROLE_ACCENT,
            "Polishing, as o does. When it is done, M or a accepts the proposal.");
}

static void show_step(App *app, const Steps *steps)
{
    LessonProgress *progress = app->progress;
    Step step = steps->items[progress->steps_shown];
    if (step.kind == STEP_POLISH) {
        show_polish(app);
        return;
    }
    int32_t number = ++progress->steps_shown;
    Design design = app_edit(app);
    Error checked_when_read;
    lesson_take_step(&design, step, &checked_when_read);
    Phrase words = lesson_describe_step(design.problem, step);
    app_push(app, design, words.text);
    selection_to_task(app, step.task);
    app_say(app, ROLE_ACCENT, "Step %d of %d: %s.%s", number, steps->count, words.text,
            number < steps->count ? " M shows the next." : "");
}

static void show_optimum(App *app)
{
    LessonProgress *progress = app->progress;
    if (!progress->optimum.has_schedule) {
        app_say(app, ROLE_WARNING, "The solver is still looking for the optimum.");
        return;
    }
    Design design = design_copy(&progress->lesson.start);
    design_set_schedule(&design, schedule_copy(&progress->optimum.schedule));
    progress->was_shown = true;
    app_push(app, design, "Show the optimum, which earns no score");
}

void lesson_progress_show(App *app, int32_t unused)
{
    (void)unused;
    LessonProgress *progress = unfinished_lesson(app);
    if (progress && progress->lesson.scored)
        show_optimum(app);
    if (!progress || progress->lesson.scored)
        return;
    const Steps *steps = &progress->lesson.stages[progress->stage].solution;
    bool on_track = progress->steps_shown > 0 && progress->steps_shown < steps->count &&
                    progress->shown_id == history_present(&app->history)->id;
    if (!on_track) {
        progress->steps_shown = 0;
        if (app_commit(app, lesson_stage_start(&progress->lesson, progress->stage),
                       "Go to where the worked solution starts. M shows its first step"))
            return;
    }
    show_step(app, steps);
    progress->shown_id = history_present(&app->history)->id;
}

void lesson_progress_restart(App *app, int32_t unused)
{
    (void)unused;
    LessonProgress *progress = app->progress;
    if (!progress) {
        unfinished_lesson(app);
        return;
    }
    progress->finished = false;
    progress->stage = progress->hints_given = progress->steps_shown = 0;
    Design start = design_copy(&progress->lesson.start);
    app_push(app, start, "Restart the lesson");
    selection_start(app);
}

void lesson_progress_next(App *app, int32_t unused)
{
    const LessonProgress *progress = app->progress;
    Lesson lesson;
    Error past_the_last;
    if (progress && progress->level > 0)
        lesson_progress_begin_practice(app, progress->level, lesson_progress_fresh_seed());
    else if (progress && progress->number > 0 &&
             lesson_load(phrase("%d", progress->number + 1).text, &lesson, &past_the_last))
        lesson_progress_begin(app, lesson, progress->number + 1);
    else
        lessons_open(app, unused);
}
