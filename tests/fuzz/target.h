/* libFuzzer's entry points, and the set-up that every target shares. */
#pragma once

#include "base/common.h"

#include <locale.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

__attribute__((constructor)) static void use_utf8(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
}

static inline void insist(bool condition)
{
    if (!condition)
        abort();
}
