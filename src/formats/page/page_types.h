/* What the review page is made from. */
#pragma once

#include "formats/document/document.h"

/* Everything in it is borrowed. */
typedef struct {
    Phrase name;
    const Design *design;
    Inputs inputs;     /* `file` is set only if the design is what that file holds */
    const char *notes; /* from reading a configuration; may be NULL */
    Phrase caution;    /* what the reader must know about where it came from; may be empty */
} PageEntry;

typedef struct {
    const PageEntry *entries; /* at least one; the others are compared with the first */
    int32_t count;
    const char *options; /* the flags that the files were read with; may be NULL */
} Page;
