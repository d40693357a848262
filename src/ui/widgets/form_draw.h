/* Draws a form: its fields, the help or the error, and its buttons. */
#pragma once

#include "ui/widgets/view.h"

/* The view must be a Form. */
void form_draw(const View *view, const Work *work, Canvas *canvas);
