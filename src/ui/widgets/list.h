/* A list to choose from: the body of most views. A kind says what the items are and do. */
#pragma once

#include "ui/widgets/view.h"

typedef struct List List;

typedef enum { LIST_BOXED, LIST_DOCKED, LIST_FULL } ListPlace;

/* Callbacks get the item's own index, whatever the filter hides. Those marked may be NULL. */
typedef struct {
    const char *title, *when_empty;
    ListPlace place;
    int32_t width;       /* when boxed */
    int32_t detail_rows; /* below the items */
    Button buttons[BUTTON_LIMIT];
    /* Builds the items and counts them; called again whenever the work has changed. */
    int32_t (*load)(List *list, App *app);
    void (*draw_item)(List *list, App *app, int32_t item, Pen *pen);
    void (*choose)(List *list, App *app, int32_t item);
    Phrase (*search_text)(List *list, App *app, int32_t item); /* optional: typing filters */
    /* Optional. A filter that it accepts is an entry itself: the first, numbered `item_count`. */
    bool (*accepts_filter)(const char *filter);
    void (*draw_heading)(List *list, App *app, Pen *pen);               /* optional */
    void (*draw_detail)(List *list, App *app, int32_t item, Rect area); /* optional */
    void (*select)(List *list, App *app, int32_t item);                 /* optional */
    bool (*key)(List *list, App *app, Key key);                         /* optional */
    bool (*work)(List *list, App *app);                                 /* optional */
    void (*release)(List *list, App *app);                              /* optional */
} ListKind;

struct List {
    View view;
    const ListKind *kind;
    void *state; /* the kind's own; freed with the list */
    Phrase title;
    Buffer filter;
    int32_t *shown; /* the items that pass the filter */
    int32_t item_count, shown_count;
    int32_t position, top, page;
    int64_t generation;
};

/* Takes over `state`, which may be NULL. */
List *list_open(App *app, const ListKind *kind, void *state);
void list_reload(List *list, App *app);
/* The selected item, or NONE. */
int32_t list_item(const List *list);
void list_select_item(List *list, App *app, int32_t item);

/* For tables. A heading can be clicked; `arrow` marks the one that they are sorted by. */
void list_heading(Pen *pen, int32_t column, int32_t width, const char *heading, const char *arrow);
/* The column that a click, or a step left or right, asks to sort by; NONE for any other key. */
int32_t list_sort_column(int32_t column, int32_t count, Key key);
