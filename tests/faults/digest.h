/* Sums by which two results are compared. FNV-1a; start a sum at 0. */
#ifndef TESTS_FAULTS_DIGEST_H
#define TESTS_FAULTS_DIGEST_H

#include <twizzle/texture.h>

static inline void digest_bytes(uint64_t *sum, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *sum = (*sum ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3U;
    *sum += size;
}

static inline void digest_picture(uint64_t *sum, const twz_picture *picture)
{
    digest_bytes(sum, &picture->width, sizeof picture->width);
    digest_bytes(sum, picture->rgba, (size_t)4 * picture->width * picture->height);
}

#endif
