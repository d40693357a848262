/* An error message for the user. A function that can fail takes an Error, and when it fails it
 * fills in the message and returns false. */
#pragma once

#include "base/common.h"

typedef struct {
    char message[768];
} Error;

PRINTF_LIKE(2, 3) void error_format(Error *error, const char *format, ...);
PRINTF_LIKE(2, 3) void error_format_place(Error *error, const char *format, ...);

/* Sets the message and evaluates to false, so that a function can end with `return FAIL(...)`. */
#define FAIL(error, ...) (error_format(error, __VA_ARGS__), false)
/* Like FAIL, but keeps the existing message and puts a place, such as "plan.json: ", before it. */
#define FAIL_IN(error, ...) (error_format_place(error, __VA_ARGS__), false)
