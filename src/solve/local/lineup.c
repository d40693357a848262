#include "solve/local/lineup.h"

#include "base/memory.h"

enum { FEW_OUT_OF_ORDER = 8 };

Lineup lineup_new(const Variants *variants)
{
    /* The starting schedule's windows keep their indices. */
    int32_t window_count = variants->task_count + variants->pinned->window_count + 1;
    Lineup lineup = {NEW_ARRAY(Berth, variants->task_count), NEW_ARRAY(double, window_count),
                     window_count};
    for (int32_t task = 0; task < variants->task_count; task++)
        lineup.berths[task].window = NONE;
    return lineup;
}

void lineup_assign(const Variants *variants, Lineup *to, const Lineup *from)
{
    memmove(to->berths, from->berths, (size_t)variants->task_count * sizeof *to->berths);
    memmove(to->ranks, from->ranks, (size_t)from->window_count * sizeof *to->ranks);
}

void lineup_free(Lineup *lineup)
{
    free(lineup->berths);
    free(lineup->ranks);
}

static int by_falling_rank(const void *a, const void *b)
{
    const RankedWindow *x = a;
    const RankedWindow *y = b;
    return x->rank != y->rank ? COMPARE(y->rank, x->rank) : COMPARE(x->window, y->window);
}

void ranked_windows_sort(RankedWindow *windows, int32_t count)
{
    int64_t shifts_left = (int64_t)FEW_OUT_OF_ORDER * count;
    for (int32_t i = 1; i < count && shifts_left >= 0; i++) {
        RankedWindow window = windows[i];
        int32_t at = i;
        for (; at > 0 && by_falling_rank(&windows[at - 1], &window) > 0; at--)
            windows[at] = windows[at - 1];
        windows[at] = window;
        shifts_left -= i - at;
    }
    if (shifts_left < 0)
        qsort(windows, (size_t)count, sizeof *windows, by_falling_rank);
}

static int32_t count_runs(const Problem *problem, const Window *window)
{
    MinorSet minors = window_minors(problem, window);
    int32_t runs = 0;
    for (int32_t word = 0; word < COUNT_OF(minors.words); word++)
        runs += __builtin_popcountll(minors.words[word]);
    return runs;
}

Schedule lineup_schedule(const Variants *variants, const Lineup *lineup, bool by_rank)
{
    const Problem *problem = variants->problem;
    Window *windows = NEW_ARRAY(Window, lineup->window_count);
    for (int32_t task = 0; task < variants->task_count; task++) {
        Berth berth = lineup->berths[task];
        const Variant *variant = berth.variant;
        Window *window = &windows[berth.window];
        window_add(window, (Placement){task,
                                       variant->cluster,
                                       berth.column - variants->first_column[variant->cluster],
                                       {variant->slices, berth.phase}});
        window->length = MAX(window->length, variant->need);
    }
    RankedWindow *order = NEW_ARRAY(RankedWindow, lineup->window_count);
    int32_t count = 0;
    for (int32_t j = 0; j < lineup->window_count; j++)
        if (windows[j].count > 0)
            order[count++] =
                ranked_window(problem, j, lineup->ranks[j], count_runs(problem, &windows[j]));
    if (by_rank)
        ranked_windows_sort(order, count);
    Schedule schedule = schedule_blank(variants->pinned);
    for (int32_t j = 0; j < count; j++) {
        const Window *filled = &windows[order[j].window];
        Window *window = schedule_add_window(&schedule, filled->length);
        window->placements = filled->placements;
        window->count = filled->count;
        window->capacity = filled->capacity;
    }
    free(order);
    free(windows);
    return schedule;
}
