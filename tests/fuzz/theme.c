#include "formats/theme.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Theme theme;
    Error error;
    if (!theme_parse((const char *)data, size, &theme, &error))
        return 0;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Style style = theme_style(&theme, role, 16);
        insist(style.foreground >= NONE && style.foreground < 16 && style.background >= NONE &&
               style.background < 16);
    }
    return 0;
}
