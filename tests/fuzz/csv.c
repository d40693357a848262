/* A table that is accepted must give a schedule file that reads back. */
#include "formats/document/document.h"
#include "formats/platform_file.h"
#include "formats/table/import.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Platform platform;
    insist(platform.chip || platform_built_in(0, &platform));
    Buffer text = {0};
    Error error;
    Problem *problem = import_parse((const char *)data, size, &platform,
                                    (ImportOptions){.frame = 100 * MILLISECOND}, &text, &error);
    if (problem) {
        Document document = {.design = design_new(problem)};
        Document again;
        text.size = 0;
        document_print(&text, &document, &document.design);
        insist(document_parse(text.text, text.size, &again, &error));
        document_free(&again);
        document_free(&document);
    }
    buffer_free(&text);
    return 0;
}
