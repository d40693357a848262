/* Finds the header among the first rows of a table that has just been split. */
#pragma once

#include "formats/table/table.h"

typedef struct {
    int32_t row;   /* NONE if no row can be the header */
    int32_t merit; /* compares the headers that different delimiters give; higher is better */
} FoundHeader;

FoundHeader header_search(const Table *table, const char *keys);
