/* A lesson: a problem, and stages that each set a goal. Its texts and goals speak of named
 * figures, which are computed from the learner's schedule. */
#pragma once

#include "base/buffer.h"
#include "model/design.h"

typedef enum { STEP_MOVE, STEP_SWAP, STEP_UNPLACE, STEP_PIN, STEP_POLISH } StepKind;

enum { NEW_WINDOW = -2 };

typedef struct {
    StepKind kind;
    int32_t task, other;
    int32_t window, cluster; /* of a move */
} Step;

typedef struct {
    Step *items;
    int32_t count;
} Steps;

typedef struct {
    char **items;
    int32_t count;
} Texts;

/* Its goal is met when the schedule is feasible and every condition holds. */
typedef struct {
    char *text, *goal, *trap_text;
    Texts conditions, hints;
    Texts trap_signs;     /* conditions by which other ways into the trap are known; may be none */
    Steps solution, trap; /* each from where the earlier stages' solutions lead */
} Stage;

/* A zeroed Lesson may be freed. */
typedef struct {
    char *name; /* under which progress is remembered */
    char *title, *why;
    Design start;
    Objective objective;
    bool allows_solvers;
    bool scored; /* practice, which has no worked solution but the optimum */
    Stage *stages;
    int32_t stage_count;
    double model_error_w[MODEL_COUNT];
} Lesson;

/* What figures are computed from. The two costs are NAN until a solver has found them. */
typedef struct {
    const Lesson *lesson;
    const Design *design;
    double optimum, greedy;
} Situation;

void lesson_free(Lesson *lesson);

/* Adds the text with each {figure} filled in. Fails on a figure that does not exist. */
bool lesson_expand(const Situation *situation, const char *text, Buffer *out, Error *error);
/* A condition is two figures or numbers with <, <=, =, >= or > between them. */
bool lesson_test(const Situation *situation, const char *condition, bool *holds, Error *error);
bool lesson_all_hold(const Situation *situation, const Texts *conditions);
bool lesson_goal_met(const Situation *situation, const Stage *stage);
bool lesson_in_trap(const Situation *situation, int32_t stage);
/* How much of the way from the start to the optimum has been gone: 0 to 100. NAN until the optimum
 * is known, and for a schedule that breaks a rule. */
double lesson_score(const Situation *situation);

/* Where a step takes its task; fails when that window is missing or full. */
bool lesson_step_target(const Design *design, Step step, Seat *target, Error *error);
/* Any step but polishing, which takes a solver. */
bool lesson_take_step(Design *design, Step step, Error *error);
Phrase lesson_describe_step(const Problem *problem, Step step);
/* The start after the solutions of the stages before `stage`. The caller frees it. */
Design lesson_stage_start(const Lesson *lesson, int32_t stage);
