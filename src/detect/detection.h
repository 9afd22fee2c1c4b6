/* The whole search of a dump, up to its outcomes. */
#ifndef TWZI_DETECT_DETECTION_H
#define TWZI_DETECT_DETECTION_H

#include "outcomes.h"

enum {
    MOST_CUTS = 4,
    MOST_GUESSES = 192
};

struct detection {
    struct dump dump;
    struct windows windows;
    struct reading cuts[MOST_CUTS];
    struct guess found[MOST_CUTS][MOST_GUESSES];
    struct ranking guesses[MOST_CUTS];
    struct guess merged[MOST_GUESSES];
    size_t merged_count;
    struct outcomes outcomes;
};

/* `detection` is all zero but for its dump. */
twz_status twzi_search_dump(struct detection *detection, twz_error *error);

#endif
