/* A table that is accepted must give a schedule file that reads back. */
#include "formats/document/document.h"
#include "formats/platform_file.h"
#include "formats/table/import.h"
#include "fuzz/target.h"

static void import_and_reread(const uint8_t *data, size_t size, ImportOptions options)
{
    static Platform platform;
    insist(platform.chip || platform_built_in(0, &platform));
    Buffer text = {0};
    Error error;
    Problem *problem = import_parse((const char *)data, size, &platform, options, &text, &error);
    if (problem) {
        Document document = {.design = design_new(problem)};
        Document again;
        text.size = 0;
        document_print(&text, &document, &document.design);
        insist(document_parse(text.text, text.size, &again, &error));
        insist(again.design.problem->minor_count == problem->minor_count);
        document_free(&again);
        document_free(&document);
    }
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    import_and_reread(data, size, (ImportOptions){.frame = 100 * MILLISECOND});
    import_and_reread(data, size, (ImportOptions){0});
    import_and_reread(
        data, size, (ImportOptions){.tick = MILLISECOND / 10, .max_slices = 4, .harmonise = true});
    return 0;
}
