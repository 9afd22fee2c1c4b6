/* The whole search of a dump, up to its guesses. */
#ifndef TWZI_DETECT_DETECTION_H
#define TWZI_DETECT_DETECTION_H

#include "guess.h"

enum {
    THOROUGH_CUTS = 3,
    MOST_CUTS = THOROUGH_CUTS + 3,
    GUESSES_OF_A_CUT = 224
};

struct detection {
    struct dump dump;
    struct windows windows;
    struct reading cuts[MOST_CUTS];
    size_t cut_count, thorough_count;
    size_t counts[MOST_CUTS];
    struct guess guesses[MOST_CUTS * GUESSES_OF_A_CUT];
    size_t guess_count;
};

/* `detection` is all zero but for its dump. */
twz_status twzi_search_dump(struct detection *detection, twz_error *error);

#endif
