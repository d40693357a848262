/* Writes a design in every format that takes it, and as a review page. */
#pragma once

#include "formats/export/export.h"
#include "formats/page/page.h"

static inline void export_all(const Design *design)
{
    Export export = {design, OBJECTIVE_SM, "title"};
    for (int32_t i = 0; export_format_at(i); i++) {
        Buffer text = {0};
        Error error;
        if (export_accepts(export_format_at(i), &export, &error))
            export_format_at(i)->write(&export, &text, &error);
        buffer_free(&text);
    }
    Buffer page = {0};
    page_write(&(Page){&(PageEntry){.design = design}, 1, NULL}, &page);
    buffer_free(&page);
}
