#include "ui/work/lesson_progress.h"

#include "base/memory.h"
#include "formats/preferences.h"

#include <math.h>

enum { FOUND_OPTIMUM, FOUND_GREEDY };

Situation lesson_progress_situation(const LessonProgress *progress, const Design *working)
{
    const Design *design = progress->finished ? &progress->ending : working;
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
    /* The start of the last stage has all the pins that the earlier stages ask for. */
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

LessonProgress *lesson_progress_new(Lesson lesson, Message *message)
{
    LessonProgress *progress = NEW(LessonProgress);
    *progress = (LessonProgress){.lesson = lesson, .greedy = NAN};
    Error error;
    if (lesson.needs_references &&
        !worker_start(&progress->worker, find_references, &progress->lesson, &error))
        message_say(message, ROLE_BAD, "%s", error.message);
    return progress;
}

void lesson_progress_free(LessonProgress *progress)
{
    if (!progress)
        return;
    worker_stop(&progress->worker);
    lesson_free(&progress->lesson);
    design_free(&progress->ending);
    schedule_free(&progress->optimum.schedule);
    free(progress);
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

void lesson_progress_poll(LessonProgress *progress, Message *message)
{
    if (!progress->worker.running)
        return;
    Error error;
    WorkerState state = worker_poll(&progress->worker, take_reference, progress, &error);
    if (state == WORKER_FAILED)
        message_say(message, ROLE_BAD, "The lesson's solver %s; start the lesson again.",
                    error.message);
    progress->changed = state != WORKER_RUNNING;
}

static void record_score(const LessonProgress *progress, const Situation *situation,
                         Message *message)
{
    double score = progress->lesson.scored ? lesson_score(situation) : progress->finished ? 100 : 0;
    Error error;
    if (score > 0 && !(progress->lesson.scored && progress->optimum_was_shown) &&
        !preferences_note_score(progress->lesson.name, (int32_t)score, &error))
        message_say(message, ROLE_WARNING, "Your progress cannot be remembered: %s", error.message);
}

void lesson_progress_check(LessonProgress *progress, const Evaluation *working, Message *message)
{
    const Lesson *lesson = &progress->lesson;
    if (progress->finished)
        return;
    Situation situation = lesson_progress_situation(progress, working->design);
    progress->trapped = false;
    /* A goal must be met by changing the schedule, and not by changing the problem. */
    if (working->design->problem != lesson->start.problem)
        return;
    while (!progress->finished && lesson_goal_met(&situation, &lesson->stages[progress->stage])) {
        progress->finished = progress->stage + 1 == lesson->stage_count;
        progress->stage += !progress->finished;
        progress->hints_given = progress->steps_shown = 0;
    }
    if (progress->finished) {
        design_free(&progress->ending);
        progress->ending = design_copy(working->design);
    }
    progress->trapped = !progress->finished && lesson_in_trap(&situation, progress->stage);
    progress->missing = lesson_still_missing(&situation, &lesson->stages[progress->stage]);
    Design start = lesson_stage_start(lesson, progress->stage);
    progress->has_strayed = !schedule_equal(&start.schedule, &working->design->schedule);
    design_free(&start);
    if (figures_feasible(&working->figures))
        record_score(progress, &situation, message);
}

bool lesson_progress_allows_solvers(const LessonProgress *progress, Message *message)
{
    bool allowed = !progress || progress->lesson.allows_solvers || progress->finished;
    if (!allowed)
        message_say(
            message, ROLE_WARNING,
            "The solvers are off until you have finished. H gives a hint, and M shows how.");
    return allowed;
}
