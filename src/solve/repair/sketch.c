#include "solve/repair/sketch.h"

#include "base/memory.h"

Sketch sketch_new(const Problem *problem, const Schedule *start, Objective objective)
{
    int32_t room = start->window_count + problem->task_count + 1;
    Sketch sketch = {.problem = problem,
                     .start = start,
                     .variants = variants_new(problem, start, objective),
                     .origins = schedule_seats(start),
                     .tasks = NEW_ARRAY(SketchTask, problem->task_count),
                     .windows = NEW_ARRAY(SketchWindow, room),
                     .window_count = start->window_count,
                     .loads = NEW_ARRAY(Duration, problem->minor_count),
                     .runs = NEW_ARRAY(Run, problem->task_count)};
    for (int32_t j = 0; j < room; j++)
        sketch.windows[j].first = NONE;
    for (int32_t task = 0; task < problem->task_count; task++) {
        Seat seat = sketch.origins[task];
        Spot home = {seat.window, seat.rhythm.phase, NULL};
        if (seat.window != NONE)
            home.variant = variants_find(sketch.variants, task, seat.cluster, seat.rhythm.slices);
        sketch.tasks[task].home = home;
        if (home.variant)
            sketch_put(&sketch, task, home);
    }
    return sketch;
}

void sketch_free(Sketch *sketch)
{
    variants_free(sketch->variants);
    free(sketch->origins);
    free(sketch->tasks);
    free(sketch->windows);
    free(sketch->loads);
    free(sketch->runs);
}

static void add_load(Sketch *sketch, const SketchWindow *window, Duration length)
{
    for (int32_t word = 0; word < sketch->variants->words; word++) {
        for (uint64_t rest = window->minors.words[word]; rest != 0; rest &= rest - 1) {
            sketch->loads[64 * word + __builtin_ctzll(rest)] += length;
            sketch->steps++;
        }
    }
}

/* Brings the window's figures and the loads up to date with its tasks. */
static void refresh(Sketch *sketch, int32_t index)
{
    SketchWindow *window = &sketch->windows[index];
    add_load(sketch, window, -window->length);
    window->length = window->first == NONE ? 0 : sketch->tasks[window->first].spot.variant->need;
    window->cost = NAN;
    for (int32_t word = 0; word < sketch->variants->words; word++) {
        uint64_t minors = 0;
        FOR_EACH_SEATED (task, sketch, index) {
            Spot spot = sketch->tasks[task].spot;
            minors |= variant_minors(sketch->variants, spot.variant, spot.phase)[word];
            sketch->steps++;
        }
        window->minors.words[word] = minors;
    }
    add_load(sketch, window, window->length);
}

int32_t sketch_full_minor(Sketch *sketch, Spot spot, int32_t extra)
{
    int32_t cluster = spot.variant->cluster;
    int32_t limit = sketch->problem->clusters[cluster].cores + extra;
    for (int32_t minor = spot.phase; minor < sketch->problem->minor_count;
         minor += spot.variant->stride) {
        int32_t on_cluster = 0;
        int32_t running = 0;
        FOR_EACH_SEATED (task, sketch, spot.window) {
            Spot other = sketch->tasks[task].spot;
            on_cluster += other.variant->cluster == cluster;
            running += other.variant->cluster == cluster && spot_has_minor(other, minor);
            sketch->steps++;
        }
        if (running >= limit)
            return minor;
        if (on_cluster < limit)
            break;
    }
    return NONE;
}

void sketch_put(Sketch *sketch, int32_t task, Spot spot)
{
    SketchWindow *window = &sketch->windows[spot.window];
    window->is_crowded = window->is_crowded || sketch_full_minor(sketch, spot, 0) != NONE;
    int32_t *link = &window->first;
    while (*link != NONE && sketch->tasks[*link].spot.variant->need > spot.variant->need)
        link = &sketch->tasks[*link].next;
    sketch->tasks[task].spot = spot;
    sketch->tasks[task].next = *link;
    *link = task;
    sketch->window_count = MAX(sketch->window_count, spot.window + 1);
    refresh(sketch, spot.window);
}

static bool is_crowded(Sketch *sketch, int32_t index)
{
    FOR_EACH_SEATED (task, sketch, index)
        if (sketch_full_minor(sketch, sketch->tasks[task].spot, 1) != NONE)
            return true;
    return false;
}

void sketch_lift(Sketch *sketch, int32_t task)
{
    int32_t index = sketch->tasks[task].spot.window;
    SketchWindow *window = &sketch->windows[index];
    int32_t *link = &window->first;
    while (*link != task)
        link = &sketch->tasks[*link].next;
    *link = sketch->tasks[task].next;
    sketch->tasks[task].spot.variant = NULL;
    window->is_crowded = window->is_crowded && is_crowded(sketch, index);
    refresh(sketch, index);
    while (sketch->window_count > sketch->start->window_count &&
           sketch->windows[sketch->window_count - 1].first == NONE)
        sketch->window_count--;
}

void sketch_load(Sketch *sketch, const Spot *spots)
{
    for (int32_t task = 0; task < sketch->problem->task_count; task++) {
        SketchTask *entry = &sketch->tasks[task];
        entry->is_fixed = spots[task].variant && !spot_equal(spots[task], entry->home);
        sketch->steps++;
        if (spot_equal(entry->spot, spots[task]))
            continue;
        if (entry->spot.variant)
            sketch_lift(sketch, task);
        if (spots[task].variant)
            sketch_put(sketch, task, spots[task]);
    }
}

int32_t sketch_fullest_minor(Sketch *sketch)
{
    int32_t fullest = 0;
    for (int32_t minor = 1; minor < sketch->problem->minor_count; minor++)
        fullest = sketch->loads[minor] > sketch->loads[fullest] ? minor : fullest;
    sketch->steps += sketch->problem->minor_count;
    return fullest;
}

/* What the intercepts add to one run of a window. */
static double shared_cost(Sketch *sketch, int32_t index, int32_t minor)
{
    int32_t count = 0;
    double highest = -INFINITY;
    FOR_EACH_SEATED (task, sketch, index) {
        Spot spot = sketch->tasks[task].spot;
        sketch->steps++;
        if (!spot_has_minor(spot, minor))
            continue;
        sketch->runs[count++] = (Run){spot.variant->time, spot.variant->terms.intercept};
        highest = MAX(highest, spot.variant->terms.intercept);
    }
    return sketch->variants->objective == OBJECTIVE_ISM
               ? power_interval_energy(sketch->runs, count)
               : highest * (double)sketch->windows[index].length;
}

double sketch_window_cost(Sketch *sketch, int32_t index)
{
    SketchWindow *window = &sketch->windows[index];
    if (!isnan(window->cost))
        return window->cost;
    double cost = 0;
    FOR_EACH_SEATED (task, sketch, index) {
        CostTerms terms = sketch->tasks[task].spot.variant->terms;
        cost += terms.fixed + terms.per_length * (double)window->length;
    }
    FOR_EACH_MINOR (minor, &window->minors, sketch->problem)
        cost += shared_cost(sketch, index, minor);
    return window->cost = cost;
}

double sketch_cost(Sketch *sketch)
{
    double cost = 0;
    for (int32_t j = 0; j < sketch->window_count; j++)
        cost += sketch_window_cost(sketch, j);
    sketch->steps += sketch->window_count;
    return cost;
}
