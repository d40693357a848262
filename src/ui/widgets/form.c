#include "ui/widgets/form.h"

#include "base/adjustment.h"
#include "base/memory.h"
#include "ui/widgets/form_draw.h"
#include "ui/widgets/form_time.h"

#include <inttypes.h>
#include <math.h>
#include <strings.h>

void form_set_text(Form *form, int32_t field, const char *text)
{
    FormField *changed = &form->fields[field];
    changed->text.size = 0;
    buffer_add(&changed->text, text);
    changed->caret = changed->text.size;
}

static void add_field(Form *form, const char *label, const char *help)
{
    APPEND(form->fields, form->field_count, form->field_capacity,
           (FormField){.label = phrase("%s", label), .help = help});
    form_set_text(form, form->field_count - 1, "");
}

void form_add_text(Form *form, const char *label, const char *text, const char *help)
{
    add_field(form, label, help);
    form_set_text(form, form->field_count - 1, text ? text : "");
}

void form_add_number(Form *form, const char *label, double value, const char *help)
{
    add_field(form, label, help);
    form_set_number(form, form->field_count - 1, value);
}

void form_add_duration(Form *form, const char *label, Duration value, const char *help)
{
    form_add_text(form, label, duration_number(value).text, help);
    form->fields[form->field_count - 1].is_time = true;
    form->fields[form->field_count - 1].first_time = value;
}

void form_add_optional_duration(Form *form, const char *label, Duration value,
                                const char *when_empty, const char *help)
{
    form_add_duration(form, label, value, help);
    if (value == 0)
        form_set_text(form, form->field_count - 1, "");
    form->fields[form->field_count - 1].when_empty = phrase("%s", when_empty);
}

void form_add_choices(Form *form, const char *label, const char *help)
{
    add_field(form, label, help);
}

void form_add_choice(Form *form, const char *choice, bool selected)
{
    FormField *field = &form->fields[form->field_count - 1];
    if (selected)
        field->choice = field->choice_count;
    APPEND(field->choices, field->choice_count, field->choice_capacity, memory_string(choice));
}

void form_keep_fields(Form *form, int32_t count)
{
    for (int32_t i = count; i < form->field_count; i++) {
        buffer_free(&form->fields[i].text);
        memory_free_strings(form->fields[i].choices, form->fields[i].choice_count);
    }
    form->field_count = MIN(count, form->field_count);
}

void form_set_number(Form *form, int32_t field, double value)
{
    form_set_text(form, field,
                  isnan(value) ? "" : phrase(value == floor(value) ? "%.0f" : "%.4g", value).text);
    form->fields[field].exact = value;
    form->fields[field].edited = false;
}

bool form_is_edited(const Form *form)
{
    for (int32_t i = 0; i < form->field_count; i++)
        if (form->fields[i].edited)
            return true;
    return false;
}

bool form_real(Form *form, int32_t field, double low, double high, bool optional, double *value,
               Error *error)
{
    const FormField *read = &form->fields[field];
    *value = read->edited ? NAN : read->exact;
    if (optional && read->text.size == 0)
        return true;
    return ((!read->edited || text_to_real(read->text.text, value)) && *value >= low &&
            *value <= high) ||
           FORM_FAIL(form, field, error, "%s: expected a number from %.10g to %.10g",
                     read->label.text, low, high);
}

bool form_integer(Form *form, int32_t field, int64_t low, int64_t high, int64_t *value,
                  Error *error)
{
    return (text_to_integer(form_text(form, field), value) && *value >= low && *value <= high) ||
           FORM_FAIL(form, field, error, "%s: expected a whole number from %" PRId64 " to %" PRId64,
                     form->fields[field].label.text, low, high);
}

bool form_duration(Form *form, int32_t field, Duration least, Duration *value, Error *error)
{
    int32_t fault;
    if (form_time_read(form, field, least, value, &fault, error))
        return true;
    form->focus = fault;
    return FAIL_IN(error, "%s", form->fields[fault].label.text);
}

bool form_optional_duration(Form *form, int32_t field, Duration *value, Error *error)
{
    *value = 0;
    return !form_text(form, field)[0] || form_duration(form, field, 1, value, error);
}

static void set_choice(Form *form, ViewContext *context, int32_t choice)
{
    FormField *field = &form->fields[form->focus];
    field->choice = choice;
    field->edited = true;
    field->names_no_choice = false;
    if (form->chosen)
        form->chosen(form, context, form->focus);
}

/* Makes the first chooser whose text names no choice the form's error. Returns it, or NONE. */
static int32_t report_stray_text(Form *form)
{
    for (int32_t i = 0; i < form->field_count; i++) {
        const FormField *field = &form->fields[i];
        if (!field->names_no_choice)
            continue;
        error_format(&form->error, "%s: \"%s\" is not one of the choices.", field->label.text,
                     text_abridged(field->text.text).text);
        return i;
    }
    return NONE;
}

/* Adds a character to the name that is being typed or pasted into a chooser. */
static void gather(Form *form, Key key)
{
    if (form->replacing)
        form_set_text(form, form->focus, "");
    form->replacing = false;
    view_type(&form->fields[form->focus].text, key);
}

/* The first choice, going round from `first`, that starts with the field's text, or NONE. */
static int32_t choice_starting(const FormField *field, int32_t first)
{
    for (int32_t i = 0; i < field->choice_count; i++) {
        int32_t choice = (first + i) % field->choice_count;
        if (strncasecmp(field->choices[choice], field->text.text, field->text.size) == 0)
            return choice;
    }
    return NONE;
}

/* A letter goes on with the name that is being typed. Failing that, it jumps to the next choice
 * that starts with it. */
static void type_choice(Form *form, ViewContext *context, Key key)
{
    FormField *field = &form->fields[form->focus];
    bool goes_on = !form->replacing;
    gather(form, key);
    int32_t choice = goes_on ? choice_starting(field, field->choice) : NONE;
    Phrase typed = text_abridged(field->text.text);
    if (choice == NONE) {
        form->replacing = true;
        gather(form, key);
        choice = choice_starting(field, field->choice + 1);
    }
    if (choice != NONE) {
        set_choice(form, context, choice);
        return;
    }
    form_set_text(form, form->focus, typed.text);
    field->names_no_choice = true;
}

static bool choose(Form *form, ViewContext *context, Key key)
{
    FormField *field = &form->fields[form->focus];
    if (key == K_LEFT || key == K_RIGHT || key == ' ' || key == K_ITEM + form->focus) {
        int32_t step = key == K_LEFT ? field->choice_count - 1 : 1;
        set_choice(form, context, (field->choice + step) % field->choice_count);
        form->replacing = true;
    } else if (key_is_character(key)) {
        type_choice(form, context, key);
    } else {
        return false;
    }
    return true;
}

static bool move_caret(FormField *field, Key key)
{
    const char *next = field->text.text + field->caret;
    if ((key == K_RIGHT || key == K_DELETE) && *next)
        text_next(&next);
    field->caret = key == K_HOME  ? 0
                   : key == K_END ? field->text.size
                                  : (size_t)(next - field->text.text);
    while (key == K_LEFT && field->caret > 0 && (field->text.text[--field->caret] & 0xC0) == 0x80)
        continue;
    return key == K_LEFT || key == K_RIGHT || key == K_HOME || key == K_END;
}

static bool type(Form *form, Key key)
{
    FormField *field = &form->fields[form->focus];
    bool at_end = field->caret == field->text.size;
    if (move_caret(field, key) || (key == K_DELETE && at_end)) {
        form->replacing = false;
        return true;
    }
    /* An adjustment neither replaces the time that it is meant for, nor goes before it. */
    if (adjustment_starts_with((uint32_t)key) && (form->replacing || field->caret == 0) &&
        form_time_is_plain(field))
        field->caret = field->text.size;
    else if (form->replacing && key_is_character(key))
        form_set_text(form, form->focus, "");
    char *rest = memory_string(field->text.text + field->caret);
    field->text.size = field->caret;
    bool typed = view_type(&field->text, key == K_DELETE ? K_BACKSPACE : key);
    field->caret = field->text.size;
    buffer_add(&field->text, rest);
    free(rest);
    field->edited |= typed;
    form->replacing &= !typed;
    return typed;
}

static void focus_on(Form *form, int32_t field)
{
    form->focus = CLAMP(field, 0, form->field_count - 1);
    form->fields[form->focus].caret = form->fields[form->focus].text.size;
    form->replacing = true;
}

/* The nearest field that is shown, going round in that direction from the focus. */
static int32_t neighbour(const Form *form, int32_t step)
{
    int32_t field = form->focus;
    do
        field = (field + step + form->field_count) % form->field_count;
    while (form->fields[field].hidden);
    return field;
}

static void submit(Form *form, ViewContext *context)
{
    int32_t stray = report_stray_text(form);
    if (stray != NONE) {
        const Error cause = form->error;
        error_format(&form->error, "%s Choose one, or press Enter again for \"%s\".", cause.message,
                     text_abridged(form_text(form, stray)).text);
        form->fields[stray].names_no_choice = false;
        form->focus = stray;
    } else if (form->apply(form, context, &form->error)) {
        form->view.closed = true;
        form->error.message[0] = '\0';
    }
    focus_on(form, form->focus);
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    Form *form = (Form *)view;
    bool used = true;
    form->error.message[0] = '\0';
    if (key == K_ENTER) {
        submit(form, context);
        return true;
    }
    if (key == K_TAB || key == K_DOWN)
        focus_on(form, neighbour(form, 1));
    else if (key == K_BACK_TAB || key == K_UP)
        focus_on(form, neighbour(form, -1));
    else if (key >= K_ITEM && key - K_ITEM != form->focus)
        focus_on(form, key - K_ITEM);
    else
        used = form->fields[form->focus].choices ? choose(form, context, key) : type(form, key);
    report_stray_text(form);
    return used;
}

/* Pasted text selects a choice only by its whole name. */
static void paste_choice(Form *form, ViewContext *context, Key key)
{
    FormField *field = &form->fields[form->focus];
    gather(form, key);
    field->names_no_choice = true;
    form->error.message[0] = '\0';
    for (int32_t i = 0; i < field->choice_count && field->names_no_choice; i++)
        if (strcasecmp(field->choices[i], field->text.text) == 0)
            set_choice(form, context, i);
    report_stray_text(form);
}

/* A pasted tab moves to the next field, so a row of a table fills the form. It does not wrap round
 * from the last field, because that would overwrite the first. */
static void paste(View *view, ViewContext *context, Key key)
{
    Form *form = (Form *)view;
    Key character = key == K_TAB ? ' ' : key;
    if (key == K_TAB && neighbour(form, 1) > form->focus)
        focus_on(form, neighbour(form, 1));
    else if (form->fields[form->focus].choices)
        paste_choice(form, context, character);
    else
        type(form, character);
}

static void release(View *view, ViewContext *context)
{
    (void)context;
    Form *form = (Form *)view;
    form_keep_fields(form, 0);
    free(form->fields);
    if (form->release_state)
        form->release_state(form->state);
    free(form->state);
}

Form *form_open(ViewStack *stack, const char *title,
                bool (*apply)(Form *form, ViewContext *context, Error *error))
{
    Form *form = NEW(Form);
    *form = (Form){.view = {.draw = form_draw, .key = on_key, .paste = paste, .release = release},
                   .title = phrase("%s", title),
                   .replacing = true,
                   .apply = apply};
    view_stack_push(stack, &form->view);
    return form;
}
