#include "ui/input.h"

#include <string.h>

enum { SEQUENCE_LIMIT = 32, PARAMETER_LIMIT = 3, LARGEST_PARAMETER = 100000 };
enum {
    MOUSE_SHIFT = 4,
    MOUSE_CONTROL = 16,
    MOUSE_MOTION = 32,
    MOUSE_WHEEL = 64,
    MOUSE_EXTRA = 128
};

static Event key_event(Key key)
{
    return (Event){.kind = key == K_NONE ? EVENT_NONE : EVENT_KEY, .key = key};
}

static Event mouse_event(int32_t code, int32_t column, int32_t row, bool released)
{
    Event event = {
        .x = MAX(column - 1, 0), .y = MAX(row - 1, 0), .control = (code & MOUSE_CONTROL) != 0};
    int32_t button = code & 3;
    if (code < 0 || (code & MOUSE_EXTRA))
        return event;
    if (code & MOUSE_WHEEL) {
        bool sideways = button >= 2 || (code & MOUSE_SHIFT);
        event.kind = released ? EVENT_NONE : EVENT_WHEEL;
        event.key = sideways ? (button % 2 ? K_RIGHT : K_LEFT) : (button % 2 ? K_DOWN : K_UP);
    } else if (code & MOUSE_MOTION) {
        event.kind = button == 0 ? EVENT_DRAG : EVENT_NONE;
    } else if (released || button == 3) {
        event.kind = button == 0 || button == 3 ? EVENT_RELEASE : EVENT_NONE;
    } else {
        event.kind = button == 0 ? EVENT_PRESS : button == 2 ? EVENT_MENU : EVENT_NONE;
    }
    return event;
}

static Key numbered_key(int32_t number)
{
    static const Key keys[] = {
        [1] = K_HOME, [3] = K_DELETE, [4] = K_END, [5] = K_PAGE_UP, [6] = K_PAGE_DOWN,
        [7] = K_HOME, [8] = K_END,    [11] = K_F1, [12] = K_F2};
    return number < COUNT_OF(keys) ? keys[number] : K_NONE;
}

static Key lettered_key(char letter, bool modified)
{
    if (letter >= 'A' && letter <= 'D')
        return (modified ? K_SHIFT_UP : K_UP) + letter - 'A';
    if (letter >= 'a' && letter <= 'd')
        return K_SHIFT_UP + letter - 'a';
    static const char letters[] = "HFZPQM";
    static const Key keys[] = {K_HOME, K_END, K_BACK_TAB, K_F1, K_F2, K_ENTER};
    const char *found = letter ? strchr(letters, letter) : NULL;
    return found ? keys[found - letters] : K_NONE;
}

/* Each decoder returns how many bytes it took, or 0 when it needs more. */
static int32_t decode_sequence(Input *input, Event *event)
{
    const char *bytes = input->bytes;
    int32_t parameters[PARAMETER_LIMIT] = {0};
    int32_t count = 0;
    int32_t end = 2;
    for (; end < input->size && end < SEQUENCE_LIMIT && bytes[end] >= ' ' && bytes[end] < '@';
         end++) {
        if (bytes[end] == ';')
            count++;
        else if (bytes[end] >= '0' && bytes[end] <= '9' && count < PARAMETER_LIMIT)
            parameters[count] = MIN(parameters[count] * 10 + bytes[end] - '0', LARGEST_PARAMETER);
    }
    if (end == input->size)
        return 0;
    char last = bytes[end];
    if (last < '@' || last > '~')
        return end;
    if (bytes[2] == '<' && count == 2 && (last == 'M' || last == 'm'))
        *event = mouse_event(parameters[0], parameters[1], parameters[2], last == 'm');
    else if (last == '~' && (parameters[0] == 200 || parameters[0] == 201))
        input->pasting = parameters[0] == 200;
    else if (!strchr("<=>?", bytes[2]))
        *event = key_event(last == '~' ? numbered_key(parameters[0])
                                       : lettered_key(last, parameters[1] > 1));
    return end + 1;
}

static int32_t decode_escape(Input *input, Event *event)
{
    const unsigned char *bytes = (const unsigned char *)input->bytes;
    if (input->size < 2 || (input->size < 3 && (bytes[1] == '[' || bytes[1] == 'O')))
        return 0;
    if (bytes[1] != '[' && bytes[1] != 'O') {
        *event = key_event(K_ESCAPE);
        return 1;
    }
    /* Terminals without SGR reports send three raw bytes. */
    if (bytes[1] == '[' && bytes[2] == 'M') {
        if (input->size >= 6)
            *event = mouse_event(bytes[3] - ' ', bytes[4] - ' ', bytes[5] - ' ', false);
        return input->size >= 6 ? 6 : 0;
    }
    /* The Linux console's function keys. */
    if (bytes[1] == '[' && bytes[2] == '[') {
        if (input->size >= 4)
            *event = key_event(bytes[3] == 'A' ? K_F1 : bytes[3] == 'B' ? K_F2 : K_NONE);
        return input->size >= 4 ? 4 : 0;
    }
    return decode_sequence(input, event);
}

static int32_t decode_character(const Input *input, Event *event)
{
    unsigned char lead = (unsigned char)input->bytes[0];
    if (input->size < 1 + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0))
        return 0;
    const char *cursor = input->bytes;
    Key key = (Key)text_next(&cursor);
    *event = key_event(key == '\n'               ? K_ENTER
                       : key == '\b'             ? K_BACKSPACE
                       : key == TEXT_REPLACEMENT ? K_NONE
                                                 : key);
    return (int32_t)(cursor - input->bytes);
}

bool input_next(Input *input, bool timed_out, Event *event)
{
    *event = (Event){0};
    while (input->size > 0 && event->kind == EVENT_NONE) {
        input->bytes[input->size] = '\0';
        int32_t taken = input->bytes[0] == K_ESCAPE ? decode_escape(input, event)
                                                    : decode_character(input, event);
        if (taken == 0 && !timed_out)
            return false;
        if (taken == 0) {
            *event = key_event(input->size == 1 && input->bytes[0] == K_ESCAPE ? K_ESCAPE : K_NONE);
            taken = input->size;
            input->pasting = false;
        }
        input->size -= taken;
        memmove(input->bytes, input->bytes + taken, (size_t)input->size);
        /* Pasted text may fill a field, but never runs commands. */
        if (input->pasting && event->kind != EVENT_NONE)
            event->kind =
                event->kind == EVENT_KEY && key_is_character(event->key) ? EVENT_PASTE : EVENT_NONE;
    }
    return event->kind != EVENT_NONE;
}

Phrase key_label(Key key)
{
    static const char *const special[] = {
        "Up",   "Down", "Right", "Left", "Shift-Up", "Shift-Down", "Shift-Right", "Shift-Left",
        "Home", "End",  "PgUp",  "PgDn", "Del",      "Shift-Tab",  "F1",          "F2"};
    static const char *const spelled[] = {[K_TAB] = "Tab",
                                          [K_ENTER] = "Enter",
                                          [K_ESCAPE] = "Esc",
                                          [' '] = "Space",
                                          [K_BACKSPACE] = "Backspace"};
    if (key >= K_UP)
        return phrase("%s", key <= K_F2 ? special[key - K_UP] : "");
    if (key < COUNT_OF(spelled) && spelled[key])
        return phrase("%s", spelled[key]);
    return key < ' ' ? phrase("Ctrl-%c", key + '@') : phrase("%c", key);
}
