/* A mip's layout as people know it: a pattern over elements, or masks. */
#include "chain.h"
#include "pattern.h"

/* The low address bits that only count through an element; or -1 where its bytes are parted. */
static int bits_inside_element(const struct level *level)
{
    if (!at_most_one_bit(level->element_units))
        return -1;
    const unsigned count = lowest_bit(level->element_units);
    for (unsigned bit = 0; bit < count; bit++) {
        if (bit == level->term_count || level->terms[bit] != X(bit))
            return -1;
    }
    return (int)count;
}

/* In plain rows an element's size changes no index, so they are looked at as rows of bytes. */
static twz_status open_mip(struct chain *chain, const twz_surface *surface, uint32_t mip,
                           twz_error *error)
{
    const twz_status status = twzi_open_mip(chain, surface, mip, 0, error);
    if (status != TWZ_OK || surface->layout != TWZ_LAYOUT_LINEAR || surface->bits <= 8)
        return status;
    twz_surface bytes = *surface;
    bytes.bits = 8;
    return twzi_open_mip(chain, &bytes, mip, 0, error);
}

twz_status twz_get_tiling(const twz_surface *surface, uint32_t mip, twz_tiling *tiling)
{
    struct chain chain;
    const twz_status status = tiling ? open_mip(&chain, surface, mip, NULL) : TWZ_ERROR_ARGUMENT;
    if (status != TWZ_OK)
        return status;
    const struct level *level = &chain.level;
    const int inside = bits_inside_element(level);
    const unsigned skip = inside < 0 ? 0 : (unsigned)inside;
    *tiling = (twz_tiling){
        .pattern = {.count = level->term_count - skip,
                    .invert = level->invert >> skip,
                    .tile_width = 1U << (level->tile_bits[AXIS_X] - skip),
                    .tile_height = 1U << level->tile_bits[AXIS_Y],
                    .tile_depth = 1U << level->tile_bits[AXIS_Z]},
        .bits = inside < 0 ? 8 : surface->bits,
        .tiles_across = level->tiles[AXIS_X],
        .tiles_down = level->tiles[AXIS_Y],
        .tiles_deep = level->tiles[AXIS_Z],
        .interleaved_tiles = level->interleave,
        .turn_bits = level->turn_stride ? level->turn_bits - skip : 0,
        .turn_stride = level->turn_stride >> skip,
    };
    for (unsigned i = 0; i < tiling->pattern.count; i++) {
        twz_term *term = &tiling->pattern.terms[i];
        *term = public_term(level->terms[i + skip]);
        term->x >>= skip;
    }
    return TWZ_OK;
}

/* The bits that the coordinates of this mip ever have set. */
static coordinate_bits used_bits(const struct level *level)
{
    uint32_t used[AXES];
    for (enum axis axis = AXIS_X; axis < AXES; axis++)
        used[axis] = low_bits(log2_up(level->extent[axis]));
    return join_axes(used);
}

static twz_status check_terms_are_plain(const struct level *level, twz_error *error)
{
    const coordinate_bits used = used_bits(level);
    for (unsigned i = 0; i < level->term_count; i++) {
        if (!at_most_one_bit(level->terms[i] & used))
            return FAIL(error, TWZ_NO_MASKS,
                        "an address bit is the XOR of several coordinate bits");
    }
    if (level->invert)
        return FAIL(error, TWZ_NO_MASKS, "some address bits are inverted");
    if (!level_is_regular(level) && level->tiles[AXIS_Y] > 1 && level->tiles[AXIS_X] > 1)
        return FAIL(error, TWZ_NO_MASKS, "tiles share memory across the ends of their rows");
    return TWZ_OK;
}

static twz_status get_mask(const struct level *level, enum axis axis, unsigned skip, uint64_t *mask,
                           twz_error *error)
{
    const unsigned first = axis == AXIS_X ? skip : 0;
    *mask = 0;
    for (unsigned bit = first; 1U << bit < level->extent[axis]; bit++) {
        uint32_t at[AXES] = {0, 0, 0};
        at[axis] = 1U << bit;
        const uint64_t step = twzi_level_address(level, at) >> skip;
        if (!at_most_one_bit(step) && !at_most_one_bit(level_toggles(level, join_axes(at))))
            return FAIL(error, TWZ_NO_MASKS, "%c%u flips several address bits", axis_letter(axis),
                        bit - first);
        if (!at_most_one_bit(step))
            return FAIL(error, TWZ_NO_MASKS,
                        "%c%u moves an element by %u places, which is no power of two",
                        axis_letter(axis), bit - first, (unsigned)step);
        if (step < *mask)
            return FAIL(error, TWZ_NO_MASKS,
                        "%c%u lies below %c%u in the address, and a mask keeps bits in order",
                        axis_letter(axis), bit - first, axis_letter(axis), bit - first - 1);
        *mask |= step;
    }
    return TWZ_OK;
}

twz_status twz_get_masks(const twz_surface *surface, uint32_t mip, twz_masks *masks,
                         twz_error *error)
{
    if (!masks)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the masks are null");
    struct chain chain;
    twz_status status = open_mip(&chain, surface, mip, error);
    if (status != TWZ_OK)
        return status;
    const int inside = bits_inside_element(&chain.level);
    if (inside < 0)
        return FAIL(error, TWZ_NO_MASKS, "the bytes of a %u-bit element are not stored together",
                    (unsigned)chain.surface.bits);

    uint64_t found[AXES] = {0, 0, 0};
    status = check_terms_are_plain(&chain.level, error);
    for (enum axis axis = AXIS_X; status == TWZ_OK && axis < AXES; axis++)
        status = get_mask(&chain.level, axis, (unsigned)inside, &found[axis], error);
    if (status == TWZ_OK)
        *masks = (twz_masks){found[AXIS_X], found[AXIS_Y], found[AXIS_Z]};
    return status;
}
