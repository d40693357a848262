/* What the coach says. */
#include "ui/app.h"
#include "ui/board/panels.h"
#include "ui/work/lesson_progress.h"

static void write_part(const App *app, Canvas *canvas, Rect *area, Role role, const char *lead,
                       const char *text)
{
    Situation situation = lesson_progress_situation(app);
    Buffer expanded = {0};
    Error checked_when_read;
    buffer_add(&expanded, lead);
    lesson_expand(&situation, text, &expanded, &checked_when_read);
    int32_t rows = canvas_paragraph(canvas, *area, role, expanded.text);
    area->y += rows;
    area->height -= rows;
    buffer_free(&expanded);
}

static void write_ending(const App *app, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = app->progress;
    const Design *present = app_design(app);
    write_part(app, canvas, area, ROLE_GOOD, "✓ Done. ",
               progress->level > 0 ? "G deals another puzzle." : "G goes on.");
    write_part(app, canvas, area, ROLE_TEXT, "", progress->lesson.why);
    if (present->problem != progress->ending.problem ||
        !schedule_equal(&present->schedule, &progress->ending.schedule))
        write_part(app, canvas, area, ROLE_DIM, "",
                   "That is about the schedule that met the goal, which you have changed since.");
}

static void write_hint(const App *app, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = app->progress;
    const Stage *stage = &progress->lesson.stages[progress->stage];
    write_part(app, canvas, area, ROLE_ACCENT,
               phrase("Hint %d of %d: ", progress->hints_given, stage->hints.count).text,
               stage->hints.items[progress->hints_given - 1]);
    Design start = lesson_stage_start(&progress->lesson, progress->stage);
    if (stage->solution.count > 0 && !schedule_equal(&start.schedule, &app_design(app)->schedule))
        write_part(app, canvas, area, ROLE_DIM, "",
                   "Hints speak of the schedule that the worked solution (M) starts from.");
    design_free(&start);
}

static void write_stage(const App *app, Canvas *canvas, Rect *area)
{
    const LessonProgress *progress = app->progress;
    const Stage *stage = &progress->lesson.stages[progress->stage];
    write_part(app, canvas, area, ROLE_STRONG,
               progress->stage > 0 ? "✓ Next goal: " : "Goal: ", stage->goal);
    if (app_design(app)->problem != progress->lesson.start.problem)
        write_part(app, canvas, area, ROLE_WARNING, "",
                   "You have changed the problem itself, so the goal does not count. u undoes "
                   "that; Z restarts.");
    else if (progress->trapped)
        write_part(app, canvas, area, ROLE_WARNING, "Tempting, but: ", stage->trap_text);
    else if (progress->hints_given > 0)
        write_hint(app, canvas, area);
    else
        write_part(app, canvas, area, ROLE_TEXT, "", stage->text);
}

int32_t panel_lesson(const App *app, Canvas *canvas, Rect area)
{
    const LessonProgress *progress = app->progress;
    const Lesson *lesson = &progress->lesson;
    Phrase title = lesson->stage_count > 1 ? phrase("%s (part %d of %d)", lesson->title,
                                                    progress->stage + 1, lesson->stage_count)
                                           : phrase("%s", lesson->title);
    int32_t top = area.y;
    area =
        canvas ? canvas_section(canvas, area, title.text) : (Rect){0, top + 1, area.width - 2, 0};
    if (progress->finished)
        write_ending(app, canvas, &area);
    else
        write_stage(app, canvas, &area);
    if (progress->optimum.has_schedule && progress->optimum.status != STATUS_OPTIMAL)
        write_part(app, canvas, &area, ROLE_DIM, "",
                   "The optimum here is the best that a solver found; it is not proved.");
    return area.y - top;
}
