/* A box in which the user picks one of several texts, by the arrows, by typing or by a click. */
#pragma once

#include "ui/widgets/view.h"

typedef struct {
    const char *title;
    Phrase *choices;
    int32_t count;
    int32_t present; /* the choice that is highlighted at first */
    void (*picked)(void *owner, ViewContext *context, int32_t choice);
    void *owner; /* must outlive the picker; may be NULL */
} Picker;

/* Takes over the choices. */
void picker_open(ViewStack *stack, ViewContext *context, Picker picker);
