/* The list of changes between the working copy and one of the alternatives. */
#pragma once

#include "ui/views/context.h"

/* Takes the alternative that is previewed or stacked, and else the baseline. */
void change_list_open(ViewContext *context);
void change_list_open_for(ViewContext *context, int32_t alternative);
