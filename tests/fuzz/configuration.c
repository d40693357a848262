/* A configuration that opens, with a board or without, must be exported, and saved so that it
 * reads back. */
#include "formats/document/document.h"
#include "formats/platform_file.h"
#include "fuzz/export_all.h"
#include "fuzz/target.h"

static void open_and_save(const uint8_t *data, size_t size, LoadOptions options)
{
    Document document;
    Error error;
    if (!document_parse_with((const char *)data, size, options, &document, &error))
        return;
    export_all(&document.design);
    Buffer text = {0};
    Document again;
    document_print(&text, &document, &document.design);
    insist(document_parse(text.text, text.size, &again, &error));
    insist(again.design.problem->frame == document.design.problem->frame);
    insist(again.design.problem->task_count == document.design.problem->task_count);
    document_free(&again);
    document_free(&document);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Platform platform;
    insist(platform.chip || platform_built_in(0, &platform));
    open_and_save(data, size, (LoadOptions){0});
    open_and_save(data, size, (LoadOptions){.platform = &platform});
    open_and_save(data, size, (LoadOptions){.schedule = "#2"});
    return 0;
}
