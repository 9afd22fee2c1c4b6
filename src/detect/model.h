/*
 * How well a reading explains the bytes: the bits a byte that it takes to describe each element
 * from two of its neighbours. This compares formats of any size with one another.
 */
#ifndef TWZI_DETECT_MODEL_H
#define TWZI_DETECT_MODEL_H

#include "evidence.h"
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

/* Gives the log odds of that description and of the colours, and notes their terms. */
twz_status twzi_model_samples(double *odds, struct evidence *evidence,
                              const struct samples *samples, twz_error *error);

#endif
