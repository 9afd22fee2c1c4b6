/* Placing boxes in a bin, for atlases. */
#ifndef TWZI_ATLAS_H
#define TWZI_ATLAS_H

#include "../base/base.h"

struct rectangle {
    uint32_t x, y, width, height;
};

struct box {
    uint32_t width, height; /* upright */
    uint32_t index;         /* of its picture */
    uint64_t rank;          /* the highest is placed first */
    struct rectangle place; /* its sides are exchanged if it is turned */
};

struct bin {
    uint32_t width, height;
    struct box *boxes;
    size_t count;
};

/* Each places the boxes in their order, or gives TWZ_ERROR_LIMIT and leaves `error` alone. */

/* At the corner where each touches most, which gives the places that tex3ds does. */
twz_status twzi_place_by_contact(const struct bin *bin, twz_error *error);

enum fit {
    FIT_TIGHTEST, /* leaves least room on one side */
    FIT_HIGHEST,  /* ends nearest to the top */
    FIT_WIDE,     /* likewise, but lying down where it can */
    FIT_TALL,     /* or standing */
    FIT_COUNT
};

/* In the best of all the largest empty rectangles: Jylanki's MaxRects. */
twz_status twzi_place_in_gaps(const struct bin *bin, enum fit fit, twz_error *error);

static inline struct rectangle box_at(const struct box *box, uint32_t x, uint32_t y, bool turned)
{
    return (struct rectangle){x, y, turned ? box->height : box->width,
                              turned ? box->width : box->height};
}

#endif
