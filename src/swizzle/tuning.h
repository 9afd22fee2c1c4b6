/* The figures that were found by measuring. docs/performance.md has the method and the machine. */
#ifndef TWZI_TUNING_H
#define TWZI_TUNING_H

#include <stddef.h>
#include <stdint.h>

/* A box of no more runs than this is copied sooner than it is planned. */
#define FEW_RUNS 128

/* From here up, stores that go past the caches are as fast as those that fill them, or faster. */
#define STREAMED_BYTES ((size_t)4 << 20)

/* From here up the source comes from main memory. Below, prefetching only costs time. */
#define UNCACHED_BYTES ((size_t)12 << 20)

/* Addresses this far apart compete for the same few places in the first-level cache. */
#define CACHE_WAY_BYTES 4096

/* The walk finishes a patch this large before it moves to the right. */
struct patch {
    uint32_t width_bytes, rows;
};

/*
 * Long pieces of rows suit the linear side. Where neighbouring cache lines of a row lie far apart
 * when swizzled, as on the Switch, more than 8 of them evict one another, and height does the good.
 */
static inline struct patch choose_patch(size_t total_bytes, size_t swizzled_line_step)
{
    if (swizzled_line_step >= CACHE_WAY_BYTES)
        return (struct patch){512, total_bytes < STREAMED_BYTES ? 32 : 16};
    return (struct patch){total_bytes < STREAMED_BYTES ? 1024 : 512, 16};
}

#endif
