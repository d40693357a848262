#include "cli/report.h"

#include "base/file.h"
#include "cli/io.h"
#include "formats/json_text.h"
#include "formats/json_value.h"
#include "model/audit.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_LIMIT = 20, LABEL_WIDTH = 15 };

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
    add_message(notes, "assumed-platform", figures_assumption(design->problem));
    add_message(notes, "missing-coefficients", figures_lack(design->problem));
    if (figures->temperature.extrapolated || figures->temperature.long_frame)
        add_message(notes, "rough-temperature", figures_temperature(design->problem, figures));
    return notes;
}

const char *report_model_key(PowerModel model)
{
    static const char *const keys[MODEL_COUNT] = {"sm", "lr", "lr_ub", "ism"};
    return keys[model];
}

cJSON *report_json(const char *path, const Design *design, const Figures *figures)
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
    json_set_integer(report, "frame_ms", problem->frame);
    json_set_integer(report, "used_ms", figures->used);
    json_set(report, "platform",
             problem->platform ? cJSON_CreateString(problem->platform) : cJSON_CreateNull());
    /* A number that is not known prints as null. */
    json_set(report, "idle_w", cJSON_CreateNumber(problem->idle_w));
    cJSON *above_idle = json_ensure_object(report, "above_idle_w");
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        json_set(above_idle, report_model_key(model),
                 cJSON_CreateNumber(figures->above_idle[model]));
    json_set(report, "temperature_c", cJSON_CreateNumber(figures->temperature.celsius));
    json_set(report, "notes", notes_json(design, figures));
    return report;
}

void report_print_json(cJSON *tree)
{
    Buffer line = {0};
    json_print(&line, tree, JSON_ONE_LINE);
    fputs(line.text, stdout);
    buffer_free(&line);
    cJSON_Delete(tree);
}

static void print_item(int32_t width, const char *label, Phrase text)
{
    int32_t indent = label[0] ? LABEL_WIDTH : 0;
    for (const char *at = text.text; *at; label = "") {
        const char *end = width > 0 ? text_line_end(at, width - indent) : at + strlen(at);
        io_line("%-*s%.*s", indent, phrase("%s%s", indent > 0 ? "  " : "", label).text,
                (int)(end - at), at);
        at = end + (*end == ' ' || *end == '\n');
    }
}

static void print_notes(const Design *design, const Figures *figures, int32_t width)
{
    Findings findings = audit_design(design, figures_feasible(figures));
    for (int32_t i = 0; i < MIN(findings.count, LISTED_LIMIT); i++)
        print_item(width, "note", phrase("%s", finding_message(design, &findings.items[i]).text));
    if (findings.count > LISTED_LIMIT)
        print_item(
            width, "note",
            phrase("and %d more; check --json lists them all", findings.count - LISTED_LIMIT));
    free(findings.items);
    const Phrase remarks[] = {figures_assumption(design->problem), figures_lack(design->problem)};
    for (int32_t i = 0; i < COUNT_OF(remarks); i++)
        if (remarks[i].text[0])
            print_item(width, "note", phrase("%s", remarks[i].text));
}

void report_print(const char *path, const Design *design, const Figures *figures, int32_t width)
{
    const Problem *problem = design->problem;
    const Violations *violations = &figures->violations;
    Phrase verdict =
        violations->count == 0
            ? phrase("feasible")
            : phrase("infeasible, %s", text_counted(violations->count, "violation").text);
    if (width > 0)
        print_item(
            width, "",
            phrase("%s: %s", text_abridged(file_base_name(file_label(path))).text, verdict.text));
    else
        io_line("%s: %s", file_label(path), verdict.text);
    for (int32_t i = 0; i < MIN(violations->count, LISTED_LIMIT); i++)
        print_item(width, "violation",
                   phrase("%s (%s)",
                          violation_message(problem, &design->schedule, &violations->items[i]).text,
                          rule_code(violations->items[i].rule)));
    if (violations->count > LISTED_LIMIT)
        print_item(
            width, "violation",
            phrase("and %d more; check --json lists them all", violations->count - LISTED_LIMIT));
    print_item(width, "schedule",
               phrase("%s in %s, %" PRId64 " of %" PRId64 " ms",
                      text_counted(problem->task_count - figures->unplaced, "task").text,
                      text_counted(design->schedule.window_count, "window").text, figures->used,
                      problem->frame));
    Phrase power = {""};
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        phrase_add_item(
            &power, objective_describe(problem, (Objective)model, figures->above_idle[model]).text);
    print_item(width, "power", phrase("%s", power.text));
    print_item(width, "temperature", phrase("%s", figures_temperature(problem, figures).text));
    print_notes(design, figures, width);
}
