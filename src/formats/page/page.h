/* The review page: one HTML file about one or more schedules, with no script and nothing to load.
 * The same schedules always give the same bytes. */
#pragma once

#include "formats/page/page_types.h"

/* Appends the page to `out`, and returns whether every schedule is feasible. */
bool page_write(const Page *page, Buffer *out);
