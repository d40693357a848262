/* A box of labelled fields. Enter applies it; a refusal is shown in place and loses no input. */
#pragma once

#include "base/duration.h"
#include "ui/widgets/view.h"

typedef struct {
    Phrase label;
    const char *help; /* shown while the field has the focus; may be NULL */
    Buffer text;
    size_t caret;
    bool edited;
    double exact;   /* of a number that is shown rounded, until it is edited */
    char **choices; /* NULL for a text field */
    int32_t choice_count, choice_capacity, choice;
} FormField;

typedef struct Form Form;

struct Form {
    View view;
    Phrase title;
    FormField *fields;
    int32_t field_count, field_capacity, focus;
    bool replacing; /* typing replaces the focused text, as if it were all selected */
    Error error;
    int32_t subject; /* the opener's own */
    bool (*apply)(Form *form, App *app, Error *error);
    void (*chosen)(Form *form, App *app, int32_t field); /* may be NULL */
};

Form *form_open(App *app, const char *title, bool (*apply)(Form *form, App *app, Error *error));

/* Fields are numbered as they are added. */
void form_add_text(Form *form, const char *label, const char *text, const char *help);
/* NAN shows as an empty field. */
void form_add_number(Form *form, const char *label, double value, const char *help);
void form_add_duration(Form *form, const char *label, Duration value, const char *help);
void form_add_choices(Form *form, const char *label, const char *help);
/* To the last field. */
void form_add_choice(Form *form, const char *choice, bool selected);

void form_set_text(Form *form, int32_t field, const char *text);
void form_set_number(Form *form, int32_t field, double value);

/* Whether the user has typed or chosen anything. */
bool form_is_edited(const Form *form);
/* The text, or the choice. */
const char *form_text(const Form *form, int32_t field);
/* These move the focus to a field that they refuse. An empty optional field gives NAN. */
bool form_real(Form *form, int32_t field, double low, double high, bool optional, double *value,
               Error *error);
bool form_integer(Form *form, int32_t field, int64_t low, int64_t high, int64_t *value,
                  Error *error);
/* The text is in milliseconds, unless it names another unit. */
bool form_duration(Form *form, int32_t field, Duration least, Duration *value, Error *error);
/* False, like FAIL. */
#define FORM_FAIL(form, field, error, ...) ((form)->focus = (field), FAIL(error, __VA_ARGS__))
