#include "cli/report.h"

#include "base/file.h"
#include "cli/io.h"
#include "model/assumptions.h"
#include "model/audit.h"
#include "model/margins.h"

#include <stdlib.h>
#include <string.h>

enum { LISTED_LIMIT = 20, LABEL_WIDTH = 15 };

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
    /* The ambient stands beside the temperature. */
    Assumptions assumed = assumptions_of(design->problem);
    const Phrase remarks[] = {assumed.sentences[ASSUMED_KERNEL],
                              assumed.sentences[ASSUMED_PLATFORM],
                              figures_missing_coefficients(design->problem)};
    for (int32_t i = 0; i < COUNT_OF(remarks); i++)
        if (remarks[i].text[0])
            print_item(width, "note", phrase("%s", remarks[i].text));
}

static void print_schedule(const Design *design, const Figures *figures, int32_t width)
{
    const Problem *problem = design->problem;
    Phrase tasks = text_counted(problem->task_count - figures->unplaced, "task");
    Phrase places = design->foreign ? text_counted(design->foreign->slot_count, "run")
                                    : text_counted(design->schedule.window_count, "window");
    Phrase used = phrase("%s of %s", duration_number(figures->used).text,
                         duration_text(problem_minor(problem)).text);
    print_item(width, "schedule",
               phrase("%s in %s, %s%s", tasks.text, places.text, used.text,
                      problem_has_periods(problem) ? " in the fullest minor frame" : ""));
    if (problem_has_periods(problem))
        print_item(width, "frame",
                   phrase("%s, in %d minor frames", duration_text(problem->frame).text,
                          problem->minor_count));
}

/* The violations already say why an infeasible schedule has no margins. */
static void print_margins(const Design *design, const Figures *figures, int32_t width)
{
    Margins margins = margins_of(design, figures);
    if (figures_feasible(figures) && design->problem->task_count > 0)
        print_item(width, "margins", margins_summary(design, &margins));
    if (margins.tasks)
        print_item(width, "least margin",
                   phrase("%s alone can grow by %s",
                          text_abridged(design->problem->tasks[margins.tightest].name).text,
                          margin_text(margins.tasks[margins.tightest]).text));
    margins_free(&margins);
}

void report_print(const char *path, const Document *document, const Figures *figures, int32_t width)
{
    const Design *design = &document->design;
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
    print_schedule(design, figures, width);
    print_margins(design, figures, width);
    print_item(width, "power", figures_power(problem, figures));
    print_item(width, "temperature", phrase("%s", figures_temperature(problem, figures).text));
    const char *notes = document->config.notes.text;
    for (const char *note = notes; note && *note;)
        print_item(width, "note", config_next_note(&note));
    print_notes(design, figures, width);
}
