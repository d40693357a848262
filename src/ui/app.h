/* The designer's state. It takes events and draws on a canvas, and knows no terminal, so tests
 * drive the same code that people do. */
#pragma once

#include "formats/document/document.h"
#include "model/audit.h"
#include "model/figures.h"
#include "model/history.h"
#include "model/platform.h"
#include "ui/board/board.h"
#include "ui/mouse.h"
#include "ui/session.h"
#include "ui/work/alternatives.h"
#include "ui/work/autosave.h"
#include "ui/work/hold.h"
#include "ui/work/proposal.h"
#include "ui/work/selection.h"

typedef enum {
    PREVIEW_NONE,
    PREVIEW_HOLD,
    PREVIEW_MOVE,
    PREVIEW_PROPOSAL,
    PREVIEW_ALTERNATIVE
} PreviewKind;

/* A design that is shown in place of the working copy, whose problem it shares. */
typedef struct {
    PreviewKind kind;
    Design design;
    Figures figures;
    Findings findings;
    bool *moved; /* by task, against the working copy; NULL while a task is held */
    int32_t moved_count;
    Phrase label;
} Preview;

#define PREVIEW_NOTICE "This is a preview: a takes it as the working copy, Esc returns to yours."

typedef enum { REQUEST_NONE, REQUEST_QUIT, REQUEST_SUSPEND, REQUEST_REPAINT } Request;

enum { APP_WORKER_LIMIT = 8 };

struct App {
    /* The work. Before any is opened it is an empty problem behind the start screen. */
    bool has_work;
    Document document; /* its hash is that of the file on disk, as last read or written */
    char *path;        /* NULL until it has a file */
    Phrase name;
    History history;
    int64_t generation; /* counts changes to the work and to the shelf */
    Figures figures;
    Findings findings;
    double before[MODEL_COUNT]; /* the power before the last change; NAN if that unplaced a task */
    Phrase platform_source;     /* the name or path of the one below */
    Platform own_platform;      /* the platform last named, for its kernels; or zeroed */

    Preview preview;
    Selection selection;
    Hold hold;
    Drag drag;
    Proposal proposal;
    Alternatives alternatives;
    Autosave autosave;
    struct LessonProgress *progress; /* NULL outside lessons */
    PowerModel model;
    bool explains_power;

    Theme theme;
    int32_t colours; /* that the terminal has, and the user allows */
    Canvas canvas;
    bool canvas_is_stale;
    Viewport viewport;
    Regions regions; /* as last drawn */
    Layout layout;
    View **views; /* the last is on top */
    int32_t view_count, view_capacity;
    Error message;
    Role message_role;
    void (*after_guard)(App *app, const char *subject); /* once unsaved work is dealt with */
    SavePlan save_plan;                                 /* of the save that was last begun */
    Request request;                                    /* for the loop */
};

void app_init(App *app, const Theme *theme);
/* Removes the recovery file: whoever gets here has dealt with unsaved work. */
void app_free(App *app);

void app_handle(App *app, Event event);
void app_press(App *app, Key key);
void app_draw(App *app, int32_t width, int32_t height);
/* Does what is due in the background. Returns the ms until it must be called again, or NONE. */
Millis app_work(App *app);
/* The descriptors on which background work has news. */
int32_t app_descriptors(const App *app, int descriptors[APP_WORKER_LIMIT]);

/* Takes over the document, and drops the present work without asking. `path` may be NULL. */
void app_set_work(App *app, Document document, const char *path, const char *name);

static inline const Design *app_design(const App *app)
{
    return &history_present(&app->history)->design;
}

static inline const Design *app_shown(const App *app)
{
    return app->preview.kind == PREVIEW_NONE ? app_design(app) : &app->preview.design;
}

static inline const Figures *app_shown_figures(const App *app)
{
    return app->preview.kind == PREVIEW_NONE ? &app->figures : &app->preview.figures;
}

static inline const Findings *app_shown_findings(const App *app)
{
    return app->preview.kind == PREVIEW_NONE ? &app->findings : &app->preview.findings;
}

/* The theme gives bars no colour here, so symbols must show their length. */
bool app_lacks_colour(const App *app);

/* A copy of the working design without its claims, to change and then commit or free. */
Design app_edit(const App *app);
/* Takes over the design as one undo step, and says so. */
void app_push(App *app, Design design, const char *label);
/* The same, unless the problem and the schedule are as they were: then it is false. */
PRINTF_LIKE(3, 4) bool app_commit(App *app, Design design, const char *format, ...);
/* Call after the history has moved. */
void app_changed(App *app);

/* Takes over the design. */
void app_preview(App *app, PreviewKind kind, Design design, const char *label);
void app_end_preview(App *app);

PRINTF_LIKE(3, 4) void app_say(App *app, Role role, const char *format, ...);
void app_open_view(App *app, View *view);
/* NULL when the board has the keys. */
View *app_top_view(const App *app);
/* Frees the views that were closed. */
void app_sweep_views(App *app);
