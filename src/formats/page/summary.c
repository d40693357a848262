/* What the page says of all its schedules together: the verdict, the ranking and the inputs. */
#include "formats/page/sections.h"
#include "model/changes_text.h"
#include "model/loan.h"

#include <string.h>

static Phrase verdict_reason(const Reviewed *reviewed)
{
    const Problem *problem = reviewed->design->problem;
    const Violations *violations = &reviewed->figures->violations;
    if (violations->count > 0)
        return violation_message(problem, &reviewed->design->schedule, violations->items);
    double watts = reviewed->figures->above_idle[MODEL_SM];
    Phrase power = isnan(watts) ? phrase("Its power is unknown")
                                : phrase("SM power is %s%s", figures_watts(problem, watts).text,
                                         loan_kernel(problem) ? " (assumed)" : "");
    if (!isnan(reviewed->figures->temperature.celsius))
        power = phrase("%s, at %s%s", power.text, reviewed_celsius(reviewed).text,
                       reviewed->figures->temperature.extrapolated ? " (extrapolated)" : "");
    return phrase("It breaks no rule, and uses %s of %s%s. %s",
                  duration_number(reviewed->figures->used).text,
                  duration_text(problem_minor(problem)).text,
                  problem_has_periods(problem) ? " in the fullest minor frame" : "", power.text);
}

void section_verdict(XmlWriter *out, const Reviewed *all, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        const Reviewed *reviewed = &all[i];
        int32_t violations = reviewed->figures->violations.count;
        html_open(out, "div", violations == 0 ? "verdict pass" : "verdict fail");
        html_open(out, "h3", NULL);
        html_element(
            out, "b", NULL,
            phrase("%s %s: ", violations == 0 ? "✓" : "✗", reviewed_verdict(reviewed)).text);
        html_open(out, "a", NULL);
        xml_write_attribute(out, "href", phrase("#schedule-%d", i + 1).text);
        xml_write_visible(out, reviewed->entry->name.text);
        html_close(out);
        html_close(out);
        html_sentence(out, "p", NULL, verdict_reason(reviewed).text);
        if (violations > 1)
            html_sentence(out, "p", NULL,
                          phrase("That is the first of %d violations", violations).text);
        if (i > 0)
            html_sentence(
                out, "p", NULL,
                phrase("Against the first: %s", changes_summary(&reviewed->row->changes).text)
                    .text);
        html_sentence(out, "p", "caution", reviewed->entry->caution.text);
        html_close(out);
    }
}

void section_ranking(XmlWriter *out, const Reviewed *all, int32_t count)
{
    HtmlColumn columns[1 + RANKING_COLUMNS] = {{"schedule", "name"}};
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        columns[1 + column] = (HtmlColumn){ranking_heading(column), "number"};
    html_element(out, "h2", NULL, "Ranking");
    html_table_open(out, "ranking", columns, COUNT_OF(columns));
    bool has_others = false;
    for (int32_t i = 0; i < count; i++) {
        Phrase texts[RANKING_COLUMNS];
        const char *cells[1 + RANKING_COLUMNS] = {all[i].entry->name.text};
        for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
            texts[column] = ranking_cell(all[i].row, column);
            /* In small print a tilde looks like a minus sign. */
            if (texts[column].text[0] == '~')
                texts[column] = phrase("≈%s", texts[column].text + 1);
            cells[1 + column] = texts[column].text;
        }
        html_row(out, NULL, columns, COUNT_OF(columns), cells);
        has_others |= !all[i].row->comparable;
    }
    html_table_close(out);
    html_element(out, "p", "note",
                 "SM, LR, LR-UB and ISM are four models of the mean power. Each is in total watts, "
                 "with its rank among the feasible schedules. The slack is the unused time in ms, "
                 "of the fullest minor frame if there are several. The gap is how far SM power "
                 "exceeds the lowest here. Moved tasks are counted against the first "
                 "schedule. Findings are violations (✗) and other flaws (!).");
    if (has_others)
        html_element(out, "p", "note",
                     "A schedule whose gap reads “other” has other tasks, times or coefficients "
                     "than the first, and so has no rank.");
}

static const Digest *shared_input(const Page *page, int32_t index)
{
    const Inputs *inputs = &page->entries[index / 2].inputs;
    return index % 2 ? &inputs->table : &inputs->platform;
}

static bool was_listed(const Page *page, int32_t index)
{
    for (int32_t i = 0; i < index; i++)
        if (strcmp(shared_input(page, i)->sha256, shared_input(page, index)->sha256) == 0)
            return true;
    return false;
}

static void write_input(XmlWriter *out, const char *name, const Digest *digest)
{
    html_open(out, "tr", NULL);
    html_element(out, "td", "name", name);
    bool is_file = digest_is_set(digest);
    html_element(out, "td", "number", is_file ? phrase("%zu", digest->size).text : "");
    html_element(out, "td", is_file ? "sum" : NULL,
                 is_file ? digest->sha256 : "None, because no file holds this schedule.");
    html_close(out);
}

void section_inputs(XmlWriter *out, const Page *page)
{
    static const HtmlColumn columns[] = {{"input", "name"}, {"bytes", "number"}, {"SHA-256", NULL}};
    html_open(out, "section", "whole");
    html_element(out, "h2", NULL, "Inputs");
    html_table_open(out, "inputs", columns, COUNT_OF(columns));
    for (int32_t i = 0; i < page->count; i++)
        write_input(out, page->entries[i].name.text, &page->entries[i].inputs.file);
    for (int32_t i = 0; i < 2 * page->count; i++) {
        const Digest *digest = shared_input(page, i);
        if (digest_is_set(digest) && !was_listed(page, i))
            write_input(out, phrase("%s: %s", i % 2 ? "table" : "platform", digest->name.text).text,
                        digest);
    }
    html_table_close(out);
    if (page->options) {
        html_open(out, "p", NULL);
        xml_write_text(out, "Read with ");
        html_element(out, "code", NULL, page->options);
        html_close(out);
    }
    html_element(out, "p", "note",
                 "Made by " PACKAGE_STRING
                 ", whose built-in platforms supply what no input does. Each sum is "
                 "of the file's bytes, as sha256sum prints it. Power and temperature are design "
                 "estimates, not certification figures.");
    html_close(out);
}
