#include "formats/page/page.h"

#include "base/memory.h"
#include "formats/export/svg_drawing.h"
#include "formats/page/sections.h"

static bool *marked_tasks(const Changes *changes)
{
    bool *marked = NULL;
    for (int32_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->after.task == NONE || change->kind > CHANGE_MOVE)
            continue;
        if (!marked)
            marked = NEW_ARRAY(bool, changes->after->task_count);
        marked[change->after.task] = true;
    }
    return marked;
}

static Reviewed review(const Page *page, int32_t index, const RankingRow *row)
{
    const PageEntry *entry = &page->entries[index];
    Reviewed reviewed = {.entry = entry,
                         .design = entry->design,
                         .row = row,
                         .figures = &row->figures,
                         .margins = margins_of(entry->design, &row->figures)};
    reviewed.marked = marked_tasks(&row->changes);
    return reviewed;
}

/* The policy makes a browser refuse any script or load, should one ever get into the page. */
static void write_head(Buffer *out)
{
    buffer_format(out,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                  "<meta http-equiv=\"Content-Security-Policy\" "
                  "content=\"default-src 'none'; style-src 'unsafe-inline'\"/>\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                  "<meta name=\"generator\" content=\"%s\"/>\n<style>\n%s\n%s</style>\n",
                  PACKAGE_STRING, svg_rules, page_style);
}

static Phrase subject_of(const Page *page)
{
    const char *first = page->entries[0].name.text;
    if (page->count == 1)
        return phrase("%s", first);
    return phrase("%s against %s",
                  page->count == 2 ? text_abridged(page->entries[1].name.text).text
                                   : text_counted(page->count - 1, "schedule").text,
                  text_abridged(first).text);
}

static void write_schedule(XmlWriter *out, const Reviewed *reviewed, int32_t index)
{
    Timeline *timeline = design_timeline(reviewed->design);
    html_open(out, "section", "schedule");
    xml_write_attribute(out, "id", phrase("schedule-%d", index + 1).text);
    html_open(out, "div", "whole");
    html_element(out, "h2", NULL, reviewed->entry->name.text);
    section_figures(out, reviewed);
    html_close(out);
    section_findings(out, reviewed);
    section_assumptions(out, reviewed);
    section_chart(out, reviewed, timeline);
    section_tasks(out, reviewed, timeline);
    html_close(out);
    timeline_release(timeline);
}

static void write_body(XmlWriter *out, const Page *page, const Reviewed *all)
{
    html_open(out, "body", NULL);
    html_open(out, "header", NULL);
    html_element(out, "h1", NULL, "Schedule review");
    html_element(out, "p", NULL, subject_of(page).text);
    html_close(out);
    section_verdict(out, all, page->count);
    if (page->count > 1)
        section_ranking(out, all, page->count);
    for (int32_t i = 1; i < page->count; i++)
        section_changes(out, &all[0], &all[i]);
    /* With several schedules, all that is about them together comes before the first one's part. */
    if (page->count > 1)
        section_inputs(out, page);
    for (int32_t i = 0; i < page->count; i++)
        write_schedule(out, &all[i], i);
    if (page->count == 1)
        section_inputs(out, page);
    html_close(out);
}

bool page_write(const Page *page, Buffer *out)
{
    RankingRow *rows = NEW_ARRAY(RankingRow, page->count);
    Reviewed *all = NEW_ARRAY(Reviewed, page->count);
    bool feasible = true;
    for (int32_t i = 0; i < page->count; i++) {
        rows[i] = ranking_row_of(page->entries[0].design, page->entries[i].design);
        all[i] = review(page, i, &rows[i]);
        feasible &= figures_feasible(all[i].figures);
    }
    ranking_rank(rows, page->count, MODEL_SM, NULL);

    write_head(out);
    XmlWriter *writer = xml_writer_fragment(out);
    html_element(writer, "title", NULL, phrase("Review of %s", subject_of(page).text).text);
    xml_writer_finish(writer);
    buffer_add(out, "\n</head>\n");
    writer = xml_writer_fragment(out);
    write_body(writer, page, all);
    xml_writer_finish(writer);
    buffer_add(out, "</html>\n");

    for (int32_t i = 0; i < page->count; i++) {
        margins_free(&all[i].margins);
        free(all[i].marked);
        ranking_row_free(&rows[i]);
    }
    free(all);
    free(rows);
    return feasible;
}
