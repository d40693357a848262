/* Whatever is read must be drawn, exported, and saved so that it reads back the same. */
#include "fuzz/export_all.h"
#include "fuzz/target.h"
#include "model/compare.h"
#include "ui/dispatch.h"

static void save_and_reread(const Document *document, const Design *design)
{
    Buffer text = {0};
    Document again;
    Error error;
    Phrase difference;
    document_print(&text, document, design);
    insist(document_parse(text.text, text.size, &again, &error));
    insist(compare_same_problem(design->problem, again.design.problem, &difference));
    insist(schedule_equal(&design->schedule, &again.design.schedule));
    insist(!design->foreign == !again.design.foreign);
    document_free(&again);
    buffer_free(&text);
}

/* Without its claims, a design is written afresh and not as it was read. */
static void rewrite(const Document *document)
{
    Design design = design_copy(&document->design);
    design_drop_claims(&design);
    save_and_reread(document, &design);
    design_free(&design);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Document document;
    Error error;
    if (!document_parse((const char *)data, size, &document, &error))
        return 0;
    rewrite(&document);
    App app;
    app_init(&app, &(Theme){0});
    context_replace_work(&app.context, document, NULL, "fuzz");
    save_and_reread(&app.work.copy.document, work_design(&app.work));
    export_all(work_design(&app.work));
    for (const char *key = "wl j\t P"; *key; key++) {
        dispatch_event(&app, (Event){.kind = EVENT_KEY, .key = *key});
        dispatch_frame(&app, 80, 24);
    }
    save_and_reread(&app.work.copy.document, work_design(&app.work));
    app_free(&app);
    return 0;
}
