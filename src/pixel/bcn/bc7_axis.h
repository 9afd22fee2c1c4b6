/* The line that runs closest to a set of pixels, from their moments. */
#ifndef TWZI_BC7_AXIS_H
#define TWZI_BC7_AXIS_H

#include "../lanes.h"
#include "bc7_batch.h"

/* Whole numbers below 2^24, so sums and differences of them are exact. */
struct moments {
    floats sums[4];
    floats products[10]; /* see `pair` */
};

/* Where a symmetric matrix keeps an entry. */
static ALWAYS_INLINE unsigned pair(unsigned a, unsigned b)
{
    return a > b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;
}

static ALWAYS_INLINE unsigned pairs(unsigned channels)
{
    return pair(channels, 0);
}

LANES_INLINE floats dot(const floats *a, const floats *b, unsigned channels)
{
    floats sum = a[0] * b[0];
    UNROLLED
    for (unsigned c = 0; c < channels - 1; c++)
        sum += a[c + 1] * b[c + 1];
    return sum;
}

LANES_INLINE void multiply(floats *to, const floats *matrix, const floats *from, unsigned channels)
{
    UNROLLED
    for (unsigned a = 0; a < channels; a++) {
        to[a] = matrix[pair(a, 0)] * from[0];
        UNROLLED
        for (unsigned b = 0; b < channels - 1; b++)
            to[a] += matrix[pair(a, b + 1)] * from[b + 1];
    }
}

struct scatter {
    floats matrix[10]; /* sums of products about the mean */
    floats total;      /* of squared distances from the mean */
    floats axis[4];    /* a first guess of any length: the column of the widest channel */
};

/* `share` is 1 over the number of pixels. */
LANES_INLINE void find_scatter(struct scatter *scatter, const struct moments *moments, floats share,
                               unsigned channels)
{
    UNROLLED
    for (unsigned a = 0; a < channels; a++) {
        floats mean = moments->sums[a] * share;
        UNROLLED
        for (unsigned b = 0; b <= a; b++)
            scatter->matrix[pair(a, b)] = moments->products[pair(a, b)] - mean * moments->sums[b];
    }
    floats widest = scatter->total = scatter->matrix[0];
    UNROLLED
    for (unsigned c = 0; c < channels; c++)
        scatter->axis[c] = scatter->matrix[pair(0, c)];
    UNROLLED
    for (unsigned a = 0; a < channels - 1; a++) {
        floats width = scatter->matrix[pair(a + 1, a + 1)];
        UNROLLED
        for (unsigned c = 0; c < channels; c++)
            scatter->axis[c] =
                choose(width > widest, scatter->matrix[pair(a + 1, c)], scatter->axis[c]);
        widest = greater(widest, width);
        scatter->total += width;
    }
}

/* How much of the total lies along the first guess at the axis. */
LANES_INLINE floats scatter_along(const struct scatter *scatter, unsigned channels)
{
    floats image[4];
    multiply(image, scatter->matrix, scatter->axis, channels);
    return dot(image, scatter->axis, channels) /
           (dot(scatter->axis, scatter->axis, channels) + 1e-6f);
}

/* Two steps of power iteration. */
LANES_INLINE void refine_axis(struct scatter *scatter, unsigned channels)
{
    floats image[4], scale = 1.0f / greater(scatter->total, all(0.25f));
    multiply(image, scatter->matrix, scatter->axis, channels);
    UNROLLED
    for (unsigned c = 0; c < channels; c++)
        image[c] *= scale * scale;
    multiply(scatter->axis, scatter->matrix, image, channels);
}

#endif
