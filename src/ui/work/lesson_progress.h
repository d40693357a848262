/* How far the learner has come in the open lesson or practice puzzle. A lesson has stages, and each
 * stage has a goal, hints, a worked solution, and perhaps a trap: a tempting move that fails. */
#pragma once

#include "model/lesson.h"
#include "ui/widgets/message.h"
#include "ui/work/evaluation.h"
#include "worker/worker.h"

typedef struct {
    Lesson lesson;
    int32_t number; /* of a built-in lesson, or 0 */
    int32_t level;  /* the difficulty of a practice puzzle, or 0 */
    int32_t stage;
    bool finished, trapped;
    bool has_strayed; /* the schedule is not the one that the stage's worked solution starts from */
    Phrase missing;   /* what keeps the stage's goal from being met */
    Design ending;    /* the design that met the last goal, which the closing text is about */
    bool optimum_was_shown; /* the puzzle then earns no score */
    int32_t hints_given;
    int32_t steps_shown;    /* of the worked solution */
    int64_t shown_revision; /* of the working copy after the last of those steps */
    /* Goals and texts refer to the optimum and to the greedy method's result, which this finds. */
    Worker worker;
    SolveResult optimum;
    double greedy;
    bool changed; /* the worker has ended since app_follow_changes last looked */
} LessonProgress;

/* Takes over the lesson, and starts the worker if it is needed. */
LessonProgress *lesson_progress_new(Lesson lesson, Message *message);
/* Takes what the worker has found. */
void lesson_progress_poll(LessonProgress *progress, Message *message);
/* Moves on through the stages whose goals the working copy meets, and records the score. */
void lesson_progress_check(LessonProgress *progress, const Evaluation *working, Message *message);
/* What the figures in the lesson's texts are computed from. */
Situation lesson_progress_situation(const LessonProgress *progress, const Design *working);

/* These two also accept NULL, which stands for work outside a lesson. */
void lesson_progress_free(LessonProgress *progress);
/* A lesson may forbid the solvers until it is finished. If so, this says so and returns false. */
bool lesson_progress_allows_solvers(const LessonProgress *progress, Message *message);
