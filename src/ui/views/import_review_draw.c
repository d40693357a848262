#include "ui/views/import_review_draw.h"

#include "base/file.h"
#include "base/memory.h"
#include "model/loan.h"
#include "ui/views/flag_terms.h"

enum { MARK_WIDTH = 2, UNIT_WIDTH = 8, MEANING_WIDTH = 23, FEWEST_ROWS = 8 };

bool import_review_offers_kernel(const ImportTrial *trial)
{
    const Problem *problem = trial->design.problem;
    bool offers = trial->kernel != NONE;
    for (int32_t task = 0; problem && task < problem->task_count; task++)
        offers |= loan_is_open_to(problem, task);
    return offers && trial->board.platform.kernel_count > 0;
}

/* The first task shows at a glance whether the units are right. */
static void describe_result(const Problem *problem, Buffer *text)
{
    buffer_format(text, "%s in a frame of %s.", text_counted(problem->task_count, "task").text,
                  duration_text(problem->frame).text);
    if (problem->task_count == 0)
        return;
    Phrase times = {""};
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, 0, k))
            phrase_add_item(&times, phrase("%s on %s",
                                           duration_text(problem_option(problem, 0, k)->time).text,
                                           text_abridged(problem->clusters[k].name).text)
                                        .text);
    buffer_format(text, " %s takes %s, every %s.", text_abridged(problem->tasks[0].name).text,
                  times.text, duration_text(problem_period(problem, 0)).text);
}

/* The title names the file already. */
static const char *without_path(const char *message, const char *path)
{
    size_t size = strlen(path);
    return strncmp(message, path, size) == 0 && strncmp(message + size, ": ", 2) == 0
               ? message + size + 2
               : message;
}

Buffer import_review_text(const ImportTrial *trial)
{
    Buffer text = {0};
    if (trial->design.problem)
        describe_result(trial->design.problem, &text);
    else
        buffer_add(&text, without_path(trial->error.message, trial->path));
    for (char *end = strchr(text.text, '\n'); end; end = strchr(end, '\n'))
        *end = ' ';
    buffer_format(&text, "\n%s", trial->notes.size > 0 ? trial->notes.text : "");
    Buffer replaced = flag_terms_replaced(text.text);
    buffer_free(&text);
    return replaced;
}

/* Returns the number of rows that the text needs. With a NULL canvas it only measures. */
static int32_t draw_outcome(const ImportTrial *trial, Canvas *canvas, Rect area)
{
    Buffer text = import_review_text(trial);
    Rect marks = rect_take_left(&area, MARK_WIDTH);
    Role verdict = trial->design.problem ? ROLE_GOOD : ROLE_BAD;
    int32_t rows = 0;
    for (char *line = text.text; *line;) {
        char *end = line + strcspn(line, "\n");
        char *next = end + (*end != '\0');
        *end = '\0';
        if (canvas) {
            Pen pen = pen_at(canvas, marks, rows);
            pen_text(&pen, rows > 0 ? ROLE_WARNING : verdict,
                     rows > 0               ? "!"
                     : verdict == ROLE_GOOD ? "✓"
                                            : "✗");
        }
        rows += canvas_paragraph(rows < area.height ? canvas : NULL,
                                 (Rect){area.x, area.y + rows, area.width, area.height - rows},
                                 rows > 0 ? ROLE_TEXT : verdict, line);
        line = next;
    }
    buffer_free(&text);
    return rows;
}

/* The headings get the room that they need, as long as a little is left for the values. */
static void share_width(ImportReview *review)
{
    const ColumnReadings *readings = &review->trial->readings;
    int32_t room = review->rows.width - UNIT_WIDTH;
    int32_t widest = text_width("(column 100)");
    for (int32_t column = 0; column < readings->count; column++)
        widest = MAX(widest, text_width(readings->items[column].heading.text));
    review->meaning_width = MIN(MEANING_WIDTH, room * 2 / 5);
    review->heading_width = MIN(widest, (room - review->meaning_width) * 2 / 3);
}

void import_review_arrange(View *view, Rect screen, Rect dock)
{
    (void)dock;
    ImportReview *review = (ImportReview *)view;
    int32_t count = review->trial->readings.count;
    Rect rest = canvas_section_inside(screen);
    review->screen = screen;
    review->buttons = rect_take_bottom(&rest, 1);
    review->heading = rect_take_top(&rest, 1);
    int32_t spare = rest.height - 1 - draw_outcome(review->trial, NULL, rest);
    review->rows = rect_take_top(&rest, MIN(count, MAX(spare, MIN(FEWEST_ROWS, rest.height / 2))));
    share_width(review);
    review->outcome = (Rect){screen.x, rest.y, screen.width, rest.height};
    review->top = CLAMP(review->top, review->column + 1 - review->rows.height, review->column);
    review->top = CLAMP(review->top, 0, count - review->rows.height);
}

/* A cell that a click changes. */
static void draw_choice(Pen *pen, Role role, int32_t width, const char *text, Key key)
{
    canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, MIN(width, pen_room(pen)), 1}, key);
    pen_column(pen, role, width - 1, text);
    pen_text(pen, ROLE_TEXT, " ");
}

static void draw_column(const ImportReview *review, int32_t column, Canvas *canvas)
{
    const ImportTrial *trial = review->trial;
    ColumnReading reading = import_trial_column(trial, column);
    ColumnRole role = reading.meaning.role;
    Key key = K_ITEM + column * REVIEW_PARTS;
    Pen pen = pen_at(canvas, review->rows, column - review->top);
    Rect line = {pen.x, pen.y, pen_room(&pen), 1};
    pen.highlighted = column == review->column;
    if (pen.highlighted)
        canvas_fill(canvas, line, ROLE_SELECTED, " ");
    canvas_hotspot(canvas, line, key + REVIEW_ROW);
    Role plain = role == COLUMN_IGNORED ? ROLE_DIM : ROLE_TEXT;
    pen_column(&pen, plain, review->heading_width,
               reading.heading.text[0] ? reading.heading.text
                                       : phrase("(column %d)", column + 1).text);
    pen_text(&pen, ROLE_WARNING, import_trial_correction(trial, column) ? " *" : "  ");
    Phrase meaning = import_meaning_text(trial->board.platform.chip, reading.meaning);
    draw_choice(&pen,
                role == COLUMN_REFUSED   ? ROLE_BAD
                : role == COLUMN_IGNORED ? ROLE_WARNING
                                         : ROLE_ACCENT,
                review->meaning_width, phrase("%s ▸", meaning.text).text, key + REVIEW_MEANING);
    bool has_unit = import_role_units(role)[0] != NULL;
    draw_choice(&pen, ROLE_ACCENT, UNIT_WIDTH,
                has_unit ? phrase("%s ▸", reading.unit ? reading.unit : "?").text : "",
                key + (has_unit ? REVIEW_UNIT : REVIEW_ROW));
    pen_text(&pen, plain, reading.example.text);
}

static void draw_buttons(const ImportReview *review, Canvas *canvas)
{
    const ImportTrial *trial = review->trial;
    Pen pen = pen_at(canvas, review->buttons, 0);
    if (trial->design.problem)
        pen_button(&pen, K_ENTER, "import");
    pen_button(&pen, ' ', "meaning");
    if (review->column < trial->readings.count &&
        import_role_units(import_trial_column(trial, review->column).meaning.role)[0])
        pen_button(&pen, 'u', "unit");
    if (import_trial_correction(trial, review->column))
        pen_button(&pen, 'r', "reset");
    if (import_review_offers_kernel(trial))
        pen_button(&pen, 'K', "lend a kernel");
    pen_button(&pen, K_ESCAPE, "back");
}

void import_review_draw(const View *view, const Work *work, Canvas *canvas)
{
    (void)work;
    const ImportReview *review = (const ImportReview *)view;
    const ImportTrial *trial = review->trial;
    canvas_section(canvas, review->screen,
                   phrase("Import %s onto %s", text_abridged(file_base_name(trial->path)).text,
                          text_abridged(trial->board.platform.chip->platform).text)
                       .text);
    Pen heading = pen_at(canvas, review->heading, 0);
    pen_column(&heading, ROLE_DIM, review->heading_width + MARK_WIDTH, "column");
    pen_column(&heading, ROLE_DIM, review->meaning_width, "read as");
    pen_column(&heading, ROLE_DIM, UNIT_WIDTH, "unit");
    pen_text(&heading, ROLE_DIM, "first value");
    Rect rows = review->rows;
    for (int32_t row = 0; row < rows.height; row++)
        draw_column(review, review->top + row, canvas);
    canvas_scrollbar(canvas, (Rect){rows.x + rows.width, rows.y, 1, rows.height}, review->top,
                     rows.height, trial->readings.count);
    Rect area = canvas_section(canvas, review->outcome,
                               trial->design.problem ? "Result" : "Cannot import it like this");
    if (draw_outcome(trial, NULL, area) > area.height) {
        Pen more = pen_at(canvas, rect_take_bottom(&area, area.height > 1), 0);
        pen_button(&more, '!', "read all the notes");
    }
    draw_outcome(trial, canvas, area);
    draw_buttons(review, canvas);
}
