/*
 * How well a reading explains the bytes: the bits a byte that it takes to describe each element
 * from two of its neighbours. This compares formats of any size with one another.
 */
#ifndef TWZI_DETECT_MODEL_H
#define TWZI_DETECT_MODEL_H

#include "reading.h"

/* Gathered elements, each with its left and upper neighbour, and their pixels. */
struct samples {
    const struct reading *reading;
    size_t count;
    const uint8_t *elements[3], *rgba[3]; /* by enum place */
    bool sighted; /* otherwise the neighbours are only the two elements before it */
};

enum place {
    HERE,
    LEFT,
    ABOVE
};

struct verdict {
    double bits;       /* a byte */
    double plain_bits; /* likewise, without remembering which values came before */
    double looks;      /* log odds that a picture has such colours */
};

twz_status twzi_model_samples(struct verdict *verdict, const struct samples *samples,
                              twz_error *error);

#endif
