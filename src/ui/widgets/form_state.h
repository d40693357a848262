/* The fields of a form, which form.h edits and form_draw.h draws. */
#pragma once

#include "base/duration.h"
#include "ui/widgets/view.h"

typedef struct {
    Phrase label;
    const char *help;  /* shown while the field has the focus; may be NULL */
    Phrase when_empty; /* what an empty text stands for, which is shown in its place */
    Buffer text;       /* of a chooser: what has been typed or pasted to name a choice */
    size_t caret;
    bool edited;
    bool hidden;    /* it keeps its number and its text, but is not shown and takes no focus */
    double exact;   /* the value of a number that is shown rounded, used until it is edited */
    char **choices; /* NULL for a text field */
    int32_t choice_count, choice_capacity, choice;
    bool names_no_choice; /* the form is not applied until the user has been told again */
    bool is_time;
    bool follows_common; /* the adjustment in the form's common field applies to this time too */
    Duration first_time; /* the time that the field was opened with, or 0 */
} FormField;

typedef struct Form Form;

struct Form {
    View view;
    Phrase title;
    FormField *fields;
    int32_t field_count, field_capacity, focus;
    bool replacing;       /* typing replaces the focused text, as if it were all selected */
    int32_t common_field; /* it adjusts several times at once; see FormField.follows_common */
    Error error;
    int32_t subject; /* for the callbacks, such as the index of what is being edited */
    void *state;     /* anything else that they need, which is freed with the form; may be NULL */
    void (*release_state)(void *state); /* frees what the state owns; may be NULL */
    /* Returns true to close the form. */
    bool (*apply)(Form *form, ViewContext *context, Error *error);
    /* Called when another choice has been made in that field. May be NULL. */
    void (*chosen)(Form *form, ViewContext *context, int32_t field);
};

/* The field's text, or the name of its present choice. */
static inline const char *form_text(const Form *form, int32_t field)
{
    const FormField *read = &form->fields[field];
    return read->choices ? read->choices[read->choice] : read->text.text;
}
