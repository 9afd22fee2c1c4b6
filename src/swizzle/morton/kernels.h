/* The array kernels of each instruction set. */
#ifndef TWZI_MORTON_KERNELS_H
#define TWZI_MORTON_KERNELS_H

#include "../compiler.h"

#include <stddef.h>

enum morton_shape {
    MORTON2_32,
    MORTON2_64,
    MORTON3_32,
    MORTON3_64,
    MORTON_SHAPES
};

/* `axis_bytes` is the size of one array of coordinates; in every shape the codes take twice that.
 * 2D kernels ignore z. */
typedef void morton_encoder(void *codes, const void *x, const void *y, const void *z,
                            size_t axis_bytes);
typedef void morton_decoder(void *x, void *y, void *z, const void *codes, size_t axis_bytes);

struct morton_kernels {
    const char *name;
    unsigned cpu_features; /* it needs all of these */
    size_t min_axis_bytes;
    morton_encoder *encode[MORTON_SHAPES];
    morton_decoder *decode[MORTON_SHAPES];
};

extern const struct morton_kernels twzi_morton_scalar, twzi_morton_ssse3, twzi_morton_avx2,
    twzi_morton_avx512, twzi_morton_neon;

/* Those of this CPU family, fastest first, then null. The last needs nothing. */
extern const struct morton_kernels *const twzi_morton_kernels[];

#endif
