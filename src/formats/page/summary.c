/* What the page says of all its schedules together: the verdict, the ranking and the inputs. */
#include "base/memory.h"
#include "formats/page/sections.h"
#include "model/changes_text.h"
#include "model/loan.h"

#include <string.h>

enum { NAMED_TASK_LIMIT = 10 };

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

/* Names the tasks that lack a coefficient on a cluster where they run. */
static void write_unknown_power(XmlWriter *out, const Reviewed *reviewed)
{
    const Problem *problem = reviewed->design->problem;
    Timeline *timeline = design_timeline(reviewed->design);
    bool *is_counted = NEW_ARRAY(bool, problem->task_count);
    int32_t count = 0;
    Buffer text = {0};
    buffer_add(&text, "Power cannot be worked out, because a slope or an intercept is missing for");
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        const Option *option = problem_option(problem, slot->task, slot->cluster);
        if (is_counted[slot->task] || (!isnan(option->slope) && !isnan(option->intercept)))
            continue;
        is_counted[slot->task] = true;
        if (count++ < NAMED_TASK_LIMIT)
            buffer_format(&text, "%s %s", count > 1 ? "," : "",
                          text_abridged(problem->tasks[slot->task].name).text);
    }
    if (count > NAMED_TASK_LIMIT)
        buffer_format(&text, " and %d more", count - NAMED_TASK_LIMIT);
    if (count > 0 && isnan(reviewed->figures->above_idle[MODEL_SM]))
        html_sentence(out, "p", "caution", text.text);
    buffer_free(&text);
    free(is_counted);
    timeline_release(timeline);
}

void section_verdict(XmlWriter *out, const Reviewed *all, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        const Reviewed *reviewed = &all[i];
        int32_t violations = reviewed->figures->violations.count;
        html_open(out, "div", violations == 0 ? "verdict pass" : "verdict fail");
        html_open(out, "h3", NULL);
        if (count > 1)
            xml_write_text(out, i == 0 ? "Baseline · " : "Under review · ");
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
        write_unknown_power(out, reviewed);
        if (i > 0)
            html_sentence(
                out, "p", NULL,
                phrase("Against the baseline: %s", changes_summary(&reviewed->row->changes).text)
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
    bool is_ranked = all[0].row->shows_ranks;
    if (!is_ranked)
        columns[1 + RANKING_GAP].heading = NULL;
    html_element(out, "h2", NULL, is_ranked ? "Ranking" : "Side by side");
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
            /* The room for a rank would push the figures out from under their headings. */
            char *room = is_ranked ? NULL : strstr(texts[column].text, "  ");
            if (room)
                *room = '\0';
            if (column == RANKING_GAP && !all[i].row->comparable)
                texts[column] = phrase("not ranked");
            cells[1 + column] = texts[column].text;
        }
        html_row(out, NULL, columns, COUNT_OF(columns), cells);
        has_others |= !all[i].row->comparable;
    }
    html_table_close(out);
    html_element(out, "p", "note",
                 "SM, LR, LR-UB and ISM are four models of the mean power, each in total watts. "
                 "The slack is the unused time in ms, of the fullest minor frame if there are "
                 "several. Moved tasks are counted against the baseline, without those that were "
                 "added. Findings are violations (✗) and other flaws (!).");
    if (is_ranked)
        html_element(out, "p", "note",
                     "A number after # is the rank among the feasible schedules. The gap is how "
                     "far SM power exceeds the lowest of them.");
    if (has_others)
        html_element(
            out, "p", "note",
            "A schedule with other tasks, times, coefficients or settings than the baseline is not "
            "ranked against it, because less work would pass for a better schedule.");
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
