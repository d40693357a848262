/* cmocka, and the assertions that we add to it. */
#pragma once

#include "base/common.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* cmocka leaves a failed test by a long jump, which the analyser cannot see; the abort tells it. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            print_error(__VA_ARGS__);                                                              \
            print_error("\n");                                                                     \
            fail();                                                                                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

static inline void check_near(double got, double wanted, double tolerance, const char *file,
                              int line)
{
    require(fabs(got - wanted) <= tolerance, "%s:%d: got %.12g, wanted %.12g", file, line, got,
            wanted);
}

static inline void check_text(const char *text, const char *part, bool wanted, const char *file,
                              int line)
{
    require(text && (strstr(text, part) != NULL) == wanted, "%s:%d: \"%s\" is %s:\n%s", file, line,
            part, wanted ? "not in" : "in", text ? text : "NULL");
}

#define assert_near(got, wanted, tolerance) check_near(got, wanted, tolerance, __FILE__, __LINE__)
#define assert_contains(text, part) check_text(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_text(text, part, false, __FILE__, __LINE__)

#define TEST(name) static void name(void **state __attribute__((unused)))
#define CASE(name) cmocka_unit_test(name)
/* Each program runs in an empty folder of its own, which is also its home. */
#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        sandbox_enter();                                                                           \
        if (getenv("ONLY"))                                                                        \
            cmocka_set_test_filter(getenv("ONLY"));                                                \
        cmocka_run_group_tests(tests, NULL, NULL);                                                 \
        sandbox_leave();                                                                           \
        return 0;                                                                                  \
    }

void sandbox_enter(void);
void sandbox_leave(void);
/* Empties the folder. */
void sandbox_clear(void);
