#include "ui/term/terminal.h"

#include "base/file.h"
#include "base/memory.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <term.h>

#define FALLBACK_TERM "xterm-256color"

enum { LARGEST_SIDE = 2000, RESET_LIMIT = 512 };
/* So many unchanged cells cost about as much to write again as to jump over. */
enum { SHORTEST_JUMP = 8 };

/* The signals that end the process and that the loop does not catch. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT,
                                    SIGQUIT, SIGSYS,  SIGTRAP, SIGUSR1, SIGUSR2,
                                    SIGALRM, SIGPIPE, SIGXCPU, SIGXFSZ, SIGVTALRM};

static struct {
    SCREEN *screen;
    FILE *input;
    int descriptor;
    struct termios original;
    struct sigaction original_actions[COUNT_OF(fatal_signals)];
    bool has_mouse, has_paste;
    /* What endwin would send; a signal handler cannot call it. */
    char reset_bytes[RESET_LIMIT];
    size_t reset_size;
    KeySequence *keys;
    int32_t key_count, key_capacity;
    int64_t theme_serial;
    /* The bytes that switch from any style to each role's, and to the plain one. */
    Buffer styles[ROLE_COUNT], underlined_styles[ROLE_COUNT], plain;
    Buffer output;
    const Buffer *style; /* the one that the output has switched to */
    Canvas shown;        /* cells that have not changed since are skipped */
} terminal;

/* NULL if the terminal lacks it. */
static const char *capability(const char *name)
{
    const char *value = tigetstr(name);
    return (intptr_t)value == -1 ? NULL : value;
}

static void send(const char *text)
{
    file_write_all(STDOUT_FILENO, text, strlen(text));
}

/* Drag reports in SGR form, and bracketed paste. Few terminfo entries describe either. */
static void switch_modes(bool on)
{
    if (terminal.has_mouse)
        send(on ? "\033[?1002h\033[?1006h" : "\033[?1006l\033[?1002l");
    if (terminal.has_paste)
        send(on ? "\033[?2004h" : "\033[?2004l");
}

static int add_to_reset_bytes(int byte)
{
    if (terminal.reset_size < RESET_LIMIT)
        terminal.reset_bytes[terminal.reset_size++] = (char)byte;
    return byte;
}

static void prepare_reset_bytes(void)
{
    const char *parts[] = {
        capability("sgr0"), capability("op"),    tiparm(capability("cup"), LINES - 1, 0),
        capability("el"),   capability("cnorm"), capability("rmcup")};
    terminal.reset_size = 0;
    for (int32_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            tputs(parts[i], 1, add_to_reset_bytes);
}

static void restore_without_curses(void)
{
    switch_modes(false);
    file_write_all(STDOUT_FILENO, terminal.reset_bytes, terminal.reset_size);
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.original);
}

static void on_fatal_signal(int number)
{
    restore_without_curses();
    raise(number);
}

static void catch_fatal_signals(void)
{
    const struct sigaction ours = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    for (int32_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], NULL, &terminal.original_actions[i]);
        if (terminal.original_actions[i].sa_handler != SIG_IGN)
            sigaction(fatal_signals[i], &ours, NULL);
    }
}

static void learn_key(const char *name, Key key)
{
    const char *bytes = capability(name);
    /* What starts with a printable character is typing, and a lone control code that we have no
     * use for keeps its meaning with Ctrl. */
    if (bytes && bytes[0] > 0 && bytes[0] < ' ' && (bytes[1] || (key && bytes[0] != K_ESCAPE)))
        APPEND(terminal.keys, terminal.key_count, terminal.key_capacity, (KeySequence){bytes, key});
}

static void learn_keys(void)
{
    static const struct {
        const char *name;
        Key key;
    } used[] = {{"kcuu1", K_UP},        {"kcud1", K_DOWN},      {"kcuf1", K_RIGHT},
                {"kcub1", K_LEFT},      {"kUP", K_SHIFT_UP},    {"kri", K_SHIFT_UP},
                {"kDN", K_SHIFT_DOWN},  {"kind", K_SHIFT_DOWN}, {"kRIT", K_SHIFT_RIGHT},
                {"kLFT", K_SHIFT_LEFT}, {"khome", K_HOME},      {"kend", K_END},
                {"kfnd", K_HOME},       {"kslt", K_END},        {"kpp", K_PAGE_UP},
                {"knp", K_PAGE_DOWN},   {"kdch1", K_DELETE},    {"kbs", K_BACKSPACE},
                {"kcbt", K_BACK_TAB},   {"kent", K_ENTER},      {"kf1", K_F1},
                {"kf2", K_F2}};
    for (int32_t i = 0; i < COUNT_OF(used); i++)
        learn_key(used[i].name, used[i].key);
    /* The others are learnt too, so that no part of one is taken for a command. */
    for (const char *const *name = strnames; *name; name++)
        if ((*name)[0] == 'k' && strcmp(*name, "kmous") != 0)
            learn_key(*name, K_NONE);
}

void terminal_repaint(void)
{
    /* Raw mode also frees Ctrl-S from flow control. */
    raw();
    noecho();
    curs_set(0);
    switch_modes(true);
    prepare_reset_bytes();
    clearok(curscr, TRUE);
    canvas_free(&terminal.shown);
}

bool terminal_open(Phrase *note, Error *error)
{
    const char *hint = "'coolframe show FILE' prints the chart as text";
    terminal.input = !isatty(STDOUT_FILENO) ? NULL
                     : isatty(STDIN_FILENO) ? stdin
                                            : fopen("/dev/tty", "r");
    if (!terminal.input)
        return FAIL(error, "the designer needs a terminal; %s", hint);
    terminal.descriptor = fileno(terminal.input);
    tcgetattr(terminal.descriptor, &terminal.original);
    const char *name = getenv("TERM");
    name = name ? name : "";
    terminal.screen = newterm(NULL, stdout, terminal.input);
    if (!terminal.screen && name[0]) {
        terminal.screen = newterm(FALLBACK_TERM, stdout, terminal.input);
        *note = phrase("TERM=%s is unknown here, so " FALLBACK_TERM " is assumed.",
                       text_abridged(name).text);
    }
    if (!terminal.screen || !capability("cup")) {
        if (terminal.screen)
            endwin();
        return FAIL(error, "the designer cannot draw on TERM=%s; %s", name, hint);
    }
    terminal.has_mouse = capability("kmous") != NULL;
    /* A terminal that speaks ECMA-48 ignores a mode that it lacks; any other would print it. */
    terminal.has_paste = strncmp(capability("cup"), "\033[", 2) == 0;
    learn_keys();
    if (has_colors()) {
        start_color();
        use_default_colors();
    }
    typeahead(-1);
    catch_fatal_signals();
    memory_on_failure(restore_without_curses);
    terminal_repaint();
    return true;
}

void terminal_close(void)
{
    switch_modes(false);
    endwin();
    delscreen(terminal.screen);
    for (int32_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaction(fatal_signals[i], &terminal.original_actions[i], NULL);
    free(terminal.keys);
    for (Role role = 0; role < ROLE_COUNT; role++) {
        buffer_free(&terminal.styles[role]);
        buffer_free(&terminal.underlined_styles[role]);
    }
    buffer_free(&terminal.plain);
    memory_on_failure(NULL);
    canvas_free(&terminal.shown);
    if (terminal.input != stdin)
        fclose(terminal.input);
    memset(&terminal, 0, sizeof terminal);
}

int terminal_input(void)
{
    return terminal.descriptor;
}

const KeySequence *terminal_keys(int32_t *count)
{
    *count = terminal.key_count;
    return terminal.keys;
}

void terminal_size(int32_t *width, int32_t *height)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0 &&
        (size.ws_row != LINES || size.ws_col != COLS)) {
        resize_term(MIN(size.ws_row, LARGEST_SIDE), MIN(size.ws_col, LARGEST_SIDE));
        terminal_repaint();
    }
    *width = COLS;
    *height = LINES;
}

int32_t terminal_colours(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if (!has_colors() || (no_colour && no_colour[0]))
        return 0;
    /* Direct-colour terminals read numbers past 7 as RGB, not as the palette. */
    return COLORS > 256 ? 8 : COLORS;
}

static int add_to_output(int byte)
{
    const char character = (char)byte;
    buffer_add_bytes(&terminal.output, &character, 1);
    return byte;
}

static void learn_style(Buffer *style, attr_t attributes, short pair)
{
    const char *resets[] = {capability("sgr0"), capability("op")};
    /* Curses sends only what differs from the style that it sent last. */
    vid_puts(A_NORMAL, 0, NULL, add_to_output);
    buffer_free(&terminal.output);
    buffer_free(style);
    terminal.output = (Buffer){0};
    for (int32_t i = 0; i < COUNT_OF(resets); i++)
        if (resets[i])
            tputs(resets[i], 1, add_to_output);
    vid_puts(attributes, pair, NULL, add_to_output);
    *style = terminal.output;
    terminal.output = (Buffer){0};
}

static void use_theme(const Theme *theme)
{
    static const attr_t flags[] = {A_BOLD, A_DIM, A_UNDERLINE, A_REVERSE, A_ITALIC};
    int32_t colours = terminal_colours();
    terminal.theme_serial = theme->serial;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Style style = theme_style(theme, role, colours);
        attr_t attributes = A_NORMAL;
        for (int32_t i = 0; i < COUNT_OF(flags); i++)
            attributes |= style.flags >> i & 1 ? flags[i] : 0;
        short pair = (short)(role + 1);
        if (colours == 0 || init_pair(pair, style.foreground, style.background) != OK)
            pair = 0;
        learn_style(&terminal.styles[role], attributes, pair);
        learn_style(&terminal.underlined_styles[role], attributes | A_UNDERLINE, pair);
    }
    learn_style(&terminal.plain, A_NORMAL, 0);
    canvas_free(&terminal.shown);
}

static void switch_style(const Buffer *style)
{
    if (style != terminal.style && style->size > 0)
        buffer_add_bytes(&terminal.output, style->text, style->size);
    terminal.style = style;
}

static void move_cursor(int32_t x, int32_t y)
{
    if (!move_standout_mode)
        switch_style(&terminal.plain);
    tputs(tiparm(cursor_address, y, x), 1, add_to_output);
}

/* `shown` is NULL if it is not known what the terminal has in that row. */
static void show_row(const Cell *cells, const Cell *shown, int32_t width, int32_t y)
{
    int32_t cursor = NONE;
    for (int32_t x = 0; x < width; x++) {
        if (cells[x].character == 0 || (shown && memcmp(&cells[x], &shown[x], sizeof(Cell)) == 0))
            continue;
        if (cursor == NONE || x - cursor >= SHORTEST_JUMP) {
            move_cursor(x, y);
            cursor = x;
        }
        for (; cursor <= x; cursor++) {
            const Buffer *styles =
                cells[cursor].underlined ? terminal.underlined_styles : terminal.styles;
            switch_style(&styles[cells[cursor].role]);
            cell_dump(&cells[cursor], &terminal.output);
        }
        /* The terminal may disagree on the width of such a character. */
        if (cells[x].marks[0] != 0 || (x + 1 < width && cells[x + 1].character == 0))
            cursor = NONE;
    }
}

/* Curses only clears the screen. Its own update would work out the bytes anew at each change of
 * style, which takes several times as long as drawing the frame. */
void terminal_show(const Canvas *canvas, const Theme *theme)
{
    if (theme->serial != terminal.theme_serial)
        use_theme(theme);
    bool all = terminal.shown.width != canvas->width || terminal.shown.height != canvas->height;
    if (all) {
        canvas_reset(&terminal.shown, canvas->width, canvas->height);
        refresh();
    }
    terminal.style = &terminal.plain;
    size_t row_size = (size_t)canvas->width * sizeof(Cell);
    for (int32_t y = 0; y < canvas->height; y++) {
        const Cell *row = &canvas->cells[y * canvas->width];
        Cell *shown = &terminal.shown.cells[y * canvas->width];
        if (!all && memcmp(row, shown, row_size) == 0)
            continue;
        /* Some terminals scroll when their very last cell is written. */
        bool scrolls = y == canvas->height - 1 && auto_right_margin && !eat_newline_glitch;
        show_row(row, all ? NULL : shown, canvas->width - scrolls, y);
        memcpy(shown, row, row_size);
    }
    if (terminal.output.size == 0)
        return;
    /* This is the state in which curses left the terminal, and expects to find it. */
    switch_style(&terminal.plain);
    move_cursor(0, 0);
    file_write_all(STDOUT_FILENO, terminal.output.text, terminal.output.size);
    buffer_free(&terminal.output);
}

void terminal_suspend(void)
{
    switch_modes(false);
    endwin();
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    /* The whole group, so that solvers pause too. */
    kill(0, SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    refresh();
    terminal_repaint();
}
