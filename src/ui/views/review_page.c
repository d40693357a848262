#include "ui/views/review_page.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "formats/page/page.h"

static PageEntry opened_entry(const WorkingCopy *copy, bool is_alone)
{
    const Document *document = &copy->document;
    const Digest *file = &document->inputs.file;
    Phrase name = file->name.text[0] ? phrase("%s", file_base_name(file->name.text)) : copy->name;
    PageEntry entry = {.name = is_alone ? name : phrase("%s as opened", name.text),
                       .design = &document->design,
                       .inputs = document->inputs,
                       .notes = document->config.notes.text};
    if (!digest_is_set(file))
        entry.caution = phrase("This schedule was not read from a file");
    return entry;
}

/* For the design that was last saved. */
static void set_saved_file(const WorkingCopy *copy, PageEntry *entry)
{
    Buffer content = {0};
    if (copy->path && !file_is_stream(copy->path) &&
        file_read(copy->path, &content, &(Error){""}) &&
        names_hash(content.text, content.size) == copy->document.hash)
        entry->inputs.file = digest_of(copy->path, content.text, content.size);
    else
        entry->caution =
            phrase("No file holds this schedule as it was saved, so it has no SHA-256");
    buffer_free(&content);
}

static Digest platform_digest(const Work *work, const Problem *problem)
{
    Platform built_in;
    Digest digest = named_platform_of(&work->named_platform, problem, &built_in)->digest;
    platform_free(&built_in);
    return digest;
}

static void describe_preview(const Work *work, PageEntry *entry)
{
    int32_t index = work_previewed_alternative(work);
    if (index != NONE && digest_is_set(&work->alternatives.items[index].inputs.file))
        entry->inputs = work->alternatives.items[index].inputs;
    entry->name = phrase("preview of %s", work->preview.label.text);
    entry->caution = phrase("This is a preview, as the designer showed it. %s",
                            digest_is_set(&entry->inputs.file)
                                ? "Its file may have the windows and cores in another order"
                                : "It has been neither accepted nor saved, so it has no SHA-256");
}

static PageEntry shown_entry(const Work *work)
{
    const WorkingCopy *copy = &work->copy;
    PageEntry entry = {.design = work_shown(work)->design};
    entry.inputs.platform = platform_digest(work, entry.design->problem);
    entry.inputs.table = copy->document.inputs.table;
    if (preview_is_comparison(&work->preview)) {
        describe_preview(work, &entry);
    } else if (!copy->path || history_modified(&copy->history)) {
        entry.name = phrase("%s as edited", copy->name.text);
        entry.caution = phrase("This work is not saved in a schedule file, so it has no SHA-256");
    } else {
        entry.name = phrase("%s as saved", copy->name.text);
        set_saved_file(copy, &entry);
    }
    return entry;
}

static PageEntry alternative_entry(const WorkingCopy *copy, const Alternative *alternative)
{
    if (alternative->was_opened)
        return opened_entry(copy, false);
    PageEntry entry = {.name = phrase("%s", alternative->name),
                       .design = &alternative->design,
                       .inputs = alternative->inputs};
    if (digest_is_set(&entry.inputs.file))
        entry.name = entry.inputs.file.name;
    else if (alternative->kind == ALTERNATIVE_SAVED)
        set_saved_file(copy, &entry);
    else
        entry.caution = phrase("This schedule is only kept in the designer, so it has no SHA-256");
    return entry;
}

/* Returns how many entries it has filled in. */
static int32_t list_everything(const Work *work, PageEntry shown, PageEntry *entries)
{
    int32_t count;
    int32_t *indices = alternatives_to_report(&work->alternatives, shown.design, &count);
    for (int32_t i = 0; i < count; i++)
        entries[i] = indices[i] == NONE
                         ? shown
                         : alternative_entry(&work->copy, &work->alternatives.items[indices[i]]);
    free(indices);
    return count;
}

void review_page_write(const Work *work, Baseline baseline, int32_t alternative, Buffer *out)
{
    const WorkingCopy *copy = &work->copy;
    bool shows_opened = copy->history.present == 0 && !preview_is_comparison(&work->preview);
    PageEntry shown = shows_opened ? opened_entry(copy, true) : shown_entry(work);
    PageEntry *entries = NEW_ARRAY(PageEntry, work->alternatives.count + 2);
    int32_t count = 0;
    if (baseline == BASELINE_OPENED && !shows_opened)
        entries[count++] = opened_entry(copy, false);
    if (baseline == BASELINE_ALTERNATIVE)
        entries[count++] = alternative_entry(copy, &work->alternatives.items[alternative]);
    if (baseline == BASELINE_EVERYTHING)
        count = list_everything(work, shown, entries);
    else
        entries[count++] = shown;
    page_write(&(Page){entries, count, NULL}, out);
    free(entries);
}
