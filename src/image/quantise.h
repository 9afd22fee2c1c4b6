/* The quantiser: it chooses the colours of a palette, or the blocks of a VQ codebook. */
#ifndef TWZI_QUANTISE_H
#define TWZI_QUANTISE_H

#include "search.h"

/* Turns colours into the nearest that can be stored. It is given whole vectors, so it may treat
 * their pixels together. */
struct snapper {
    void (*snap)(const void *context, uint8_t (*colours)[4], size_t count);
    const void *context;
};

/* Vectors with no gaps between them, such as the pixels of a picture or the blocks of a mip. */
struct vectors {
    const uint8_t *rgba;
    size_t count;
    uint32_t weight; /* how many times each of them counts: 1 to 255 */
};

struct quantiser {
    const struct vectors *sets;
    size_t set_count;
    uint32_t pixels; /* in a vector: 1 to MOST_VECTOR_PIXELS */
    uint32_t most;   /* codes: 1 to MOST_CODES */
    struct snapper snapper;
};

/*
 * Chooses storable codes that are near the vectors, by the distance of search.h. Where the vectors
 * are no more than `most` once snapped, the codes are exactly those, in order of appearance.
 *
 * With up to 4 pixels in a vector, and a code to spare for each way that they can be opaque or
 * clear, every opaque or clear pixel is so in its nearest code.
 */
twz_status twzi_quantise(struct codebook *book, const struct quantiser *quantiser,
                         const twz_options *options, twz_error *error);

#endif
