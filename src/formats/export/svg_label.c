#include "formats/export/svg_label.h"

#include "base/buffer.h"
#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>

enum { ELLIPSIS = 0x2026, LAST_CYRILLIC = 0x4FF, FIRST_WIDE = 0x2E80, LEAST_HEAD = 2 };

static int32_t cells_of(uint32_t character)
{
    bool combines = character >= 0x300 && character <= 0x36F;
    return combines ? 0 : character >= FIRST_WIDE && character != TEXT_REPLACEMENT ? 2 : 1;
}

int32_t svg_label_cells(const char *text)
{
    int32_t cells = 0;
    while (*text)
        cells += cells_of(text_next(&text));
    return cells;
}

bool svg_label_is_regular(const char *text)
{
    while (*text) {
        uint32_t character = text_next(&text);
        if (character > LAST_CYRILLIC && character != ELLIPSIS)
            return false;
    }
    return true;
}

char *svg_label_shortened(const char *name, int32_t cells)
{
    if (svg_label_cells(name) <= cells)
        return memory_string(name);
    const char *number = name + strlen(name);
    while (number > name && isdigit((unsigned char)number[-1]))
        number--;
    if ((int32_t)strlen(number) + 1 + LEAST_HEAD > cells)
        number = "";
    int32_t room = cells - 1 - (int32_t)strlen(number);
    const char *end = name;
    for (const char *next = name; *next && (room -= cells_of(text_next(&next))) >= 0;)
        end = next;
    Buffer label = {0};
    if (end > name)
        buffer_format(&label, "%.*s…%s", (int)(end - name), name, number);
    return buffer_take(&label);
}
