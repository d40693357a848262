#include "cli/io.h"
#include "cli/report.h"
#include "ui/board/chart.h"
#include "ui/board/timeline.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_WIDTH = 80, NARROWEST = 30, WIDEST = 10000 };

/* A chart that is too wide for the page continues below, from the start of a window if possible. */
static void print_chart(const Design *design, const Figures *figures, int32_t width)
{
    ChartShape shape = {.pitch = 1, .strip_height = !isnan(figures->above_idle[MODEL_SM])};
    Rect page = {0, 0, width, layout_height(design->problem, shape)};
    Layout layout = layout_chart(design->problem, &design->schedule, (Viewport){0}, page, shape);
    Scene scene = {design->problem, &design->schedule,    &figures->violations,
                   MODEL_SM,        .selection = NO_SEAT, .without_colour = true};
    Canvas canvas = {0};
    Buffer text = {0};
    for (bool more = true; more;) {
        canvas_reset(&canvas, width, page.height);
        chart_draw(&canvas, &scene, &layout);
        canvas_dump(&canvas, &text);
        puts(text.text);
        text.size = 0;
        int32_t end = layout.viewport.scroll + layout.lanes.width;
        int32_t cut = layout.edges[layout_window_at(&layout, width)];
        more = end <= MAX(layout.frame_end, layout.edges[layout.window_count] - 1);
        layout.viewport.scroll =
            cut > layout.viewport.scroll && cut < layout.edges[layout.window_count] ? cut : end;
    }
    buffer_free(&text);
    canvas_free(&canvas);
    layout_free(&layout);
}

/* Returns the least scale at which the slot has room for its task's name and marks. */
static double legible_scale(const TimelineScene *scene, const Slot *slot, int32_t room)
{
    int32_t label = text_width(scene->problem->tasks[slot->task].name) +
                    pin_is_set(scene->schedule->pins[slot->task]) + (scene->violations->count > 0);
    /* One more column parts it from the next, and a little allows for rounding. */
    return slot->length > 0 ? MIN(label + 1.1, room) / (double)slot->length : 0;
}

/* A part of the frame that is printed on its own. */
typedef struct {
    Duration start;
    double least_scale, most_scale; /* at which its names are legible, and it fits the width */
    int32_t next_slot;              /* the first that is left for the next page */
} Page;

/* A page starts with a slot, and takes as many as stay legible in `room` columns. It ends with a
 * minor frame if it can. Idle time between two pages is left out. */
static Page plan_page(const TimelineScene *scene, int32_t first, int32_t room)
{
    const Slot *slots = scene->timeline->slots;
    Duration minor = problem_minor(scene->problem);
    Duration start = slots[first].start;
    Duration end = start + 1;
    double needed = 0;
    Page page = {.next_slot = NONE};
    bool ends_minor = false;
    for (int32_t i = first; i < scene->timeline->slot_count; i++) {
        needed = fmax(needed, legible_scale(scene, &slots[i], room));
        end = MAX(end, slots[i].start + slots[i].length);
        double filling = room / (double)(end - start);
        if (slots[i].start < start || (needed > filling && page.next_slot != NONE))
            break;
        bool is_last = i + 1 == scene->timeline->slot_count;
        bool at_minor = is_last || slots[i + 1].start / minor != slots[i].start / minor;
        if (at_minor || (!ends_minor && slots[i + 1].start != slots[i].start)) {
            page = (Page){start, needed, filling, i + 1};
            ends_minor = at_minor;
        }
    }
    return page;
}

static TimelineLayout print_range(const TimelineScene *scene, TimeRange range, int32_t width,
                                  int32_t strip_height)
{
    ChartShape shape = {.pitch = 1, .strip_height = strip_height};
    Rect area = {0, 0, width, timeline_height(scene->problem, shape)};
    TimelineLayout layout = timeline_lay_out(scene->problem, scene->timeline, range, area, shape);
    Canvas canvas = {0};
    Buffer text = {0};
    canvas_reset(&canvas, area.width, area.height);
    timeline_draw(&canvas, scene, &layout);
    canvas_dump(&canvas, &text);
    puts(text.text);
    buffer_free(&text);
    canvas_free(&canvas);
    return layout;
}

/* So that bars can be compared, the pages share a scale, except where a name needs a larger one.
 * Each is drawn from only the slots near it, which keeps the time in proportion to the slots. */
static void print_pages(const TimelineScene *scene, const TimelineLayout *whole, int32_t width)
{
    Slot *slots = scene->timeline->slots;
    int32_t count = scene->timeline->slot_count;
    int32_t room = whole->lanes.width - 1;
    double shared_scale = INFINITY;
    for (Page page = {0}; page.next_slot < count;) {
        page = plan_page(scene, page.next_slot, room);
        shared_scale = fmin(shared_scale, page.most_scale);
    }
    for (int32_t first = 0, oldest = 0; first < count;) {
        Page page = plan_page(scene, first, room);
        TimeRange range = {page.start, fmax(shared_scale, page.least_scale), 0};
        /* The last pages start earlier, so as not to reach past the end. */
        range.start = MIN(range.start, whole->extent - llround(room / range.scale));
        while (oldest > 0 && slots[oldest - 1].start + slots[oldest - 1].length > range.start)
            oldest--;
        while (oldest < first && slots[oldest].start + slots[oldest].length <= range.start)
            oldest++;
        int32_t past = page.next_slot;
        while (past < count && (double)(slots[past].start - range.start) * range.scale < room + 1)
            past++;
        TimelineScene part = *scene;
        part.timeline = &(Timeline){.slots = slots + oldest, .slot_count = past - oldest};
        print_range(&part, range, width, whole->strip.height);
        first = page.next_slot;
    }
}

/* The whole frame comes first. If it is too small for some name, larger pages follow. */
static void print_timeline(const Design *design, const Figures *figures, int32_t width)
{
    Timeline *timeline = design_timeline(design);
    TimelineScene scene = {
        design->problem, &design->schedule, timeline,      &figures->violations,
        MODEL_SM,        .selected = NONE,  .minor = NONE, .without_colour = true};
    TimelineLayout whole =
        print_range(&scene, (TimeRange){0}, width, !isnan(figures->above_idle[MODEL_SM]));
    int32_t room = whole.lanes.width - 1;
    double needed = 0;
    for (int32_t i = 0; i < timeline->slot_count; i++)
        needed = fmax(needed, legible_scale(&scene, &timeline->slots[i], room));
    if (needed > whole.fitting_scale)
        print_pages(&scene, &whole, width);
    timeline_release(timeline);
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    struct winsize terminal;
    int64_t width = ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col >= NARROWEST
                        ? terminal.ws_col
                        : USUAL_WIDTH;
    Document document;
    if (!arguments_integer(arguments, "width", NARROWEST, WIDEST, &width, error) ||
        !io_load_quietly(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    Figures figures = design_figures(&document.design);
    if (document.design.foreign || problem_has_periods(document.design.problem))
        print_timeline(&document.design, &figures, (int32_t)width);
    else
        print_chart(&document.design, &figures, (int32_t)width);
    report_print(arguments->operands[0], &document, &figures, (int32_t)width);
    ExitCode code = figures_feasible(&figures) ? EXIT_DONE : EXIT_INFEASIBLE;
    figures_free(&figures);
    document_free(&document);
    return code;
}

const Command command_show = {
    .name = "show",
    .operands = "FILE",
    .summary = "Print a schedule's chart as text",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {{"width", "N", "the width in columns (default: the terminal's, else 80)", 0},
              FLAG_SCHEDULE,
              FLAG_WITH,
              FLAG_PLATFORM,
              FLAG_KERNEL,
              FLAG_AMBIENT},
    .run = run,
};
