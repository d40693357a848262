/* A schedule's figures for people, as check and show give them. */
#pragma once

#include "model/design.h"
#include "model/figures.h"

/* Lines are broken to fit `width`, unless that is 0. */
void report_print(const char *path, const Design *design, const Figures *figures, int32_t width);
