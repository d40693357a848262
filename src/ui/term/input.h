/* Decodes the bytes from a terminal into keys and mouse events. ncurses cannot do this for us: it
 * ignores drag reports with the terminfo of tmux and screen, and reorders them with xterm's. */
#pragma once

#include "base/text.h"

/* A Unicode character, a control code, or one of the values below. */
typedef int32_t Key;

#define CONTROL(letter) ((letter)&0x1F)

enum {
    K_NONE = 0,
    K_TAB = '\t',
    K_ENTER = '\r',
    K_ESCAPE = 0x1B,
    K_BACKSPACE = 0x7F,
    K_UP = 0x110000,
    K_DOWN,
    K_RIGHT,
    K_LEFT,
    K_SHIFT_UP,
    K_SHIFT_DOWN,
    K_SHIFT_RIGHT,
    K_SHIFT_LEFT,
    K_HOME,
    K_END,
    K_PAGE_UP,
    K_PAGE_DOWN,
    K_DELETE,
    K_BACK_TAB,
    K_F1,
    K_F2,
    K_ALT = 0x200000, /* added to any of the above */
    /* Only clicks on hotspots give these. The index of what was clicked is added to them: that of a
     * table's column, of a task in the tray, or of an item in a list. */
    K_COLUMN = 0x380000,
    K_TRAY = 0x400000,
    K_ITEM = 0x500000,
};

typedef enum {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_PASTE, /* a character or a tab; a line break between two lines comes as a space */
    EVENT_PRESS,
    EVENT_MENU,
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL
} EventKind;

typedef struct {
    EventKind kind;
    Key key;      /* for the wheel, the arrow that it turns towards */
    int32_t x, y; /* from 0 */
    bool control; /* Ctrl was held with the mouse */
} Event;

enum { INPUT_CAPACITY = 4096 };

/* The bytes that a key sends, according to terminfo. A key that has no use here is K_NONE. */
typedef struct {
    const char *bytes;
    Key key;
} KeySequence;

typedef enum { PASTE_NONE, PASTE_BEGUN, PASTE_IN_LINE, PASTE_AFTER_LINE } PasteState;

/* A zeroed Input is ready. Bytes are appended at `size`. */
typedef struct {
    char bytes[INPUT_CAPACITY + 1];
    int32_t size;
    int32_t spent; /* leading bytes that were reported as a key, but may yet start a sequence */
    PasteState paste;
    const KeySequence *sequences; /* borrowed; they are tried before the built-in ones */
    int32_t sequence_count;
} Input;

/* Takes the next event from the bytes. Returns false when they hold none, or only the start of one.
 * `paused` says that no byte has arrived for the time that `input_patience` gives, so that a lone
 * escape byte is the Esc key. A paste, and a sequence that nobody could have typed, keep waiting
 * for their end even then. */
bool input_next(Input *input, bool paused, Event *event);
/* How many milliseconds without input count as a pause, given the bytes that are waiting. */
int32_t input_patience(const Input *input);

static inline bool key_is_alt_chord(Key key)
{
    return key >= K_ALT && key < K_COLUMN;
}

static inline bool key_is_character(Key key)
{
    return key >= ' ' && key != K_BACKSPACE && key < K_UP;
}

/* The name of the key in the help and the manual, such as "Ctrl-S". */
Phrase key_label(Key key);
