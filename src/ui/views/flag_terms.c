#include "ui/views/flag_terms.h"

#include <string.h>

static const struct {
    const char *flag, *term;
} terms[] = {
    {"give a tick, such as --tick", "import again with a Tick such as"},
    {"import needs --frame", "Frame must be filled in"},
    {"without --frame", "with Frame left empty"},
    {"import --harmonise", "Harmonise"},
    {"--harmonise", "Harmonise"},
    {"the board with --platform", "the board with B"},
};

Buffer flag_terms_replaced(const char *text)
{
    Buffer replaced = {0};
    buffer_add(&replaced, "");
    while (*text) {
        int32_t i = 0;
        while (i < COUNT_OF(terms) && strncmp(text, terms[i].flag, strlen(terms[i].flag)) != 0)
            i++;
        if (i < COUNT_OF(terms)) {
            buffer_add(&replaced, terms[i].term);
            text += strlen(terms[i].flag);
        } else {
            buffer_add_bytes(&replaced, text++, 1);
        }
    }
    return replaced;
}

void flag_terms_replace_in(Error *error)
{
    Buffer replaced = flag_terms_replaced(error->message);
    error_format(error, "%s", replaced.text);
    buffer_free(&replaced);
}
