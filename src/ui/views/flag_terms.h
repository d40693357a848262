/* The readers' notes and errors advise flags of the command line. In the designer, the advice names
 * the fields and keys that stand for them. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* The caller frees the result. */
Buffer flag_terms_replaced(const char *text);
void flag_terms_replace_in(Error *error);
