#include "ui/term/input.h"

#include <string.h>

enum { SEQUENCE_LIMIT = 32, PARAMETER_LIMIT = 3, LARGEST_PARAMETER = 100000 };
/* How long a lone escape waits for the rest of a sequence, and how long a begun one does. */
enum { ESCAPE_DELAY_MS = 25, SEQUENCE_DELAY_MS = 500 };
/* A key's second parameter is one more than the sum of these. */
enum { MODIFIER_ALT = 2, MODIFIER_META = 8 };
enum {
    MOUSE_SHIFT = 4,
    MOUSE_CONTROL = 16,
    MOUSE_MOTION = 32,
    MOUSE_WHEEL = 64,
    MOUSE_EXTRA = 128
};

#define PASTE_START "\033[200~"
#define PASTE_END "\033[201~"
#define MOUSE_START "\033[<"
/* Ctrl-C twice and then a pause: the way out of a paste whose end was lost. */
#define PASTE_ABORT "\003\003"

/* Bytes that are followed by a NUL. */
typedef struct {
    const char *bytes;
    int32_t size;
} Span;

typedef struct {
    int32_t taken; /* 0 when more bytes are needed */
    Event event;
    bool is_report; /* it comes from the mouse or marks a paste, so it is not a key */
    bool starts_paste;
} Decoded;

static bool starts_with(Span span, const char *text)
{
    return strncmp(span.bytes, text, strlen(text)) == 0;
}

static bool may_become(Span span, const char *text)
{
    return (size_t)span.size < strlen(text) && memcmp(span.bytes, text, (size_t)span.size) == 0;
}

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

static Decoded decoded_key(int32_t taken, Key key)
{
    return (Decoded){.taken = taken, .event = key_event(key)};
}

static Key with_alt(Key key)
{
    return key == K_NONE || key_is_alt_chord(key) ? key : K_ALT + key;
}

/* An escape, a bracket or an O, parameters, and a final byte. */
static Decoded decode_sequence(Span span)
{
    const char *bytes = span.bytes;
    int32_t parameters[PARAMETER_LIMIT] = {0};
    int32_t count = 0;
    int32_t end = 2;
    /* rxvt ends its shifted keys with a dollar sign. */
    for (; end < SEQUENCE_LIMIT && bytes[end] >= ' ' && bytes[end] < '@' && bytes[end] != '$';
         end++) {
        if (bytes[end] == ';')
            count++;
        else if (bytes[end] >= '0' && bytes[end] <= '9' && count < PARAMETER_LIMIT)
            parameters[count] = MIN(parameters[count] * 10 + bytes[end] - '0', LARGEST_PARAMETER);
    }
    if (end == span.size)
        return (Decoded){0};
    char last = bytes[end];
    if (last < '@' || last > '~')
        return decoded_key(end + (last == '$'), K_NONE);
    if (bytes[2] == '<' && count == 2 && (last == 'M' || last == 'm'))
        return (Decoded){end + 1,
                         mouse_event(parameters[0], parameters[1], parameters[2], last == 'm'),
                         .is_report = true};
    if (starts_with(span, PASTE_START))
        return (Decoded){end + 1, .is_report = true, .starts_paste = true};
    if (strchr("<=>?", bytes[2]))
        return decoded_key(end + 1, K_NONE);
    int32_t modifiers = MAX(parameters[1] - 1, 0);
    int32_t alt = modifiers & (MODIFIER_ALT | MODIFIER_META);
    Key key = last == '~' ? numbered_key(parameters[0]) : lettered_key(last, modifiers != alt);
    return decoded_key(end + 1, alt ? with_alt(key) : key);
}

static Decoded decode_escape(Span span, bool paused)
{
    const unsigned char *bytes = (const unsigned char *)span.bytes;
    bool introduces = bytes[1] == '[' || bytes[1] == 'O';
    if (span.size == 1 + introduces)
        return decoded_key(paused, K_ESCAPE);
    if (!introduces)
        return decoded_key(1, K_ESCAPE);
    /* Terminals without SGR reports send three raw bytes. */
    if (starts_with(span, "\033[M") && span.size < 6)
        return (Decoded){0};
    if (starts_with(span, "\033[M"))
        return (Decoded){6, mouse_event(bytes[3] - ' ', bytes[4] - ' ', bytes[5] - ' ', false),
                         .is_report = true};
    /* The Linux console's function keys. */
    if (starts_with(span, "\033[["))
        return decoded_key(span.size < 4 ? 0 : 4, bytes[3] == 'A'   ? K_F1
                                                  : bytes[3] == 'B' ? K_F2
                                                                    : K_NONE);
    return decode_sequence(span);
}

static Decoded decode_character(Span span)
{
    unsigned char lead = (unsigned char)span.bytes[0];
    int32_t present = 1;
    while (present < 4 && (span.bytes[present] & 0xC0) == 0x80)
        present++;
    if (present == span.size && present < 1 + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0))
        return (Decoded){0};
    const char *cursor = span.bytes;
    Key key = (Key)text_next(&cursor);
    return decoded_key((int32_t)(cursor - span.bytes), key == '\n'               ? K_ENTER
                                                       : key == '\b'             ? K_BACKSPACE
                                                       : key == TEXT_REPLACEMENT ? K_NONE
                                                                                 : key);
}

static Decoded decode_single(const Input *input, Span span, bool paused)
{
    bool begun = false;
    for (int32_t i = 0; i < input->sequence_count; i++) {
        const KeySequence *sequence = &input->sequences[i];
        if (starts_with(span, sequence->bytes))
            return decoded_key((int32_t)strlen(sequence->bytes), sequence->key);
        begun |= may_become(span, sequence->bytes);
    }
    if (begun && !paused)
        return (Decoded){0};
    return span.bytes[0] == K_ESCAPE ? decode_escape(span, paused) : decode_character(span);
}

/* An escape with a key straight after it is that key with Alt. */
static Decoded decode_chord(const Input *input, Span span, bool paused)
{
    Decoded first = decode_single(input, span, paused);
    if (first.taken == 0 || first.event.key != K_ESCAPE || span.size == 1)
        return first;
    Decoded second = decode_single(input, (Span){span.bytes + 1, span.size - 1}, paused);
    if (second.taken == 0)
        return second;
    if (second.is_report || second.event.key == K_ESCAPE)
        return first;
    return decoded_key(1 + second.taken, with_alt(second.event.key));
}

static void consume(Input *input, int32_t count)
{
    input->size -= count;
    input->spent = 0;
    memmove(input->bytes, input->bytes + count, (size_t)input->size + 1);
}

/* A slow connection can delay the rest of a sequence whose first bytes were already reported as a
 * key. That rest must not be taken for commands. Returns the whole sequence if one has arrived,
 * and otherwise drops the bytes that were reported. */
static Decoded decode_late(const Input *input, Span span, bool paused)
{
    Decoded typed = decoded_key(input->spent, K_NONE);
    if (span.size == input->spent)
        return (Decoded){0};
    if (span.bytes[1] != '[' || (span.size == 2 && paused))
        return typed;
    Decoded late = decode_single(input, span, paused);
    if (late.taken == 0)
        return !paused || may_become(span, PASTE_START) || starts_with(span, MOUSE_START) ? late
                                                                                          : typed;
    return late.is_report || (input->spent == 1 && late.event.kind == EVENT_KEY) ? late : typed;
}

/* This and step_paste decode one piece of input, which need not give an event. They return false
 * when they need more bytes. */
static bool step_keys(Input *input, Span span, bool paused, Event *event)
{
    Decoded decoded =
        input->spent > 0 ? decode_late(input, span, paused) : decode_chord(input, span, paused);
    if (decoded.taken == 0)
        return false;
    *event = decoded.event;
    input->paste = decoded.starts_paste ? PASTE_BEGUN : PASTE_NONE;
    if (may_become(span, "\033[2") && input->spent == 0)
        input->spent = decoded.taken;
    else
        consume(input, decoded.taken);
    return true;
}

static bool step_paste(Input *input, Span span, bool paused, Event *event)
{
    bool aborts = span.size == 2 && starts_with(span, PASTE_ABORT);
    if (starts_with(span, PASTE_END) || (aborts && paused)) {
        input->paste = PASTE_NONE;
        consume(input, aborts ? span.size : (int32_t)strlen(PASTE_END));
        return true;
    }
    if (aborts || may_become(span, PASTE_ABORT) || may_become(span, PASTE_END))
        return false;
    /* Text copied from a terminal may hold the sequences that coloured it. */
    bool is_sequence = starts_with(span, "\033[");
    Decoded decoded = is_sequence ? decode_sequence(span) : decode_character(span);
    if (decoded.taken == 0)
        return false;
    Key key = is_sequence ? K_NONE : decoded.event.key;
    if (key == K_ENTER && input->paste == PASTE_IN_LINE) {
        input->paste = PASTE_AFTER_LINE;
    } else if (key == K_TAB || key_is_character(key)) {
        bool parts_lines = input->paste == PASTE_AFTER_LINE;
        *event = (Event){.kind = EVENT_PASTE, .key = parts_lines ? ' ' : key};
        input->paste = PASTE_IN_LINE;
        if (parts_lines)
            return true;
    }
    consume(input, decoded.taken);
    return true;
}

bool input_next(Input *input, bool paused, Event *event)
{
    *event = (Event){0};
    input->bytes[input->size] = '\0';
    while (input->size > 0 && event->kind == EVENT_NONE) {
        Span span = {input->bytes, input->size};
        if (!(input->paste == PASTE_NONE ? step_keys : step_paste)(input, span, paused, event))
            return false;
    }
    return event->kind != EVENT_NONE;
}

int32_t input_patience(const Input *input)
{
    return input->size > 0 && input->bytes[input->size - 1] == K_ESCAPE ? ESCAPE_DELAY_MS
                                                                        : SEQUENCE_DELAY_MS;
}

static Phrase plain_label(Key key)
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
    if (key < ' ')
        return phrase("Ctrl-%c", key + '@');
    Phrase character = {""};
    text_encode((uint32_t)key, character.text);
    return character;
}

Phrase key_label(Key key)
{
    return key_is_alt_chord(key) ? phrase("Alt-%s", plain_label(key - K_ALT).text)
                                 : plain_label(key);
}
