/* Actions for lessons: hints, the worked solution step by step, starting again and going on. */
#include "formats/lesson_file.h"
#include "ui/action_handlers.h"
#include "ui/views/lessons.h"

/* The lesson, if its goal is still to be met. Otherwise it says why not, and returns NULL. */
static LessonProgress *unfinished_lesson(App *app)
{
    Work *work = &app->work;
    if (!work->progress)
        message_say(&app->message, ROLE_WARNING, "This key is for lessons. L lists them.");
    else if (work->progress->finished)
        message_say(&app->message, ROLE_TEXT, "The goal is met. G goes on, and Z starts again.");
    return work->progress && !work->progress->finished ? work->progress : NULL;
}

void action_hint(App *app, int32_t unused)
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
    Work *work = &app->work;
    if (proposal_differs(&work->proposal, &work->copy) &&
        !proposal_is_outdated(&work->proposal, &work->copy) && !work->proposal.worker.running) {
        action_accept(app, 0);
        return;
    }
    if (!work->proposal.worker.running)
        action_solve(app, METHOD_POLISH);
    message_say(&app->message, ROLE_ACCENT,
                "Polishing, as o does. When it is done, M or a accepts the proposal.");
}

static void show_step(App *app, const Steps *steps)
{
    Work *work = &app->work;
    LessonProgress *progress = work->progress;
    Step step = steps->items[progress->steps_shown];
    if (step.kind == STEP_POLISH) {
        show_polish(app);
        return;
    }
    int32_t number = ++progress->steps_shown;
    Design design = working_copy_draft(&work->copy);
    Error checked_when_read;
    lesson_take_step(&design, step, &checked_when_read);
    Phrase words = lesson_describe_step(design.problem, step);
    working_copy_push(&work->copy, &app->message, design, words.text);
    work_select_task(work, step.task);
    message_say(&app->message, ROLE_ACCENT, "Step %d of %d: %s.%s", number, steps->count,
                words.text, number < steps->count ? " M shows the next." : "");
}

static void show_optimum(App *app)
{
    LessonProgress *progress = app->work.progress;
    if (!progress->optimum.has_schedule) {
        message_say(&app->message, ROLE_WARNING, "The solver is still looking for the optimum.");
        return;
    }
    Design design = design_copy(&progress->lesson.start);
    design_set_schedule(&design, schedule_copy(&progress->optimum.schedule));
    progress->optimum_was_shown = true;
    working_copy_push(&app->work.copy, &app->message, design,
                      "Show the optimum, which earns no score");
}

void action_show_solution(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    LessonProgress *progress = unfinished_lesson(app);
    if (progress && progress->lesson.scored)
        show_optimum(app);
    if (!progress || progress->lesson.scored)
        return;
    const Steps *steps = &progress->lesson.stages[progress->stage].solution;
    bool on_track = progress->steps_shown > 0 && progress->steps_shown < steps->count &&
                    progress->shown_revision == working_copy_revision(&work->copy);
    if (!on_track) {
        progress->steps_shown = 0;
        if (working_copy_commit(&work->copy, &app->message,
                                lesson_stage_start(&progress->lesson, progress->stage),
                                "Go to where the worked solution starts. M shows its first step"))
            return;
    }
    show_step(app, steps);
    progress->shown_revision = working_copy_revision(&work->copy);
}

void action_restart_lesson(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    LessonProgress *progress = work->progress;
    if (!progress) {
        unfinished_lesson(app);
        return;
    }
    progress->finished = false;
    progress->stage = progress->hints_given = progress->steps_shown = 0;
    Design start = design_copy(&progress->lesson.start);
    working_copy_push(&work->copy, &app->message, start, "Restart the lesson");
    selection_start(&work->selection, &work->copy.evaluation);
}

void action_next_lesson(App *app, int32_t unused)
{
    (void)unused;
    const LessonProgress *progress = app->work.progress;
    Lesson lesson;
    Error past_the_last;
    if (progress && progress->level > 0)
        lessons_begin_practice(&app->context, progress->level, lessons_fresh_seed());
    else if (progress && progress->number > 0 &&
             lesson_load(phrase("%d", progress->number + 1).text, &lesson, &past_the_last))
        lessons_begin(&app->context, lesson, progress->number + 1);
    else
        lessons_open(&app->context);
}
