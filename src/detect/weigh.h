/*
 * The last ranking of a dump's guesses. The search's own odds are a plain sum, but how far a term
 * can be trusted depends on the rest: a seam says little in a sparse picture, and a period little
 * in one that repeats itself. So all the evidence goes through one layer of rectified sums, whose
 * weights were fitted to dumps with known answers.
 */
#ifndef TWZI_DETECT_WEIGH_H
#define TWZI_DETECT_WEIGH_H

#include "guess.h"

enum {
    SUMS = 32,
    WEIGHT_ONE = 256,
    INPUTS = FACT_COUNT + 1 /* the last is always 1 */
};

struct weights {
    int16_t inner[SUMS][INPUTS];
    int16_t outer[SUMS];
    int16_t direct[INPUTS];
};

extern const struct weights twzi_weights;

/* Gives each guess its final score, in log odds. */
void twzi_weigh(struct guess *guesses, size_t count);

#endif
