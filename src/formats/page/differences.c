/* The section on what has changed between the first schedule and another. */
#include "formats/page/sections.h"
#include "model/changes_text.h"

static const HtmlColumn figure_columns[] = {
    {"figure", NULL}, {"before", "number"}, {"after", "number"}, {"change", "number"}};

static void write_figure(XmlWriter *out, const char *label, Phrase before, Phrase after,
                         Phrase change)
{
    const char *cells[] = {label, before.text, after.text, change.text};
    html_row(out, NULL, figure_columns, COUNT_OF(cells), cells);
}

static Phrase difference(double amount, int32_t decimals, const char *unit)
{
    if (isnan(amount))
        return phrase("n/a");
    bool rounds_to_zero = fabs(amount) * pow(10, decimals) < 0.5;
    return phrase(rounds_to_zero ? "%.*f %s" : "%+.*f %s", decimals, rounds_to_zero ? 0 : amount,
                  unit);
}

static Phrase margin_change(const Margins *before, const Margins *after)
{
    bool is_known = before->tasks && after->tasks;
    return difference(is_known ? (double)(after->together - before->together) / 10 : NAN, 1,
                      "points");
}

static void write_figures(XmlWriter *out, const Reviewed *first, const Reviewed *other)
{
    const Problem *before = first->design->problem;
    const Problem *after = other->design->problem;
    double idle_change =
        isnan(before->idle_w) && isnan(after->idle_w) ? 0 : after->idle_w - before->idle_w;
    html_table_open(out, "whole", figure_columns, COUNT_OF(figure_columns));
    write_figure(out, "Slack", duration_text(first->row->slack), duration_text(other->row->slack),
                 duration_change(other->row->slack - first->row->slack));
    write_figure(out, "Margin of all times together", reviewed_margin(first),
                 reviewed_margin(other), margin_change(&first->margins, &other->margins));
    for (PowerModel model = MODEL_SM; model <= MODEL_LR; model++) {
        double from = first->figures->above_idle[model];
        double to = other->figures->above_idle[model];
        write_figure(out, phrase("%s power", power_model_label(model)).text,
                     figures_watts(before, from), figures_watts(after, to),
                     difference(to - from + idle_change, 3, "W"));
    }
    double warmer = other->figures->temperature.celsius - first->figures->temperature.celsius;
    write_figure(out, "Temperature", reviewed_celsius(first), reviewed_celsius(other),
                 difference(warmer, 1, "K"));
    html_table_close(out);
}

static void write_lines(XmlWriter *out, const ChangeLines *lines, bool of_schedule)
{
    static const HtmlColumn columns[] = {{"what", "name"}, {"how", NULL}};
    bool is_open = false;
    for (int32_t i = 0; i < lines->count; i++) {
        const ChangeLine *line = &lines->items[i];
        if (change_is_of_schedule(line->change->kind) != of_schedule)
            continue;
        if (!is_open) {
            html_element(out, "h3", NULL, of_schedule ? "In the schedule" : "In the problem");
            html_table_open(out, "changes", columns, COUNT_OF(columns));
        }
        is_open = true;
        const char *cells[] = {line->subject.text, line->detail};
        html_row(out, NULL, columns, COUNT_OF(columns), cells);
    }
    if (is_open)
        html_table_close(out);
}

void section_changes(XmlWriter *out, const Reviewed *first, const Reviewed *other)
{
    html_element(out, "h2", NULL,
                 phrase("Changes in %s", text_abridged(other->entry->name.text).text).text);
    html_sentence(out, "p", "lead",
                  phrase("Against %s: %s", text_abridged(first->entry->name.text).text,
                         changes_summary(&other->row->changes).text)
                      .text);
    if (other->row->changes.count == 0)
        return;
    write_figures(out, first, other);
    ChangeLines lines = change_lines_of(&other->row->changes);
    write_lines(out, &lines, false);
    write_lines(out, &lines, true);
    change_lines_free(&lines);
}
