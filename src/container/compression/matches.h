/* Where bytes repeat what came shortly before them. */
#ifndef TWZI_MATCHES_H
#define TWZI_MATCHES_H

#include "../bytes.h"

enum {
    WINDOW = 4096,
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 65808
};

/* A match is one word: its length times WINDOW, plus its distance less one. 0 is none. */
static inline uint32_t match_length(uint32_t match)
{
    return match / WINDOW;
}

static inline uint32_t match_distance(uint32_t match)
{
    return match % WINDOW + 1;
}

/* Gives a longest match for each byte of the input. Free it with twzi_free. */
uint32_t *twzi_find_matches(struct reader input, twz_error *error);

#endif
