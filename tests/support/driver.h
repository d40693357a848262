/* Works the designer as a person does: bytes in through the input decoder, text out from the
 * canvas. There is one designer at a time; starting another ends the last. */
#pragma once

#include "support/fixtures.h"
#include "ui/dispatch.h"

#define UP "\033[A"
#define DOWN "\033[B"
#define RIGHT "\033[C"
#define LEFT "\033[D"
#define HOME "\033[H"
#define END "\033[F"
#define DEL "\033[3~"
#define F2 "\033OQ"
#define ENTER "\r"
#define TAB "\t"
#define ESC "\033"
#define CLEAR "\025"
#define SAVE "\023"
#define REDO "\022"
#define PASTED(text) "\033[200~" text "\033[201~"

typedef struct {
    int32_t x, y;
} Point;

/* At 80×24, in 256 colours, with nothing open. */
App *drive_start(void);
/* Takes over the design. */
App *drive_design(Design design);
App *drive_sample(const char *name);
/* A copy of the sample, as a file of that path. */
App *drive_file(const char *sample, const char *path);

void drive_resize(int32_t width, int32_t height);
/* As they are typed: there is a pause after each Esc. */
void drive_keys(const char *bytes);
/* All at once, so an escape and a key are an Alt chord. */
void drive_burst(const char *bytes);
/* `code` as in an SGR report: 0 press, 32 drag, 2 right button, 64 and 65 wheel. */
void drive_mouse(int32_t code, Point at);
void drive_release(Point at);
void drive_click(Point at);
void drive_drag(Point from, Point to);
/* Selects the task by finding it. */
void drive_select(const char *task);

/* Valid until the next call. */
const char *drive_screen(void);
/* The first cell of the text's first appearance. */
Point drive_find(const char *text);
Point drive_seat(Seat seat);
/* Lets background work run until the screen shows the text. */
void drive_await(const char *text);
/* Lets it run until no worker is left. */
void drive_settle(void);
/* Compares the screen with tests/ui/screens/NAME.txt; with UPDATE_SCREENS set, writes it. */
void drive_expect_screen(const char *name);

/* In the working copy. */
Seat drive_seat_of(const char *task);

#define assert_shows(text) assert_contains(drive_screen(), text)
#define assert_hides(text) assert_lacks(drive_screen(), text)
#define assert_seat(task, ...)                                                                     \
    assert_true(seat_equal(drive_seat_of(task), (Seat){__VA_ARGS__, UNSLICED}))
