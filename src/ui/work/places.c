#include "ui/work/places.h"

#include "base/memory.h"
#include "model/offsets.h"

Place *places_of(const Problem *problem, const Schedule *schedule, int32_t minor, int32_t *count)
{
    Offsets offsets = offsets_of(problem, schedule);
    Place *places = NEW_ARRAY(Place, 2 * schedule->window_count + 1);
    Duration end = 0;
    *count = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        if (!minor_set_has(&offsets.minors[j], minor))
            continue;
        if (offsets.starts[j] > end)
            places[(*count)++] = (Place){edit_gap_before(j), end, offsets.starts[j] - end};
        places[(*count)++] = (Place){j, offsets.starts[j], schedule->windows[j].length};
        end = offsets.starts[j] + schedule->windows[j].length;
    }
    places[*count] = (Place){schedule->window_count, end, problem_minor(problem) - end};
    offsets_free(&offsets);
    return places;
}

int32_t places_rank(int32_t window)
{
    return 2 * edit_position(window) + !edit_is_gap(window);
}

int32_t places_find(const Place *places, int32_t count, int32_t window)
{
    int32_t low = 0;
    while (low < count) {
        int32_t middle = (low + count) / 2;
        if (places_rank(places[middle].window) < places_rank(window))
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

Place places_nearest(const Design *design, int32_t minor, int32_t window)
{
    int32_t count;
    Place *places = places_of(design->problem, &design->schedule, minor, &count);
    Place nearest = places[places_find(places, count, window)];
    free(places);
    return nearest;
}

Place places_at(const Design *design, int32_t minor, Duration time)
{
    int32_t count;
    Place *places = places_of(design->problem, &design->schedule, minor, &count);
    int32_t index = 0;
    while (index < count && places[index + 1].start <= time)
        index++;
    Place found = places[index];
    free(places);
    return found;
}

double places_watts(const Problem *problem, const Window *window, int32_t minor, PowerModel model)
{
    if (window->length == 0)
        return NAN;
    Window run = {0};
    window_in_minor(problem, window, minor, &run);
    /* In a frame of one minor frame, each of the tasks counts once. */
    Problem once = *problem;
    once.minor_count = 1;
    double energy = power_window_energy(&once, &run, model);
    free(run.placements);
    return energy / (double)window->length;
}
