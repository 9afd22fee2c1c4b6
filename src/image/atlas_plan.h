/* Choosing the size of an atlas, and where each picture goes. */
#ifndef TWZI_ATLAS_PLAN_H
#define TWZI_ATLAS_PLAN_H

#include "atlas.h"

enum {
    LEAST_ATLAS_SIDE = 8
};

struct atlas_plan {
    uint32_t width, height, mips;
    twz_sprite *sprites;
    /* What belongs to each sprite, border and all. It is whole texels in every mip. */
    struct rectangle *plots;
};

/* The caller gives the plan room for `count` sprites and plots, and `packing` its max_side. */
twz_status twzi_plan_atlas(struct atlas_plan *plan, const twz_picture *pictures, size_t count,
                           const twz_packing *packing, twz_error *error);

static inline uint32_t atlas_side_for(uint32_t pixels)
{
    uint32_t side = LEAST_ATLAS_SIDE;
    while (side < pixels)
        side *= 2;
    return side;
}

static inline uint32_t atlas_mips_for(uint32_t width, uint32_t height)
{
    uint32_t mips = 1;
    while (min_u32(width, height) >> mips >= LEAST_ATLAS_SIDE)
        mips++;
    return mips;
}

#endif
