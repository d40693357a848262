/* The start screen. */
#include "ui/views/lessons.h"
#include "ui/views/open.h"
#include "ui/views/save.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

static const struct {
    Key key;
    const char *name, *summary;
    void (*open)(ViewContext *context); /* NULL for a sample */
} choices[] = {
    {'1', "flight-control", "a sample with room to improve: start here", NULL},
    {'2', "paper-example", "the paper's worked example: one window", NULL},
    {'3', "tx2-vision", "a sample on the Jetson TX2", NULL},
    {'4', "three-clusters", "a sample on a chip of three clusters", NULL},
    {'5', "infeasible", "a sample whose frame is too short", NULL},
    {'6', "four-cores", "a sample that fits the AIR hypervisor", NULL},
    {'7', "four-rates", "a sample with periods, from 5 to 40 Hz", NULL},
    {'8', "paparazzi", "a drone's published tasks, on our kernels", NULL},
    {'L', "Lessons", "learn the window rules in half an hour", lessons_open},
    {'o', "Open", "a schedule file, ours or the paper's solvers'", browser_open},
    {'i', "Import", "a CSV table of tasks", problem_form_import},
    {'n', "New", "an empty problem, also on your own board", problem_form_new},
};

static int32_t load(List *list, ViewContext *context)
{
    (void)list;
    (void)context;
    return COUNT_OF(choices);
}

static void draw_heading(const List *list, Pen *pen)
{
    (void)list;
    pen_text(pen, ROLE_DIM, "Cool ARINC 653 schedules for multi-core chips");
    for (Heat heat = HEAT_COUNT; heat > 0; heat--) {
        pen_right(pen, ROLE_BAR_COOL + (Role)heat - 1, "    ");
        pen_right(pen, ROLE_DIM, "│");
    }
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)list;
    (void)work;
    pen_format(pen, ROLE_KEY, " %c  ", choices[item].key);
    pen_column(pen, ROLE_STRONG, 16, choices[item].name);
    pen_text(pen, ROLE_TEXT, choices[item].summary);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    (void)list;
    if (choices[item].open)
        choices[item].open(context);
    else
        save_guard(context, open_sample, choices[item].name);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    for (int32_t item = 0; item < COUNT_OF(choices); item++) {
        if (choices[item].key == key || (key == 'l' && choices[item].key == 'L')) {
            choose(list, context, item);
            return true;
        }
    }
    /* With nothing behind it, closing this screen quits. Only q does that, and not Esc. */
    return key == K_ESCAPE && !context->work->copy.is_open;
}

void start_open(ViewContext *context)
{
    static const ListKind kind = {
        "coolframe",
        .place = LIST_BOXED,
        .width = 66,
        .buttons = {{K_ENTER, "choose"}, {'?', "keys"}, {'g', "glossary"}, {'q', "leave"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_heading = draw_heading,
        .key = on_key,
    };
    list_open(context->views, context, &kind, NULL);
}
