/* Whether the conditions of a lesson hold, and the words for one that does not. */
#include "model/lesson_figures.h"

#include <math.h>
#include <string.h>

/* Each is the mirror image of the one that is as far from the other end. */
static const struct {
    const char *sign, *words;
} relations[] = {
    {" < ", "below "}, {" <= ", "at most "}, {" = ", ""}, {" >= ", "at least "}, {" > ", "above "}};

enum { MOST_DECIMALS = 7 };

typedef struct {
    Figure left, right;
    int32_t relation;
} Condition;

static bool read_condition(const Situation *situation, const char *text, Condition *condition,
                           Error *error)
{
    for (int32_t i = 0; i < COUNT_OF(relations); i++) {
        const char *sign = strstr(text, relations[i].sign);
        if (!sign)
            continue;
        const char *rest = sign + strlen(relations[i].sign);
        condition->relation = i;
        return lesson_figure(situation, text, (size_t)(sign - text), &condition->left, error) &&
               lesson_figure(situation, rest, strlen(rest), &condition->right, error);
    }
    return FAIL(error, "expected a condition such as \"sm <= optimum\"");
}

static bool is_level(double difference)
{
    return fabs(difference) <= 1e-7;
}

static bool is_true(const Condition *condition)
{
    double difference = condition->left.quantity.value - condition->right.quantity.value;
    return !isnan(difference) &&
           strchr(relations[condition->relation].sign, is_level(difference) ? '='
                                                       : difference < 0     ? '<'
                                                                            : '>');
}

bool lesson_test(const Situation *situation, const char *condition, bool *holds, Error *error)
{
    Condition read;
    if (!read_condition(situation, condition, &read, error))
        return false;
    *holds = is_true(&read);
    return true;
}

bool lesson_all_hold(const Situation *situation, const Texts *conditions)
{
    bool holds = true;
    Error checked_when_read;
    for (int32_t i = 0; i < conditions->count && holds; i++)
        if (!lesson_test(situation, conditions->items[i], &holds, &checked_when_read))
            return false;
    return holds;
}

bool lesson_goal_met(const Situation *situation, const Stage *stage)
{
    return rules_hold(situation->design->problem, &situation->design->schedule) &&
           lesson_all_hold(situation, &stage->conditions);
}

static Phrase describe_unmet(Condition unmet)
{
    if (unmet.left.is_fixed && !unmet.right.is_fixed)
        unmet = (Condition){unmet.right, unmet.left, COUNT_OF(relations) - 1 - unmet.relation};
    const char *meaning = unmet.left.meaning.text[0] ? unmet.left.meaning.text : "A figure";
    Quantity own = unmet.left.quantity;
    Quantity wanted = {unmet.right.quantity.value, own.decimals, own.unit};
    if (unmet.left.state.text[0])
        return phrase("%s must %sbe %s.", meaning, own.value == 0 ? "" : "not ",
                      unmet.left.state.text);
    if (isnan(own.value) || isnan(wanted.value))
        return phrase("The goal depends on a figure that is not known yet.");
    /* Two values that differ must not look the same. */
    while (own.decimals != NONE && own.decimals < MOST_DECIMALS &&
           !is_level(own.value - wanted.value) &&
           strcmp(lesson_quantity_text(own).text, lesson_quantity_text(wanted).text) == 0)
        wanted.decimals = ++own.decimals;
    return phrase("%s is %s, and must be %s%s.", meaning, lesson_quantity_text(own).text,
                  relations[unmet.relation].words, lesson_quantity_text(wanted).text);
}

Phrase lesson_still_missing(const Situation *situation, const Stage *stage)
{
    const Design *design = situation->design;
    Violations violations = rules_check(design->problem, &design->schedule);
    Phrase missing = {""};
    if (violations.count > 0)
        missing = phrase(
            "%s.", violation_message(design->problem, &design->schedule, violations.items).text);
    violations_free(&violations);
    Error checked_when_read;
    for (int32_t i = 0; i < stage->conditions.count && !missing.text[0]; i++) {
        Condition condition;
        if (read_condition(situation, stage->conditions.items[i], &condition, &checked_when_read) &&
            !is_true(&condition))
            missing = describe_unmet(condition);
    }
    return missing;
}
