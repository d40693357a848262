/* What the page says in words about one schedule: its figures, its findings and its assumptions. */
#include "base/memory.h"
#include "formats/page/sections.h"
#include "model/assumptions.h"
#include "model/audit.h"
#include "model/loan.h"

enum { LISTED_LIMIT = 100 };

static void write_tile(XmlWriter *out, const char *value, const char *label)
{
    html_open(out, "div", NULL);
    html_element(out, "b", NULL, value);
    html_element(out, "span", NULL, label);
    html_close(out);
}

static void write_tiles(XmlWriter *out, const Reviewed *reviewed)
{
    const Problem *problem = reviewed->design->problem;
    const Figures *figures = reviewed->figures;
    html_open(out, "div", "tiles");
    write_tile(out, reviewed_verdict(reviewed),
               text_counted(figures->violations.count, "violation").text);
    Duration slack = reviewed->row->slack;
    write_tile(out, duration_text(slack < 0 ? -slack : slack).text,
               slack < 0                      ? "overrun"
               : problem_has_periods(problem) ? "least slack"
                                              : "slack");
    write_tile(out, reviewed_margin(reviewed).text, "margin of all times");
    write_tile(out, figures_watts(problem, figures->above_idle[MODEL_SM]).text,
               loan_kernel(problem) ? "SM power, assumed" : "SM power");
    write_tile(out, reviewed_celsius(reviewed).text, "temperature");
    html_close(out);
}

static void write_fact(XmlWriter *out, const char *label, const char *text)
{
    html_element(out, "dt", NULL, label);
    html_element(out, "dd", NULL, text);
}

static void write_platform(XmlWriter *out, const Problem *problem)
{
    Buffer text = {0};
    buffer_format(&text, "%s:", problem->platform_title ? problem->platform_title : "unknown");
    for (int32_t k = 0; k < problem->cluster_count; k++)
        buffer_format(&text, "%s %d × %s", k > 0 ? "," : "", problem->clusters[k].cores,
                      problem->clusters[k].name);
    write_fact(out, "Platform", text.text);
    buffer_free(&text);
}

void section_figures(XmlWriter *out, const Reviewed *reviewed)
{
    const Design *design = reviewed->design;
    const Problem *problem = design->problem;
    html_sentence(out, "p", "caution", reviewed->entry->caution.text);
    write_tiles(out, reviewed);
    html_open(out, "dl", NULL);
    write_platform(out, problem);
    Phrase places = design->foreign ? text_counted(design->foreign->slot_count, "run")
                                    : text_counted(design->schedule.window_count, "window");
    write_fact(out, "Schedule",
               phrase("%s in %s",
                      text_counted(problem->task_count - reviewed->figures->unplaced, "task").text,
                      places.text)
                   .text);
    Phrase frame = duration_text(problem->frame);
    if (problem_has_periods(problem))
        frame = phrase("%s in %d minor frames", frame.text, problem->minor_count);
    write_fact(out, "Frame",
               phrase("%s; tick %s, guard %s, scPart %g", frame.text,
                      duration_text(problem->tick).text, duration_text(problem->guard).text,
                      problem->sc_part)
                   .text);
    write_fact(out, "Margins", margins_summary(design, &reviewed->margins).text);
    write_fact(out, "Power", figures_power(problem, reviewed->figures).text);
    write_fact(out, "Temperature", figures_temperature(problem, reviewed->figures).text);
    html_close(out);
}

static void write_rest(XmlWriter *out, int32_t count)
{
    if (count > LISTED_LIMIT)
        html_sentence(
            out, "li", NULL,
            phrase("And %d more; coolframe check --json lists them all", count - LISTED_LIMIT)
                .text);
}

static void write_finding(XmlWriter *out, const char *class, const char *kind, Phrase message)
{
    html_open(out, "li", class);
    html_element(out, "b", NULL, kind);
    xml_write_visible(out, message.text);
    html_close(out);
}

void section_findings(XmlWriter *out, const Reviewed *reviewed)
{
    const Design *design = reviewed->design;
    const Violations *violations = &reviewed->figures->violations;
    const char *notes = reviewed->entry->notes ? reviewed->entry->notes : "";
    Findings findings = audit_design(design, violations->count == 0);
    html_element(out, "h3", NULL, "Findings");
    html_open(out, "ul", NULL);
    if (violations->count + findings.count == 0 && !notes[0])
        html_sentence(out, "li", NULL, "None: no violation, no wasted time and no false claim");
    for (int32_t i = 0; i < MIN(violations->count, LISTED_LIMIT); i++)
        write_finding(out, "fault",
                      phrase("Violation (%s): ", rule_code(violations->items[i].rule)).text,
                      violation_message(design->problem, &design->schedule, &violations->items[i]));
    write_rest(out, violations->count);
    for (int32_t i = 0; i < MIN(findings.count, LISTED_LIMIT); i++)
        write_finding(out, NULL, "Note: ", finding_message(design, &findings.items[i]));
    write_rest(out, findings.count);
    while (*notes)
        write_finding(out, NULL, "Note: ", config_next_note(&notes));
    html_close(out);
    free(findings.items);
}

void section_assumptions(XmlWriter *out, const Reviewed *reviewed)
{
    const Problem *problem = reviewed->design->problem;
    Assumptions assumed = assumptions_of(problem);
    html_element(out, "h3", NULL, "What is assumed");
    html_open(out, "ul", NULL);
    html_sentence(out, "li", NULL, "No task runs for longer than its stated time");
    for (Assumed kind = 0; kind < ASSUMED_COUNT; kind++)
        html_sentence(out, "li", NULL, assumed.sentences[kind].text);
    html_sentence(out, "li", NULL, figures_missing_coefficients(problem).text);
    html_close(out);
}
