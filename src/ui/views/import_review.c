#include "ui/views/import_review.h"

#include "base/memory.h"
#include "ui/views/import_review_draw.h"
#include "ui/views/open.h"
#include "ui/views/path.h"
#include "ui/views/power_advice.h"
#include "ui/views/warnings.h"
#include "ui/widgets/picker.h"

typedef struct {
    ColumnMeaning items[MEANING_LIMIT];
    int32_t count;
    int32_t present; /* the selected column's; that of an ignored column if it has none of them */
} Meanings;

static Meanings meanings_of(const ImportReview *review)
{
    ColumnMeaning present = import_trial_column(review->trial, review->column).meaning;
    Meanings meanings = {0};
    meanings.count = import_meanings(review->trial->board.platform.chip, meanings.items);
    for (int32_t i = 0; i < meanings.count; i++)
        if (meanings.items[i].role == present.role && meanings.items[i].cluster == present.cluster)
            meanings.present = i;
    return meanings;
}

static void take_meaning(void *owner, ViewContext *context, int32_t choice)
{
    (void)context;
    ImportReview *review = owner;
    import_trial_set_meaning(review->trial, review->column, meanings_of(review).items[choice]);
}

static void step_meaning(ImportReview *review, ViewContext *context, int32_t step)
{
    Meanings meanings = meanings_of(review);
    take_meaning(review, context, (meanings.present + step + meanings.count) % meanings.count);
}

static void pick_meaning(ImportReview *review, ViewContext *context)
{
    const ImportTrial *trial = review->trial;
    Meanings meanings = meanings_of(review);
    Phrase title = phrase("Read \"%s\" as",
                          text_abridged(trial->readings.items[review->column].heading.text).text);
    Picker picker = {title.text,     NEW_ARRAY(Phrase, meanings.count),
                     meanings.count, meanings.present,
                     take_meaning,   review};
    for (int32_t i = 0; i < meanings.count; i++)
        picker.choices[i] = import_meaning_text(trial->board.platform.chip, meanings.items[i]);
    picker_open(context->views, context, picker);
}

static void step_unit(ImportReview *review)
{
    ColumnReading reading = import_trial_column(review->trial, review->column);
    const char *const *units = import_role_units(reading.meaning.role);
    int32_t next = 0;
    for (int32_t i = 0; units[i] && reading.unit; i++)
        if (strcmp(units[i], reading.unit) == 0 && units[i + 1])
            next = i + 1;
    if (units[0])
        import_trial_set_unit(review->trial, review->column, units[next]);
}

static void take_kernel(void *owner, ViewContext *context, int32_t choice)
{
    (void)context;
    ImportTrial *trial = owner;
    trial->kernel = choice == 0 ? NONE : choice - 1;
    import_trial_read(trial);
}

static void pick_kernel(ImportTrial *trial, ViewContext *context)
{
    const Platform *platform = &trial->board.platform;
    int32_t count = platform->kernel_count + 1;
    Picker picker = {POWER_ADVICE_KERNEL_TITLE,
                     NEW_ARRAY(Phrase, count),
                     count,
                     trial->kernel == NONE ? 0 : trial->kernel + 1,
                     take_kernel,
                     trial};
    picker.choices[0] = phrase("none: the power stays unknown");
    for (int32_t kernel = 0; kernel < platform->kernel_count; kernel++)
        picker.choices[kernel + 1] = power_advice_kernel_line(platform, kernel);
    picker_open(context->views, context, picker);
}

static void commit(ImportTrial *trial, ViewContext *context)
{
    named_platform_replace(&context->work->named_platform, trial->board);
    trial->board = (NamedPlatform){0};
    open_design(context, design_copy(&trial->design), path_stem(trial->path).text);
}

/* The key that a click on a row stands for, once that row is selected. */
static Key click(ImportReview *review, int32_t item)
{
    static const Key keys[REVIEW_PARTS] = {K_NONE, ' ', 'u'};
    review->column = item / REVIEW_PARTS;
    return keys[item % REVIEW_PARTS];
}

static bool correct(ImportReview *review, ViewContext *context, Key key)
{
    if (key == ' ')
        pick_meaning(review, context);
    else if (key == K_RIGHT || key == 'l')
        step_meaning(review, context, 1);
    else if (key == K_LEFT || key == 'h')
        step_meaning(review, context, -1);
    else if (key == 'u')
        step_unit(review);
    else if (key == 'r')
        import_trial_reset_column(review->trial, review->column);
    else if (key == 'K' && import_review_offers_kernel(review->trial))
        pick_kernel(review->trial, context);
    else
        return false;
    return true;
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    ImportReview *review = (ImportReview *)view;
    ImportTrial *trial = review->trial;
    /* The file may have changed or gone by the time that it was read again. */
    review->column = MIN(review->column, MAX(trial->readings.count - 1, 0));
    if (trial->readings.count == 0)
        return false;
    if (key >= K_ITEM)
        key = click(review, key - K_ITEM);
    int32_t column = view_navigate(review->column, trial->readings.count, review->rows.height, key);
    review->top = view_turn_page(review->top, trial->readings.count, review->rows.height, key);
    if (column != NONE)
        review->column = column;
    else if (key == K_ENTER && trial->design.problem)
        commit(trial, context);
    else if (key == '!')
        warnings_open(context->views, phrase("Notes on the import"), import_review_text(trial));
    else
        return correct(review, context, key);
    return true;
}

void import_review_open(ViewContext *context, ImportTrial *trial)
{
    ImportReview *review = NEW(ImportReview);
    *review = (ImportReview){
        .view = {.arrange = import_review_arrange, .draw = import_review_draw, .key = on_key},
        .trial = trial};
    for (int32_t column = trial->readings.count - 1; column >= 0; column--)
        if (trial->readings.items[column].meaning.role == COLUMN_REFUSED)
            review->column = column;
    view_stack_push(context->views, &review->view);
}
