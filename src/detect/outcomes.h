/* Guesses that give the same picture are one outcome. */
#ifndef TWZI_DETECT_OUTCOMES_H
#define TWZI_DETECT_OUTCOMES_H

#include "guess.h"

enum {
    MOST_OUTCOMES = 50
};

struct outcome {
    double score;              /* the sum of their odds, where the best guess has 1 */
    const struct guess *guess; /* the best of them */
    uint64_t fingerprint;
    uint64_t layouts; /* each as 1 << layout */
};

struct outcomes {
    struct outcome list[MOST_OUTCOMES];
    size_t count;
    double likeness; /* the most that any guess has; at 0 there is no outcome */
};

/* In the order of their best guesses, to which they point. */
twz_status twzi_list_outcomes(struct outcomes *outcomes, const struct dump *dump,
                              const struct guess *guesses, size_t guess_count, twz_error *error);

#endif
