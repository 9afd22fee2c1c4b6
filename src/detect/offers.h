/* The state of a search for placements, and the rough score that each one offered to it gets. */
#ifndef TWZI_DETECT_OFFERS_H
#define TWZI_DETECT_OFFERS_H

#include "phases.h"
#include "search.h"

enum {
    MOST_PIXELS_WIDE = 16384
};

struct search {
    const struct plane *plane;
    const twz_surface *known;
    struct ranking rough, obvious;
    struct placement found[96], obvious_found[20];
    struct ranking *offers; /* one of those two, or null */
    struct grid grid;
    size_t thrift; /* divides the samples */
    double best;   /* score offered since it was reset */
};

/* A layout with its options, and how it fares on the finest seams. */
struct kind {
    struct placement placement;
    bool whole;
    double fine_cost;
    struct phases fine_phases;
    bool banked; /* one of many that differ in a few high address bits */
};

static inline int64_t span_of(const struct plane *plane)
{
    return plane->end - plane->start;
}

void twzi_offer(struct search *search, struct placement placement);

/* Opens the largest square that fits, or a grid some tiles wide. */
bool twzi_open_any(struct search *search, const struct kind *kind);

#endif
