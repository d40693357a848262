/* Encodes a solver's result as bytes for the pipe. Both ends are the same program, so the encoding
 * need not be portable. */
#pragma once

#include "base/buffer.h"
#include "solve/options.h"

void message_encode(Buffer *out, int64_t tag, const SolveResult *result);
/* Reads the message at `offset` and advances past it. Returns false if it has not fully arrived.
 * The caller frees the result's schedule. */
bool message_decode(const Buffer *bytes, size_t *offset, int64_t *tag, SolveResult *result);
