#include "solve/exact/branching.h"

#include "base/memory.h"

#include <math.h>

#define WHOLE 1e-6
/* How far a branch moves the bound, against a gap in length: these were tuned by benchmark. */
#define INTERCEPT_GAP_WEIGHT 0.5
#define LAST_GAP_SHARE 0.8

typedef struct {
    Shape shape;
    double value;
} Used;

typedef struct {
    const Catalogue *catalogue;
    Used *used; /* the solution's windows, by falling length */
    int32_t used_count;
    CountRule best;
    double promise;
} Survey;

static double distance_to_whole(double count)
{
    return fabs(count - round(count));
}

static int by_falling_length(const void *a, const void *b)
{
    const Used *x = a;
    const Used *y = b;
    return x->shape.length != y->shape.length ? COMPARE(y->shape.length, x->shape.length)
                                              : COMPARE(y->shape.intercept, x->shape.intercept);
}

/* A threshold in the middle of its gap makes both branches move far. The intercept is centred for
 * the length that was centred first, so the set of counted windows stays the same. */
static void weigh_split(Survey *survey, Shape from, int32_t shorter, double count)
{
    const Catalogue *catalogue = survey->catalogue;
    double length = (double)catalogue->lengths[from.length];
    double length_gap =
        shorter == NONE ? LAST_GAP_SHARE * length : length - (double)catalogue->lengths[shorter];
    if (shorter == NONE)
        from.length = 0;
    while (from.length - 1 > shorter &&
           (double)catalogue->lengths[from.length - 1] >= length - length_gap / 2)
        from.length--;

    int32_t lower = NONE;
    for (int32_t i = 0; i < survey->used_count; i++) {
        Shape shape = survey->used[i].shape;
        if (shape.intercept < from.intercept &&
            shape_reaches(shape, (Shape){from.group, from.length, 0}))
            lower = MAX(lower, shape.intercept);
    }
    double intercept = catalogue->intercepts[from.intercept];
    double intercept_gap = lower == NONE ? INFINITY : intercept - catalogue->intercepts[lower];
    while (from.intercept - 1 > lower &&
           catalogue->intercepts[from.intercept - 1] >= intercept - intercept_gap / 2)
        from.intercept--;

    double reach = fmin(length_gap / catalogue->instance->typical_need,
                        INTERCEPT_GAP_WEIGHT * intercept_gap * length / catalogue->instance->scale);
    double promise = distance_to_whole(count) * reach;
    if (promise > survey->promise) {
        survey->promise = promise;
        survey->best = (CountRule){from, false, (int32_t)floor(count)};
    }
}

static void survey_intercept(Survey *survey, int32_t group, int32_t intercept)
{
    Shape from = {group, 0, intercept};
    double count = 0;
    int32_t last = NONE;
    bool touches_intercept = false; /* otherwise a higher intercept counts the same windows */
    for (int32_t i = 0; i <= survey->used_count; i++) {
        const Used *used = i < survey->used_count ? &survey->used[i] : NULL;
        if (used && !shape_reaches(used->shape, from))
            continue;
        int32_t length = used ? used->shape.length : NONE;
        if (length != last && touches_intercept && distance_to_whole(count) > WHOLE)
            weigh_split(survey, (Shape){group, last, intercept}, length, count);
        last = length;
        count += used ? used->value : 0;
        touches_intercept |= used && used->shape.intercept == intercept;
    }
}

static void survey_group(Survey *survey, int32_t group)
{
    bool *seen = NEW_ARRAY(bool, survey->catalogue->intercept_count);
    for (int32_t i = 0; i < survey->used_count; i++) {
        Shape shape = survey->used[i].shape;
        if (seen[shape.intercept] || (group != ANY_GROUP && group != shape.group))
            continue;
        seen[shape.intercept] = true;
        survey_intercept(survey, group, shape.intercept);
    }
    free(seen);
}

bool branching_count(const Catalogue *catalogue, const Node *node, CountRule *rule)
{
    Survey survey = {
        .catalogue = catalogue, .used = NEW_ARRAY(Used, node->columns.count), .promise = -1};
    for (int32_t i = 0; i < node->columns.count; i++)
        if (node->values[i] > 1e-9)
            survey.used[survey.used_count++] =
                (Used){node->columns.items[i].shape, node->values[i]};
    qsort(survey.used, (size_t)survey.used_count, sizeof(Used), by_falling_length);
    survey_group(&survey, ANY_GROUP);
    for (int32_t group = 0; group < catalogue->instance->group_count; group++)
        survey_group(&survey, group);
    free(survey.used);
    *rule = survey.best;
    return survey.promise >= 0;
}

static double seat_share(const Node *node, Shape shape, int32_t entry)
{
    const Columns *columns = &node->columns;
    double share = 0;
    for (int32_t i = 0; i < columns->count; i++)
        for (int32_t m = 0;
             m < columns->items[i].count && shape_equal(columns->items[i].shape, shape); m++)
            share += columns->members[columns->items[i].first + m] == entry ? node->values[i] : 0;
    return share;
}

bool branching_seat(const Node *node, SeatRule *seat)
{
    const Columns *columns = &node->columns;
    double furthest = WHOLE;
    for (int32_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        for (int32_t m = 0; m < column->count && node->values[i] > WHOLE; m++) {
            int32_t entry = columns->members[column->first + m];
            double distance = distance_to_whole(seat_share(node, column->shape, entry));
            if (distance > furthest) {
                furthest = distance;
                *seat = (SeatRule){column->shape, true, entry};
            }
        }
    }
    return furthest > WHOLE;
}
