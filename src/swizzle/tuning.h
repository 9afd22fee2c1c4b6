/* The figures that were found by measuring. */
#ifndef TWZI_TUNING_H
#define TWZI_TUNING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From here up, source and destination no longer fit in the caches together. */
#define LARGE_BYTES ((size_t)12 << 20)

/* The walk finishes a patch this large before it moves to the right. */
struct shape {
    uint32_t chunk_bytes, rows;
};

static inline struct shape choose_shape(size_t total_bytes, bool swizzling)
{
    if (total_bytes < LARGE_BYTES)
        return (struct shape){256, 8};
    return swizzling ? (struct shape){1024, 8} : (struct shape){512, 16};
}

#endif
