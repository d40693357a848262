/* A solver result as bytes, between two copies of this program. */
#pragma once

#include "base/buffer.h"
#include "solve/options.h"

void message_encode(Buffer *out, int64_t tag, const SolveResult *result);
/* Reads the message at `offset` and steps over it; false while it is not all there. The caller
 * frees the result's schedule. */
bool message_decode(const Buffer *bytes, size_t *offset, int64_t *tag, SolveResult *result);
