/* Nintendo 3DS (PICA200): tiles of 8x8 pixels in Z order. ETC blocks move whole, 2x2 to a tile. */
#include "layout.h"

static twz_status check(const twz_surface *surface, twz_error *error)
{
    const bool pixels = has_blocks_of(surface, 1) && surface->bits <= 32;
    const bool etc = has_blocks_of(surface, 4) && (surface->bits == 64 || surface->bits == 128);
    if (!pixels && !etc)
        return FAIL(error, TWZ_ERROR_ELEMENT,
                    "3ds has pixels of 4, 8, 16, 24 or 32 bits and 4x4 blocks of 64 or 128, "
                    "not %ux%u elements of %u bits",
                    (unsigned)surface->element_width, (unsigned)surface->element_height,
                    (unsigned)surface->bits);

    const unsigned most = highest_bit(larger(8, smaller(surface->width, surface->height))) - 2;
    if (surface->mips > most)
        return FAIL(error, TWZ_ERROR_MIPS,
                    "3ds mips stop where the shorter side is 8, so %ux%u has at most %u",
                    (unsigned)surface->width, (unsigned)surface->height, most);
    return TWZ_OK;
}

static void describe(const twz_surface *surface, struct level *level)
{
    count_elements(level);
    if (has_blocks_of(surface, 4)) {
        ADD_TERMS(level, X(0), Y(0));
        set_tile(level, 2, 2, 1);
    } else {
        ADD_TERMS(level, X(0), Y(0), X(1), Y(1), X(2), Y(2));
        set_tile(level, 8, 8, 1);
    }
}

const struct layout twzi_3ds = {
    .name = "3ds",
    .aliases = "ctr pica200",
    .summary = "Nintendo 3DS: 8x8 tiles in Z order",
    .features = HAS_LAYERS | HAS_MIPS,
    .check = check,
    .describe = describe,
};
