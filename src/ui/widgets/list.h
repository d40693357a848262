/* A list to choose from, which is what most views are. The list handles scrolling, filtering and
 * the mouse. A ListKind says what the items are, how they look and what choosing one does. */
#pragma once

#include "ui/widgets/view.h"

typedef struct List List;

typedef enum {
    LIST_BOXED,  /* in a box in the middle of the screen */
    LIST_DOCKED, /* in place of the board's panels, so that the chart stays in view */
    LIST_FULL,   /* over the whole screen */
} ListPlace;

/* Callbacks get an item's index among all the items, including those that the filter hides. */
typedef struct {
    const char *title, *when_empty;
    ListPlace place;
    int32_t width;       /* of a boxed list */
    int32_t detail_rows; /* kept below the items for `draw_detail` */
    Button buttons[BUTTON_LIMIT];
    const char *action_keys; /* as in View */

    /* Builds the items and returns their number. It is called again whenever the work changes. */
    int32_t (*load)(List *list, ViewContext *context);
    void (*draw_item)(const List *list, const Work *work, int32_t item, Pen *pen);
    /* Called for Enter, Space or a click. */
    void (*choose)(List *list, ViewContext *context, int32_t item);

    /* The remaining callbacks are optional. */

    /* The text that the filter is matched against. With this callback, typing filters the list. */
    Phrase (*search_text)(const List *list, int32_t item);
    /* In place of `search_text`, for a list whose letters are keys: / starts the filter, and the
     * items that pass keep their order. */
    bool (*passes)(const List *list, int32_t item, const char *filter);
    const char *filter_hint; /* what can be typed there */
    /* A filter that this accepts is listed first as an item of its own, numbered `item_count`. */
    bool (*accepts_filter)(const char *filter);
    void (*draw_heading)(const List *list, Pen *pen);
    void (*draw_detail)(const List *list, const Work *work, int32_t item, Canvas *canvas,
                        Rect area);
    /* Called when the highlight moves to an item. */
    void (*select)(List *list, ViewContext *context, int32_t item);
    /* These three are as in View. `key` sees each key before the list does. */
    bool (*key)(List *list, ViewContext *context, Key key);
    bool (*background)(List *list, ViewContext *context);
    void (*release)(List *list, ViewContext *context);
} ListKind;

/* Where the parts of a list are on the screen. A part that is not shown is empty. */
typedef struct {
    Rect section; /* the whole of a list that is not boxed */
    Rect filter, heading, items, rule, detail, buttons;
} ListAreas;

struct List {
    View view;
    const ListKind *kind;
    void *state; /* for the kind's callbacks; it is freed with the list */
    Phrase title;
    Buffer filter;
    bool is_typing; /* characters go to the filter */
    int32_t *shown; /* the items that pass the filter */
    int32_t item_count, shown_count;
    int32_t position, top; /* indices into `shown`: the highlighted row and the first in view */
    ListAreas areas;
};

/* Takes over `state`, which may be NULL. */
List *list_open(ViewStack *stack, ViewContext *context, const ListKind *kind, void *state);
void list_reload(List *list, ViewContext *context);
/* The highlighted item, or NONE. */
int32_t list_item(const List *list);
void list_select_item(List *list, ViewContext *context, int32_t item);

/* Draws the heading of a table's column, which can be clicked. `arrow` is empty unless the table is
 * sorted by that column. */
void list_heading(Pen *pen, int32_t column, int32_t width, const char *heading, const char *arrow);
/* The column to sort by after a click on a heading or a step left or right from `column`. It is
 * NONE for any other key. */
int32_t list_sort_column(int32_t column, int32_t count, Key key);
