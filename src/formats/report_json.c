#include "formats/report_json.h"

#include "formats/changes_json.h"
#include "formats/config/configuration.h"
#include "formats/json/json_text.h"
#include "formats/json/json_value.h"
#include "model/assumptions.h"
#include "model/audit.h"
#include "model/margins.h"

#include <stdlib.h>

static void add_message(cJSON *list, const char *code, Phrase message)
{
    if (!message.text[0])
        return;
    cJSON *item = json_append(list, cJSON_CreateObject());
    json_set_text(item, "code", code);
    json_set_text(item, "message", message.text);
}

static cJSON *notes_json(const Design *design, const Figures *figures)
{
    cJSON *notes = cJSON_CreateArray();
    Findings findings = audit_design(design, figures_feasible(figures));
    for (int32_t i = 0; i < findings.count; i++)
        add_message(notes, finding_code(findings.items[i].kind),
                    finding_message(design, &findings.items[i]));
    free(findings.items);
    Assumptions assumed = assumptions_of(design->problem);
    add_message(notes, "assumed-kernel", assumed.sentences[ASSUMED_KERNEL]);
    add_message(notes, "assumed-platform", assumed.sentences[ASSUMED_PLATFORM]);
    add_message(notes, "missing-coefficients", figures_missing_coefficients(design->problem));
    if (figures->temperature.extrapolated || figures->temperature.long_frame)
        add_message(notes, "rough-temperature", figures_temperature(design->problem, figures));
    return notes;
}

static const char *model_key(PowerModel model)
{
    static const char *const keys[MODEL_COUNT] = {"sm", "lr", "lr_ub", "ism"};
    return keys[model];
}

static cJSON *figures_json(const char *path, const Design *design, const Figures *figures)
{
    const Problem *problem = design->problem;
    cJSON *report = cJSON_CreateObject();
    json_set_text(report, "file", path);
    json_set(report, "feasible", cJSON_CreateBool(figures_feasible(figures)));
    cJSON *violations = json_set(report, "violations", cJSON_CreateArray());
    for (int32_t i = 0; i < figures->violations.count; i++) {
        const Violation *violation = &figures->violations.items[i];
        add_message(violations, rule_code(violation->rule),
                    violation_message(problem, &design->schedule, violation));
    }
    json_set_duration(report, "frame_ms", problem->frame);
    json_set_duration(report, "used_ms", figures->used);
    json_set_duration(report, "minor_frame_ms", problem_minor(problem));
    json_set_integer(report, "minor_frames", problem->minor_count);
    json_set(report, "editable", cJSON_CreateBool(!design->foreign));
    json_set(report, "platform",
             problem->platform ? cJSON_CreateString(problem->platform) : cJSON_CreateNull());
    /* A number that is not known prints as null. */
    json_set(report, "idle_w", cJSON_CreateNumber(problem->idle_w));
    cJSON *above_idle = json_ensure_object(report, "above_idle_w");
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        json_set(above_idle, model_key(model), cJSON_CreateNumber(figures->above_idle[model]));
    json_set(report, "temperature_c", cJSON_CreateNumber(figures->temperature.celsius));
    cJSON *kernels = json_ensure_object(report, "assumed_kernels");
    for (int32_t task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].lent_kernel)
            cJSON_AddStringToObject(kernels, problem->tasks[task].name,
                                    problem->tasks[task].lent_kernel);
    json_set(report, "notes", notes_json(design, figures));
    return report;
}

static cJSON *ranking_json(const char *path, const Design *design, const RankingRow *row,
                           const Problem *base)
{
    cJSON *report = figures_json(path, design, &row->figures);
    json_set(report, "same_problem", cJSON_CreateBool(row->comparable));
    json_set(report, "difference",
             row->comparable ? cJSON_CreateNull() : cJSON_CreateString(row->difference.text));
    json_set_duration(report, "slack_ms", row->slack);
    json_set(report, "gap_percent", cJSON_CreateNumber(row->gap));
    json_set(report, "changes", changes_json(&row->changes));
    cJSON *ranks = json_ensure_object(report, "rank");
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        json_set(ranks, model_key(model),
                 row->ranks[model] > 0 ? cJSON_CreateNumber(row->ranks[model])
                                       : cJSON_CreateNull());
    cJSON *moved =
        json_set(report, "moved", row->comparable ? cJSON_CreateArray() : cJSON_CreateNull());
    for (int32_t task = 0; task < base->task_count && row->comparable; task++)
        if (row->moved[task])
            json_append(moved, cJSON_CreateString(base->tasks[task].name));
    return report;
}

static cJSON *margins_json(const Design *design, const Figures *figures)
{
    Margins margins = margins_of(design, figures);
    if (!margins.tasks)
        return cJSON_CreateNull();
    cJSON *report = cJSON_CreateObject();
    json_set_real(report, "together_percent", (double)margins.together / 10);
    cJSON *tasks = json_set(report, "tasks", cJSON_CreateArray());
    for (int32_t task = 0; task < design->problem->task_count; task++) {
        Margin margin = margins.tasks[task];
        cJSON *item = json_append(tasks, cJSON_CreateObject());
        json_set_text(item, "task", design->problem->tasks[task].name);
        json_set_duration(item, "time_ms", margin.time);
        json_set_duration(item, "margin_ms", margin.growth);
        json_set_real(item, "margin_percent", (double)margin_thousandths(margin) / 10);
    }
    margins_free(&margins);
    return report;
}

static char *line_of(cJSON *tree)
{
    Buffer line = {0};
    json_print(&line, tree, JSON_ONE_LINE);
    cJSON_Delete(tree);
    return buffer_take(&line);
}

char *report_json_check(const char *path, const Design *design, const Figures *figures,
                        const char *file_notes)
{
    cJSON *report = figures_json(path, design, figures);
    json_set(report, "margins", margins_json(design, figures));
    for (const char *note = file_notes; note && *note;)
        add_message(cJSON_GetObjectItemCaseSensitive(report, "notes"), "configuration",
                    config_next_note(&note));
    return line_of(report);
}

char *report_json_compare(const char *path, const Design *design, const RankingRow *row,
                          const Problem *base)
{
    return line_of(ranking_json(path, design, row, base));
}

char *report_json_error(const char *path, const Error *error)
{
    cJSON *report = cJSON_CreateObject();
    json_set_text(report, "file", path);
    json_set_text(report, "error", error->message);
    return line_of(report);
}
