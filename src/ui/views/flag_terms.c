#include "ui/views/flag_terms.h"

#include <string.h>

/* In a flag, # stands for a number. */
static const struct {
    const char *flag, *term;
} terms[] = {
    {"give a tick, such as --tick", "go back and give a Tick such as"},
    {"import needs --frame", "Frame must be filled in"},
    {"without --frame", "with Frame left empty"},
    {"import --harmonise", "Harmonise"},
    {"--harmonise", "Harmonise"},
    {"leave the column out with --columns #=ignored", "have it read as ignored"},
    {"add --kernel NAME ('coolframe platforms' lists the kernels)", "press K"},
    {"is given with --frame", "is given as Frame in the form"},
    {"is given with --ambient", "is set with E"},
    {"the board with --platform", "the board with B"},
};

/* Returns what follows the flag, or NULL if the text does not start with it. */
static const char *after_flag(const char *text, const char *flag)
{
    for (; *flag; flag++) {
        size_t size = *flag == '#' ? strspn(text, "0123456789") : *text == *flag;
        if (size == 0)
            return NULL;
        text += size;
    }
    return text;
}

Buffer flag_terms_replaced(const char *text)
{
    Buffer replaced = {0};
    buffer_add(&replaced, "");
    while (*text) {
        int32_t i = 0;
        while (i < COUNT_OF(terms) && !after_flag(text, terms[i].flag))
            i++;
        if (i < COUNT_OF(terms)) {
            buffer_add(&replaced, terms[i].term);
            text = after_flag(text, terms[i].flag);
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
