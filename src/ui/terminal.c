#include "ui/terminal.h"

#include "base/file.h"
#include "base/memory.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define NCURSES_WIDECHAR 1
#include <curses.h>

enum { LARGEST_SIDE = 2000 };

/* Drag reports in SGR form, and bracketed paste. */
static const char modes_on[] = "\033[?1002h\033[?1006h\033[?2004h";
static const char modes_off[] = "\033[?2004l\033[?1006l\033[?1002l";
/* What endwin would send; a signal handler cannot call it. */
static const char last_words[] = "\033[0m\033[?25h\033[?1049l";

static struct {
    SCREEN *screen;
    FILE *input;
    int descriptor;
    struct termios original;
    int64_t theme_serial;
    attr_t attributes[ROLE_COUNT];
    Canvas shown; /* rows that have not changed since are skipped */
} terminal;

static void send(const char *text)
{
    file_write_all(STDOUT_FILENO, text, strlen(text));
}

static void restore_in_a_hurry(void)
{
    send(modes_off);
    send(last_words);
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.original);
}

static void on_fatal_signal(int number)
{
    restore_in_a_hurry();
    raise(number);
}

static void catch_fatal_signals(void (*handler)(int))
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGQUIT};
    for (int32_t i = 0; i < COUNT_OF(fatal); i++)
        sigaction(fatal[i],
                  &(struct sigaction){.sa_handler = handler, .sa_flags = (int)SA_RESETHAND}, NULL);
}

void terminal_repaint(void)
{
    /* Raw mode also frees Ctrl-S from flow control. */
    raw();
    noecho();
    curs_set(0);
    send(modes_on);
    clearok(curscr, TRUE);
    canvas_free(&terminal.shown);
}

bool terminal_open(Error *error)
{
    const char *advice = "'coolframe show FILE' prints the chart as text";
    terminal.input = !isatty(STDOUT_FILENO) ? NULL
                     : isatty(STDIN_FILENO) ? stdin
                                            : fopen("/dev/tty", "r");
    if (!terminal.input)
        return FAIL(error, "the designer needs a terminal; %s", advice);
    terminal.descriptor = fileno(terminal.input);
    tcgetattr(terminal.descriptor, &terminal.original);
    terminal.screen = newterm(NULL, stdout, terminal.input);
    if (!terminal.screen || !tigetstr("cup")) {
        if (terminal.screen)
            endwin();
        return FAIL(error, "the designer cannot draw on TERM=%s; %s",
                    getenv("TERM") ? getenv("TERM") : "", advice);
    }
    if (has_colors()) {
        start_color();
        use_default_colors();
    }
    typeahead(-1);
    catch_fatal_signals(on_fatal_signal);
    memory_on_failure(restore_in_a_hurry);
    terminal_repaint();
    return true;
}

void terminal_close(void)
{
    send(modes_off);
    endwin();
    delscreen(terminal.screen);
    catch_fatal_signals(SIG_DFL);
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

static void use_theme(const Theme *theme)
{
    static const attr_t flags[] = {A_BOLD, A_DIM, A_UNDERLINE, A_REVERSE, A_ITALIC};
    int32_t colours = terminal_colours();
    terminal.theme_serial = theme->serial;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Style style = theme_style(theme, role, colours);
        terminal.attributes[role] = A_NORMAL;
        for (int32_t i = 0; i < COUNT_OF(flags); i++)
            terminal.attributes[role] |= style.flags >> i & 1 ? flags[i] : 0;
        if (colours > 0 && init_pair((short)(role + 1), style.foreground, style.background) == OK)
            terminal.attributes[role] |= (attr_t)COLOR_PAIR(role + 1);
    }
    canvas_free(&terminal.shown);
}

static void show_row(const Cell *cells, int32_t width, int32_t y)
{
    for (int32_t x = 0; x < width; x++) {
        const wchar_t text[] = {(wchar_t)cells[x].character, (wchar_t)cells[x].marks[0],
                                (wchar_t)cells[x].marks[1], 0};
        attr_t attributes = terminal.attributes[cells[x].role];
        cchar_t cell;
        if (text[0] != 0 && setcchar(&cell, text, attributes & ~A_COLOR,
                                     (short)PAIR_NUMBER((int)attributes), NULL) == OK)
            mvadd_wch(y, x, &cell);
    }
}

void terminal_show(const Canvas *canvas, const Theme *theme)
{
    if (theme->serial != terminal.theme_serial)
        use_theme(theme);
    bool all = terminal.shown.width != canvas->width || terminal.shown.height != canvas->height;
    if (all)
        canvas_reset(&terminal.shown, canvas->width, canvas->height);
    size_t row_size = (size_t)canvas->width * sizeof(Cell);
    for (int32_t y = 0; y < canvas->height; y++) {
        const Cell *row = &canvas->cells[y * canvas->width];
        Cell *shown = &terminal.shown.cells[y * canvas->width];
        if (!all && memcmp(row, shown, row_size) == 0)
            continue;
        show_row(row, canvas->width, y);
        memcpy(shown, row, row_size);
    }
    refresh();
}

void terminal_suspend(void)
{
    send(modes_off);
    endwin();
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    /* The whole group, so that solvers pause too. */
    kill(0, SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    refresh();
    terminal_repaint();
}
