/* Sega Dreamcast (PowerVR2) twiddling: squares as large as the shorter side, each in N order. */
#include "layout.h"

static twz_status check_mips(const twz_surface *surface, twz_error *error)
{
    if (surface->width != surface->height || !at_most_one_bit(surface->width))
        return FAIL(error, TWZ_ERROR_MIPS,
                    "dreamcast has mips only for squares whose side is a power of two, not %ux%u",
                    (unsigned)surface->width, (unsigned)surface->height);
    const unsigned all = highest_bit(surface->width) + 1;
    if (surface->mips != all)
        return FAIL(error, TWZ_ERROR_MIPS,
                    "a dreamcast mip chain always goes down to 1x1, so %ux%u has 1 mip or %u",
                    (unsigned)surface->width, (unsigned)surface->height, all);
    if (!has_blocks_of(surface, 1) && !(has_blocks_of(surface, 2) && surface->bits >= 8))
        return FAIL(error, TWZ_ERROR_MIPS,
                    "dreamcast has mips only of pixels, and of VQ indices for 2x2 pixels");
    return TWZ_OK;
}

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (surface->bits > 32)
        return FAIL(error, TWZ_ERROR_ELEMENT, "dreamcast has elements of 4 to 32 bits, not %u",
                    (unsigned)surface->bits);
    const uint32_t width = width_in_elements(surface);
    const uint32_t height = height_in_elements(surface);
    const uint32_t side = smaller(width, height);
    if (!at_most_one_bit(side) || (width | height) & (side - 1))
        return FAIL(error, TWZ_ERROR_SIZE,
                    "dreamcast cannot twiddle %ux%u: the shorter side must be a power of two, "
                    "and the longer a multiple of it",
                    (unsigned)surface->width, (unsigned)surface->height);
    return surface->mips > 1 ? check_mips(surface, error) : TWZ_OK;
}

static void describe(const twz_surface *surface, struct level *level)
{
    const uint32_t side = smaller(level->elements[AXIS_X], level->elements[AXIS_Y]);
    const unsigned bits[AXES] = {highest_bit(side), highest_bit(side), 0};
    count_elements(level);
    add_morton_terms(level, bits, true);
    set_tile(level, side, side, 1);
    if (surface->mips == 1)
        return;

    /* Three pixels of padding, then the mips from the smallest. */
    const uint32_t pixels = surface->width >> level->mip;
    const uint64_t before = 3 + (pixels * pixels - 1) / 3;
    level->offset = before / (has_blocks_of(surface, 2) ? 4 : 1) * surface->bits / 8;
    if (surface->bits == 4 && pixels == 1) { /* so this one is the second nibble of its byte */
        add_term(level, X(0));
        set_tile(level, 2, 1, 1);
        level->invert = 1;
    }
}

const struct layout twzi_dreamcast = {
    .name = "dreamcast",
    .aliases = "dc twiddled naomi",
    .summary = "Sega Dreamcast: twiddled, in N order",
    .features = HAS_MIPS | PLACES_MIPS,
    .check = check,
    .describe = describe,
};
