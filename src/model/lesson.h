/* A lesson is a starting design and a series of stages, each of which sets the learner a goal. Its
 * texts and conditions can refer to figures by name, such as "sm" or "slack", which are computed
 * from the learner's schedule. coolframe(5) lists them. */
#pragma once

#include "base/buffer.h"
#include "model/design.h"

typedef enum { STEP_MOVE, STEP_SWAP, STEP_UNPLACE, STEP_PIN, STEP_SLICE, STEP_POLISH } StepKind;

/* As the window of a move, this adds a window at the end. */
enum { NEW_WINDOW = -2 };

typedef struct {
    StepKind kind;
    int32_t task, other;
    int32_t window, cluster; /* where a move takes the task */
    int32_t minor;           /* in which a move drops it, or NONE for the one that it starts in */
    int32_t slices;          /* into which STEP_SLICE cuts it */
} Step;

typedef struct {
    Step *items;
    int32_t count;
} Steps;

typedef struct {
    char **items;
    int32_t count;
} Texts;

/* The goal of a stage is met when the schedule is feasible and every condition holds. Its trap is a
 * tempting mistake, which `trap_text` explains when the learner makes it. */
typedef struct {
    char *text, *goal, *trap_text;
    Texts conditions, hints;
    Texts trap_conditions; /* conditions that detect the mistake; may be empty */
    Steps solution, trap;  /* both start where the earlier stages' solutions end */
} Stage;

/* A zeroed Lesson may be freed. */
typedef struct {
    char *name; /* the name under which progress is remembered */
    char *title, *why;
    Design start;
    Objective objective;
    bool allows_solvers;
    bool needs_references; /* it names a figure that a solver has to find */
    bool scored;           /* a practice puzzle, which has a score and no worked solution */
    Stage *stages;
    int32_t stage_count;
    double model_error_w[MODEL_COUNT];
} Lesson;

/* Everything that a lesson's figures are computed from. `optimum` and `greedy` are the costs of the
 * best schedule and of the greedy method's. They are NAN until a solver has found them. */
typedef struct {
    const Lesson *lesson;
    const Design *design;
    double optimum, greedy;
} Situation;

void lesson_free(Lesson *lesson);

/* Whether a text or a condition may name a figure that depends on the optimum or the greedy method.
 */
bool lesson_names_reference(const char *text);
/* Appends the text to `out`, with each {figure} replaced by its value and each {{ by {. Fails on an
 * unknown figure. */
bool lesson_expand(const Situation *situation, const char *text, Buffer *out, Error *error);
/* Evaluates a condition: two figures or numbers with <, <=, =, >= or > between them. */
bool lesson_test(const Situation *situation, const char *condition, bool *holds, Error *error);
bool lesson_all_hold(const Situation *situation, const Texts *conditions);
bool lesson_goal_met(const Situation *situation, const Stage *stage);
/* Says in a sentence what keeps the goal from being met: the first rule that is broken, or else the
 * first condition that does not hold. It is empty if the goal is met. */
Phrase lesson_still_missing(const Situation *situation, const Stage *stage);
bool lesson_in_trap(const Situation *situation, int32_t stage);
/* Returns how far the learner has come from the starting cost to the optimum, from 0 to 100. It is
 * NAN until the optimum is known, and for a schedule that breaks a rule. */
double lesson_score(const Situation *situation);

/* Finds the seat to which a step takes its task. Fails if that window is missing or full. */
bool lesson_step_target(const Design *design, Step step, Seat *target, Error *error);
/* Applies a step to the design. STEP_POLISH needs a solver, so the caller must handle it. */
bool lesson_take_step(Design *design, Step step, Error *error);
Phrase lesson_describe_step(const Problem *problem, Step step);
/* Returns the starting design with the solutions of all earlier stages applied. The caller frees
 * it. */
Design lesson_stage_start(const Lesson *lesson, int32_t stage);
