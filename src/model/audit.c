#include "model/audit.h"

#include "base/memory.h"
#include "model/fold.h"

#include <math.h>

static void add(Findings *findings, Finding finding)
{
    APPEND(findings->items, findings->count, findings->capacity, finding);
}

static void audit_claims(Findings *findings, const Design *design, bool feasible)
{
    const Claims *claims = &design->claims;
    if (claims->has_flag && claims->feasible != feasible)
        add(findings,
            (Finding){FINDING_FLAG, NONE, NONE, .claimed = claims->feasible, .actual = feasible});
    if (claims->has_objective && design->schedule.window_count > 0) {
        double actual =
            objective_value(design->problem, claims->objective,
                            objective_cost(design->problem, &design->schedule, claims->objective));
        /* Solvers print few digits, and those of the paper's authors use single precision. */
        if (fabs(actual - claims->value) > 1e-4 * fmax(1, fabs(actual)))
            add(findings,
                (Finding){FINDING_VALUE, NONE, NONE, .claimed = claims->value, .actual = actual});
    }
    if (claims->stale_windows)
        add(findings, (Finding){.kind = FINDING_STALE_WINDOWS, .task = NONE, .window = NONE});
    for (int32_t i = 0; i < claims->wrong_time_count; i++) {
        const WrongTime *wrong = &claims->wrong_times[i];
        add(findings, (Finding){FINDING_TIME, wrong->task, NONE, .stated_time = wrong->stated,
                                .correct_time = wrong->actual});
    }
}

static void audit_jitter(Findings *findings, const Problem *problem, const Timeline *timeline)
{
    TaskSlots by_task = timeline_by_task(problem, timeline);
    for (int32_t task = 0; task < problem->task_count; task++) {
        Duration jitter = timeline_jitter(problem, timeline, &by_task, task);
        if (jitter > 0)
            add(findings, (Finding){FINDING_JITTER, task, NONE, .stated_time = jitter});
    }
    task_slots_free(&by_task);
}

Findings audit_design(const Design *design, bool feasible)
{
    Findings findings = {0};
    if (design->foreign)
        add(&findings, (Finding){.kind = FINDING_FOREIGN, .task = NONE, .window = NONE});
    audit_claims(&findings, design, feasible);
    for (int32_t j = 0; j < design->schedule.window_count; j++) {
        const Window *window = &design->schedule.windows[j];
        Duration tight = window_tight_length(design->problem, window);
        if (window->count == 0 || window->length > tight)
            add(&findings, (Finding){window->count == 0 ? FINDING_EMPTY : FINDING_PADDED, NONE, j,
                                     .stated_time = window->length, .correct_time = tight});
    }
    findings.repairable = findings.count > 0 && !design->foreign;
    if (design->foreign)
        audit_jitter(&findings, design->problem, design->foreign);
    if (design->problem->frame % design->problem->tick != 0)
        add(&findings, (Finding){.kind = FINDING_FRAME_OFF_TICK, .task = NONE, .window = NONE});
    return findings;
}

const char *finding_code(FindingKind kind)
{
    static const char *const codes[] = {"false-flag",    "false-objective", "false-time",
                                        "padded-window", "empty-window",    "frame-off-tick",
                                        "jitter",        "not-editable",    "stale-windows"};
    return codes[kind];
}

static Phrase padding_message(const Design *design, const Finding *finding)
{
    const Problem *problem = design->problem;
    Window window = design->schedule.windows[finding->window];
    double padded = power_window_energy(problem, &window, MODEL_SM);
    window.length = finding->correct_time;
    double watts =
        (padded - power_window_energy(problem, &window, MODEL_SM)) / (double)problem->frame;
    Phrase text = phrase("W%d is padded by %s", finding->window + 1,
                         duration_text(finding->stated_time - finding->correct_time).text);
    return isnan(watts) ? text : phrase("%s, which changes SM by %+.3f W", text.text, watts);
}

Phrase audit_frame_off_tick(const Problem *problem)
{
    Duration past = problem->frame % problem->tick;
    if (past == 0)
        return (Phrase){""};
    return phrase("The %s frame is not a whole number of %s ticks, so its last idle window ends %s "
                  "past a tick",
                  duration_text(problem->frame).text, duration_text(problem->tick).text,
                  duration_text(past).text);
}

static Phrase foreign_message(const Design *design)
{
    Schedule folded = schedule_blank(&design->schedule);
    /* Folding leaves out the empty windows at the end, which are all that can be wrong then. */
    Phrase reason = {"its empty windows run past the end of the frame"};
    if (design->claims.obstacle.text[0])
        reason = design->claims.obstacle;
    else
        fold_timeline(design->problem, design->foreign, &folded, &reason);
    schedule_free(&folded);
    return phrase("This schedule cannot be edited, because %s", reason.text);
}

static Phrase time_message(const Problem *problem, const Finding *finding)
{
    bool whole = false;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        whole |= problem_option(problem, finding->task, k)->time == finding->correct_time;
    return phrase("The file gives %s %s, but on its cluster %s takes %s",
                  text_abridged(problem->tasks[finding->task].name).text,
                  duration_text(finding->stated_time).text, whole ? "it" : "each of its slices",
                  duration_text(finding->correct_time).text);
}

Phrase finding_message(const Design *design, const Finding *finding)
{
    switch (finding->kind) {
    case FINDING_FLAG:
        return phrase("The file says that the schedule is %s",
                      finding->claimed > 0 ? "feasible, but it is not"
                                           : "infeasible, but it keeps every rule");
    case FINDING_VALUE:
        return phrase("The file gives its %s objective as %.6g, but the schedule has %.6g",
                      objective_name(design->claims.objective), finding->claimed, finding->actual);
    case FINDING_TIME:
        return time_message(design->problem, finding);
    case FINDING_FOREIGN:
        return foreign_message(design);
    case FINDING_STALE_WINDOWS:
        return phrase("The file's coolframe.repeatingWindows do not match its solution.windows, so "
                      "only solution.windows were read");
    case FINDING_PADDED:
        return padding_message(design, finding);
    case FINDING_FRAME_OFF_TICK:
        return audit_frame_off_tick(design->problem);
    case FINDING_JITTER:
        return phrase("The time from one start of %s to the next varies by %s",
                      text_abridged(design->problem->tasks[finding->task].name).text,
                      duration_text(finding->stated_time).text);
    case FINDING_EMPTY:
        break;
    }
    return phrase("W%d is empty: it costs no power, but takes %s of %s", finding->window + 1,
                  duration_text(finding->stated_time).text,
                  problem_has_periods(design->problem) ? "each of its minor frames" : "the frame");
}

void audit_repair(Design *design)
{
    schedule_tighten(design->problem, &design->schedule);
    design_drop_claims(design);
}
