/* From guesses to what the caller sees: each picture once, with a confidence and its doubts. */
#ifndef TWZI_DETECT_CANDIDATES_H
#define TWZI_DETECT_CANDIDATES_H

#include "guess.h"

/* `guesses` are in order. */
twz_status twzi_list_candidates(twz_candidate *candidates, size_t capacity, size_t *count,
                                const struct dump *dump, const struct guess *guesses,
                                size_t guess_count, twz_error *error);

#endif
