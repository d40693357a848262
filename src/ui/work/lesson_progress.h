/* Runs a lesson inside the designer: checks its goal, gives hints and shows the worked solution. */
#pragma once

#include "model/lesson.h"
#include "ui/widgets/view.h"

typedef struct LessonProgress {
    Lesson lesson;
    int32_t number; /* of a built-in lesson, else 0 */
    int32_t level;  /* of practice, else 0 */
    int32_t stage;
    bool finished, trapped;
    Design ending;  /* what met the last goal; the closing text speaks of it */
    bool was_shown; /* practice then earns no score */
    int32_t hints_given;
    int32_t steps_shown;
    int64_t shown_id; /* the revision that the last shown step led to */
    Worker worker;    /* finds the two below */
    SolveResult optimum;
    double greedy;
} LessonProgress;

/* These drop the present work without asking. The first takes over the lesson. */
void lesson_progress_begin(App *app, Lesson lesson, int32_t number);
void lesson_progress_begin_practice(App *app, int32_t level, int64_t seed);
int64_t lesson_progress_fresh_seed(void);

/* These do nothing outside a lesson. */
void lesson_progress_end(App *app);
void lesson_progress_work(App *app);
void lesson_progress_follow_work(App *app);

Situation lesson_progress_situation(const App *app);

/* Actions. */
void lesson_progress_hint(App *app, int32_t unused);
void lesson_progress_show(App *app, int32_t unused);
void lesson_progress_restart(App *app, int32_t unused);
void lesson_progress_next(App *app, int32_t unused);
