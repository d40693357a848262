/* A box of labelled fields. Enter applies the form. If that fails, the form stays open with all of
 * its input and shows the error. */
#pragma once

#include "ui/widgets/form_state.h"

/* Opens a form without fields, to which the caller adds at least one. */
Form *form_open(ViewStack *stack, const char *title,
                bool (*apply)(Form *form, ViewContext *context, Error *error));

/* Fields are numbered from 0 in the order in which they are added. */
void form_add_text(Form *form, const char *label, const char *text, const char *help);
/* NAN shows as an empty field. */
void form_add_number(Form *form, const char *label, double value, const char *help);
void form_add_duration(Form *form, const char *label, Duration value, const char *help);
/* 0 shows as an empty field, with `when_empty` to say what that stands for. */
void form_add_optional_duration(Form *form, const char *label, Duration value,
                                const char *when_empty, const char *help);
void form_add_choices(Form *form, const char *label, const char *help);
/* Adds a choice to the field that was added last. */
void form_add_choice(Form *form, const char *choice, bool selected);
/* Removes all but the first `count` fields. The focus must be among those. */
void form_keep_fields(Form *form, int32_t count);

void form_set_text(Form *form, int32_t field, const char *text);
void form_set_number(Form *form, int32_t field, double value);

/* Whether the user has typed or chosen anything. */
bool form_is_edited(const Form *form);
/* These read a field. If its text is not acceptable, they fail and move the focus to it. An empty
 * optional field gives NAN. */
bool form_real(Form *form, int32_t field, double low, double high, bool optional, double *value,
               Error *error);
bool form_integer(Form *form, int32_t field, int64_t low, int64_t high, int64_t *value,
                  Error *error);
/* The text is in milliseconds, unless it names another unit. It may be an adjustment such as +20%;
 * see form_time.h. */
bool form_duration(Form *form, int32_t field, Duration least, Duration *value, Error *error);
/* An empty field gives 0, and any other must be above 0. */
bool form_optional_duration(Form *form, int32_t field, Duration *value, Error *error);
/* Like FAIL, and also moves the focus to the field that is at fault. */
#define FORM_FAIL(form, field, error, ...) ((form)->focus = (field), FAIL(error, __VA_ARGS__))
