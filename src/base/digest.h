/* Identifies the bytes that were read from a file, so that a reviewer can tell later whether a file
 * is the one that was reviewed. */
#pragma once

#include "base/text.h"

/* A zeroed Digest stands for no file. */
typedef struct {
    Phrase name;
    char sha256[65]; /* in hexadecimal, as sha256sum(1) prints it */
    size_t size;
} Digest;

Digest digest_of(const char *name, const char *bytes, size_t size);

static inline bool digest_is_set(const Digest *digest)
{
    return digest->sha256[0] != '\0';
}
