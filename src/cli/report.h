/* Prints a schedule's verdict and figures for people to read, as check and show do. */
#pragma once

#include "formats/document/document.h"
#include "model/figures.h"

/* Lines are wrapped to `width` columns, or not at all when that is 0. */
void report_print(const char *path, const Document *document, const Figures *figures,
                  int32_t width);
