/* PlayStation Vita: each side is padded to its own power of two, and the whole is in N order. */
#include "layout.h"

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (surface->layers > 1 && surface->mips > 1)
        return FAIL(error, TWZ_ERROR_LAYERS, UNKNOWN_ARRANGEMENT("layers with mips", "layer"),
                    "vita");
    if (surface->mips > 1 && !(at_most_one_bit(surface->width) && at_most_one_bit(surface->height)))
        return FAIL(error, TWZ_ERROR_MIPS,
                    UNKNOWN_ARRANGEMENT("mips whose sides are no powers of two", "level"), "vita");
    return TWZ_OK;
}

static void describe(const twz_surface *surface, struct level *level)
{
    (void)surface;
    const unsigned bits[AXES] = {log2_up(level->elements[AXIS_X]), log2_up(level->elements[AXIS_Y]),
                                 0};
    count_elements(level);
    add_morton_terms(level, bits, true);
    set_tile(level, 1U << bits[AXIS_X], 1U << bits[AXIS_Y], 1);
}

const struct layout twzi_vita = {
    .name = "vita",
    .aliases = "psvita psv",
    .summary = "PlayStation Vita: N order, padded to powers of two",
    .features = HAS_LAYERS | HAS_MIPS,
    .check = check,
    .describe = describe,
};
