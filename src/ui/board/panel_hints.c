/* The line of keys at the bottom: first what the situation calls for, then the usual ones. */
#include "ui/board/panels.h"
#include "ui/widgets/view.h"

enum {
    ROOMY_HINTS = 100,
    HINT_LIMIT = 24,
    BEFORE_REVIEW = 3, /* so many keys come before those for a review */
};

typedef struct {
    Button items[HINT_LIMIT];
    int32_t count;
} Hints;

static const Button *usual_hints(const Work *work, bool is_crowded)
{
    static const Button holding[] = {{' ', "drop"},  {K_TAB, "next best place"},
                                     {'/', "find"},  {K_ESCAPE, "put back"},
                                     {'m', "model"}, {0}};
    static const Button previewing[] = {
        {'a', "accept"}, {'v', "back to yours"}, {'x', "dismiss"}, {'w', "why"}, {0}};
    static const Button flipping[] = {{'f', "next"},      {'a', "take"},  {'V', "above each other"},
                                      {K_ESCAPE, "back"}, {'A', "table"}, {0}};
    static const Button comparing[] = {{'f', "next below"}, {'V', "hide"}, {'A', "table"},
                                       {' ', "move"},       {'u', "undo"}, {0}};
    static const Button learning[] = {{' ', "move"},    {'u', "undo"},    {'H', "hint"},
                                      {'M', "show me"}, {'Z', "restart"}, {'g', "glossary"},
                                      {'w', "why"},     {'L', "lessons"}, {0}};
    static const Button learnt[] = {
        {'G', "go on"}, {'Z', "restart"}, {'L', "lessons"}, {'g', "glossary"}, {0}};
    /* The first is only for a crowded chart. */
    static const Button usual[] = {{'0', "whole"},      {' ', "move"},     {'u', "undo"},
                                   {'s', "suggest"},    {'p', "pin"},      {'o', "polish"},
                                   {'b', "best moves"}, {'w', "why"},      {'e', "edit task"},
                                   {'/', "find"},       {'g', "glossary"}, {0}};
    static const Button holding_periodic[] = {
        {' ', "drop"},          {')', "phase"}, {K_TAB, "best place"}, {'}', "slices"},
        {K_ESCAPE, "put back"}, {'/', "find"},  {'m', "model"},        {0}};
    static const Button periodic[] = {
        {' ', "move"},       {')', "next minor"}, {'0', "whole"},
        {'s', "suggest"},    {'u', "undo"},       {'}', "more slices"},
        {'{', "fewer"},      {'p', "pin"},        {'o', "polish"},
        {'b', "best moves"}, {'w', "why"},        {'e', "edit task"},
        {'/', "find"},       {'g', "glossary"},   {0}};
    static const Button surveying[] = {
        {K_ESCAPE, "chart"}, {'+', "zoom in"}, {'-', "out"},  {' ', "move"},
        {'/', "find"},       {'s', "suggest"}, {'u', "undo"}, {0}};
    static const Button reviewing[] = {{'s', "suggest"},
                                       {'c', "checks"},
                                       {'A', "compare"},
                                       {'+', "zoom in"},
                                       {'-', "out"},
                                       {'O', "export"},
                                       {0}};
    static const Button empty[] = {{'n', "add a task"}, {'I', "import a table"}, {'K', "clusters"},
                                   {'E', "frame"},      {'u', "undo"},           {0}};
    static const Button unplaced[] = {{'s', "suggest"},   {'n', "add a task"}, {' ', "move"},
                                      {'e', "edit task"}, {'u', "undo"},       {0}};
    static const Button unpowered[] = {
        {' ', "move"},      {'u', "undo"}, {'s', "suggest"}, {'n', "add a task"},
        {'e', "edit task"}, {'p', "pin"},  {'/', "find"},    {0}};
    const Problem *problem = work_design(work)->problem;
    bool periods = problem_has_periods(problem);
    if (work->hold.active)
        return periods ? holding_periodic : holding;
    if (work->preview.kind == PREVIEW_PROPOSAL || work->preview.kind == PREVIEW_ALTERNATIVE)
        return work->preview.kind == PREVIEW_PROPOSAL ? previewing : flipping;
    if (work_design(work)->foreign)
        return reviewing;
    if (work->wants_overview)
        return surveying;
    if (work->progress)
        return work->progress->finished ? learnt : learning;
    if (alternatives_are_stacked(&work->alternatives))
        return comparing;
    if (work_shown(work)->figures.unplaced == problem->task_count)
        return problem->task_count == 0 ? empty : unplaced;
    if (!periods && !is_crowded && work_power_is_unknown(work))
        return unpowered;
    return periods ? periodic : &usual[is_crowded ? 0 : 1];
}

static void add_hint(Hints *hints, Key key, const char *label)
{
    for (int32_t i = 0; i < hints->count; i++)
        if (hints->items[i].key == key)
            return;
    if (hints->count < HINT_LIMIT)
        hints->items[hints->count++] = (Button){key, label};
}

static void add_urgent_hints(Hints *hints, const Work *work)
{
    const Design *design = work_design(work);
    /* With nothing placed, the first usual key is the way to begin. */
    if (!design->foreign && work->copy.evaluation.figures.unplaced == design->problem->task_count)
        add_hint(hints, design->problem->task_count == 0 ? 'n' : 's',
                 design->problem->task_count == 0 ? "add a task" : "suggest");
    if (proposal_differs(&work->proposal, &work->copy) &&
        !proposal_is_outdated(&work->proposal, &work->copy))
        add_hint(hints, 'a', "accept");
    else if (panel_offers_repair(work))
        add_hint(hints, 'R', "repair");
    if (work_is_unsaved(work))
        add_hint(hints, CONTROL('S'), "save");
}

static void add_review_hints(Hints *hints, const Work *work)
{
    const Alternatives *alternatives = &work->alternatives;
    if (work->has_changes) {
        add_hint(hints, CONTROL('D'), "changes");
        add_hint(hints, CONTROL('P'), "review page");
    }
    if (alternatives_added_count(alternatives) > 0 ||
        alternatives_find(alternatives, ALTERNATIVE_PENDING) != NONE)
        add_hint(hints, 'A', "compare");
}

/* In order of use. A hold, a preview and a lesson have only keys of their own. */
static Hints hints_for(const Work *work, bool is_crowded)
{
    Hints hints = {0};
    bool is_free = !work->hold.active && work->preview.kind == PREVIEW_NONE && !work->progress;
    const Button *usual = usual_hints(work, is_crowded);
    if (is_free)
        add_urgent_hints(&hints, work);
    /* Zooming out stays beside zooming in. */
    for (; usual->label && (hints.count < BEFORE_REVIEW || usual->key == '-'); usual++)
        add_hint(&hints, usual->key, usual->label);
    if (is_free)
        add_review_hints(&hints, work);
    for (; usual->label; usual++)
        add_hint(&hints, usual->key, usual->label);
    return hints;
}

void panel_hints(const Work *work, Canvas *canvas, Rect area, bool is_crowded)
{
    const char *last = work->progress ? "q quit" : ": commands  q quit";
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    Pen right = pen;
    right.x = pen.end = MAX(pen.x, pen.end - text_width(last));
    pen.end -= 1;
    pen_button(&pen, '?', "help");
    /* On a narrow screen, the keys for periods need the room more than the arrows do. */
    if (work->hold.active &&
        (!problem_has_periods(work_design(work)->problem) || area.width >= ROOMY_HINTS))
        pen_text(&pen, ROLE_TEXT, "←↑↓→ move  ");
    Hints hints = hints_for(work, is_crowded);
    for (int32_t i = 0; i < hints.count; i++) {
        int32_t start = pen.x;
        pen_button(&pen, hints.items[i].key, hints.items[i].label);
        /* The hints are in order of use, so none follows one that did not fit. */
        if (pen.x == start)
            break;
    }
    if (!work->progress)
        pen_button(&right, ':', "commands");
    pen_button(&right, 'q', "quit");
}
