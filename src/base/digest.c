#include "base/digest.h"

#include <nettle/sha2.h>
#include <nettle/version.h>

Digest digest_of(const char *name, const char *bytes, size_t size)
{
    struct sha256_ctx state;
    uint8_t sum[SHA256_DIGEST_SIZE];
    sha256_init(&state);
    if (size > 0)
        sha256_update(&state, size, (const uint8_t *)bytes);
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&state, sum);
#else
    sha256_digest(&state, sizeof sum, sum);
#endif
    Digest digest = {.name = phrase("%s", name), .size = size};
    for (size_t i = 0; i < sizeof sum; i++)
        text_format(digest.sha256 + 2 * i, 3, "%02x", sum[i]);
    return digest;
}
