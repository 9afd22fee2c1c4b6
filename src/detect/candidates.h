/* What the caller sees of an outcome: its texture, with a confidence and its doubts. */
#ifndef TWZI_DETECT_CANDIDATES_H
#define TWZI_DETECT_CANDIDATES_H

#include "outcomes.h"

/* Gives the best, and says how many. */
size_t twzi_list_candidates(twz_candidate *candidates, size_t capacity, const struct dump *dump,
                            const struct outcomes *outcomes);

#endif
