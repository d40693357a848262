/* A failure in the user's words. Functions that can fail return false and fill one in. */
#pragma once

#include "base/common.h"

typedef struct {
    char message[768];
} Error;

PRINTF_LIKE(2, 3) void error_format(Error *error, const char *format, ...);
PRINTF_LIKE(2, 3) void error_format_place(Error *error, const char *format, ...);

/* Both are false, so that a function can end with `return FAIL(...)`. */
#define FAIL(error, ...) (error_format(error, __VA_ARGS__), false)
/* Puts "PLACE: " before the message that is there. */
#define FAIL_IN(error, ...) (error_format_place(error, __VA_ARGS__), false)
