/* The two commands that take over the terminal: the designer, and learn, which opens a lesson in
 * it. */
#include "base/choice.h"
#include "base/cores.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/lesson_file.h"
#include "formats/preferences.h"
#include "model/puzzle.h"
#include "ui/loop.h"
#include "ui/views/configuration_views.h"
#include "ui/views/lessons.h"
#include "ui/views/path.h"
#include "ui/views/recovery_dialog.h"
#include "ui/views/views.h"
#include "ui/widgets/dialog.h"

#include <string.h>
#include <unistd.h>

#define FLAG_THEME                                                                                 \
    {                                                                                              \
        "theme", "NAME|FILE", "dark, light, colour-blind, monochrome or your own", 0               \
    }
#define FLAG_THREADS                                                                               \
    {                                                                                              \
        "threads", "N", "solver threads, 1 to 64 (default: all cores but one)", 0                  \
    }

/* A fault in the user's saved settings is only a warning, so that they can still reach their work.
 */
static bool choose_theme(const Arguments *arguments, Theme *theme, Error *warning, Error *error)
{
    const char *wanted = arguments_text(arguments, "theme");
    Phrase preferred = phrase(DEFAULT_THEME);
    if (wanted)
        return theme_load(wanted, theme, error);
    return (preferences_theme(&preferred, warning) && theme_load(preferred.text, theme, warning)) ||
           theme_load(DEFAULT_THEME, theme, error);
}

static ExitCode run_designer(const Arguments *arguments,
                             bool (*prepare)(const Arguments *, ViewContext *, Error *),
                             Error *error)
{
    Theme theme;
    Error warning = {""};
    /* Even a solver of low priority may keep its core until the scheduler's next tick, which would
     * delay a frame by some milliseconds. So one core is left to the screen and the terminal. */
    int32_t spare_cores = cores_usable() - 1;
    if (!io_settle_threads(arguments, MAX(spare_cores, 1), error) ||
        !choose_theme(arguments, &theme, &warning, error))
        return EXIT_BAD_INPUT;
    App app;
    app_init(&app, &theme);
    bool done = prepare(arguments, &app.context, error);
    if (done && warning.message[0])
        dialog_tell(&app.views, "Your theme was not loaded", warning.message);
    done = done && loop_run(&app, error);
    app_free(&app);
    return done ? EXIT_DONE : EXIT_BAD_INPUT;
}

/* What a table needs is chosen on the screen, so flags for other files are refused. */
static bool open_table(const Arguments *arguments, ViewContext *context, Error *error)
{
    static const char *const others[] = {"schedule", "with", "kernel", "ambient"};
    for (int32_t i = 0; i < COUNT_OF(others); i++)
        if (arguments_text(arguments, others[i]))
            return FAIL(error, "--%s does not apply to a table that is opened in the designer",
                        others[i]);
    start_open(context);
    problem_form_import_file(context, arguments->operands[0]);
    recovery_dialog_offer(context);
    return true;
}

static bool open_files(const Arguments *arguments, ViewContext *context, Error *error)
{
    const char *platform = arguments_text(arguments, "platform");
    if (arguments->operand_count == 0 && arguments_text(arguments, "kernel"))
        return FAIL(error, "--kernel needs a file, whose tasks borrow from the kernel");
    if (platform && !named_platform_load(&context->work->named_platform, platform, error))
        return false;
    /* A script is better served by the reader's message, which points to `import`. */
    if (arguments->operand_count == 1 && path_is_table(arguments->operands[0]) &&
        isatty(STDOUT_FILENO))
        return open_table(arguments, context, error);
    for (int32_t i = 0; i < arguments->operand_count; i++) {
        const char *path = arguments->operands[i];
        Document document;
        if (!io_load_quietly(arguments, path, &document, error))
            return false;
        /* Work that came through a pipe or a descriptor has no file to be saved to. */
        if (i == 0)
            context_replace_work(context, document, file_is_stream(path) ? NULL : path,
                                 file_base_name(file_label(path)));
        if (arguments->operand_count > 1)
            alternatives_add_file(&context->work->alternatives, path_stem(path).text,
                                  i == 0 ? &context->work->copy.document : &document);
        if (i > 0)
            document_free(&document);
    }
    if (arguments->operand_count != 1)
        (arguments->operand_count == 0 ? start_open : comparison_open)(context);
    if (arguments->operand_count > 0)
        configuration_opened(context, platform, arguments_text(arguments, "with"),
                             arguments->operand_count == 1 &&
                                 !arguments_text(arguments, "schedule"));
    recovery_dialog_offer(context);
    return true;
}

static ExitCode run_design(const Arguments *arguments, Error *error)
{
    return run_designer(arguments, open_files, error);
}

const Command command_design = {
    .name = "",
    .operands = "[FILE [OTHER...]]",
    .summary = "Design a thermally efficient ARINC 653 schedule on the screen. Any OTHER files\n"
               "are opened as alternatives to compare with FILE",
    .max_operands = ANY_NUMBER,
    .flags = {FLAG_SCHEDULE, FLAG_WITH, FLAG_PLATFORM, FLAG_KERNEL, FLAG_AMBIENT, FLAG_THREADS,
              FLAG_THEME},
    .run = run_design,
};

static const char *const practice_name = "practice";

/* A lesson file called "Practice" is still that file. */
static bool means_practice(const char *name)
{
    return strcmp(name, practice_name) == 0 ||
           (choice_index(name, &practice_name, 1) != NONE && access(name, F_OK) != 0);
}

static bool open_lesson(const Arguments *arguments, ViewContext *context, Error *error)
{
    const char *name = arguments->operand_count > 0 ? arguments->operands[0] : NULL;
    bool practice = name ? means_practice(name)
                         : arguments_text(arguments, "level") || arguments_text(arguments, "seed");
    int64_t level = 1;
    int64_t seed = lessons_fresh_seed();
    int64_t number = 0;
    Lesson lesson;
    if (!arguments_integer(arguments, "level", 1, PUZZLE_LEVELS, &level, error) ||
        !arguments_integer(arguments, "seed", 0, PUZZLE_SEED_LIMIT, &seed, error))
        return false;
    if (practice) {
        lessons_begin_practice(context, (int32_t)level, seed);
    } else if (!name) {
        lessons_open(context);
    } else if (lesson_load(name, &lesson, error)) {
        lessons_begin(context, lesson, text_to_integer(name, &number) ? (int32_t)number : 0);
    } else {
        if (!strpbrk(name, "./") && access(name, F_OK) != 0 &&
            choice_nearest(name, &practice_name, 1) != NONE)
            error_format(error, "there is no lesson '%s'; did you mean '%s'?", name, practice_name);
        return false;
    }
    return true;
}

static void list_lessons(void)
{
    Lesson lesson;
    Error past_the_last;
    for (int32_t number = 1; lesson_load(phrase("%d", number).text, &lesson, &past_the_last);
         number++) {
        io_line("  %-9d %s%s", number, lesson.title,
                preferences_score(lesson.name) != NONE ? " (done)" : "");
        lesson_free(&lesson);
    }
    io_line("  %-9s %s", practice_name, "A generated puzzle, scored against the proved optimum");
}

static ExitCode run_learn(const Arguments *arguments, Error *error)
{
    if (arguments->operand_count > 0 || isatty(STDOUT_FILENO))
        return run_designer(arguments, open_lesson, error);
    list_lessons();
    return EXIT_DONE;
}

static void more_help(void)
{
    printf("\nLESSON is a lesson file, or one of:\n");
    list_lessons();
}

const Command command_learn = {
    .name = "learn",
    .operands = "[LESSON]",
    .summary = "Learn the window rules inside the designer",
    .max_operands = 1,
    .flags = {{"level", "1|2|3", "practice on an easy (default), medium or hard puzzle", 0},
              {"seed", "N", "the same seed gives the same practice puzzle", 0},
              FLAG_THREADS,
              FLAG_THEME},
    .more_help = more_help,
    .run = run_learn,
};
