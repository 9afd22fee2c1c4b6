/* Questions about a surface: sizes, offsets and addresses. */
#include "chain.h"

twz_status twz_surface_check(const twz_surface *surface, twz_error *error)
{
    struct chain chain;
    return twzi_open_chain(&chain, surface, error);
}

size_t twz_linear_size(const twz_surface *surface)
{
    struct chain chain;
    return twzi_open_chain(&chain, surface, NULL) == TWZ_OK ? chain.linear_size : 0;
}

size_t twz_swizzled_size(const twz_surface *surface)
{
    struct chain chain;
    return twzi_open_chain(&chain, surface, NULL) == TWZ_OK ? chain.swizzled_size : 0;
}

static bool has_mips(twz_surface surface, uint32_t mips)
{
    surface.mips = mips;
    const twz_status status = twz_surface_check(&surface, NULL);
    /* Too many bytes is an error to report, not a reason for a shorter chain. */
    return status == TWZ_OK || status == TWZ_ERROR_LIMIT;
}

uint32_t twz_full_mip_count(const twz_surface *surface)
{
    if (!surface)
        return 0;
    const uint32_t most = highest_bit(surface->width | surface->height | surface->depth | 1) + 1;
    for (uint32_t mips = most; mips > 1; mips--) {
        if (has_mips(*surface, mips))
            return mips;
    }
    /* If this could be another's second mip, the chain just ends here. */
    twz_surface parent = *surface;
    parent.width *= 2;
    parent.height *= 2;
    parent.mips = 2;
    return twz_surface_check(&parent, NULL) == TWZ_OK ? 1 : most;
}

twz_status twz_get_mip(const twz_surface *surface, uint32_t mip, uint32_t layer, twz_mip *info)
{
    struct chain chain;
    const twz_status status =
        info ? twzi_open_mip(&chain, surface, mip, layer, NULL) : TWZ_ERROR_ARGUMENT;
    if (status != TWZ_OK)
        return status;
    const struct level *level = &chain.level;
    const bool has_gobs = chain.layout->features & TAKES_GOBS;
    *info = (twz_mip){
        .width = mip_pixels(surface->width, mip),
        .height = mip_pixels(surface->height, mip),
        .depth = level->elements[AXIS_Z],
        .width_elements = level->elements[AXIS_X],
        .height_elements = level->elements[AXIS_Y],
        .block_height_gobs = has_gobs ? (1U << level->tile_bits[AXIS_Y]) / 8 : 0,
        .block_depth_gobs = has_gobs ? 1U << level->tile_bits[AXIS_Z] : 0,
        .row_bytes = level_row_bytes(level),
        .linear_offset = linear_offset(&chain, mip, layer),
        .linear_size = (size_t)level_linear_size(level),
        .swizzled_offset = swizzled_offset(&chain, mip, layer),
        .swizzled_size = (size_t)level->size,
    };
    return TWZ_OK;
}

/* What to XOR into a count of bits to get from the order of units to the order of significance. */
static uint64_t nibble_order(const struct level *level)
{
    return level->unit_bits == 4 && level->high_nibble_first ? 4 : 0;
}

twz_status twz_address_of(const twz_surface *surface, const twz_position *position,
                          uint64_t *address)
{
    if (!position || !address || USES_RESERVED(position))
        return TWZ_ERROR_ARGUMENT;
    struct chain chain;
    const twz_status status = twzi_open_mip(&chain, surface, position->mip, position->layer, NULL);
    if (status != TWZ_OK)
        return status;
    const struct level *level = &chain.level;
    if (position->x >= level->elements[AXIS_X] || position->y >= level->elements[AXIS_Y] ||
        position->z >= level->elements[AXIS_Z] || position->byte >= divide_up(surface->bits, 8))
        return TWZ_ERROR_RANGE;

    const uint32_t bit = position->byte * 8;
    const uint32_t at[AXES] = {position->x * level->element_units + bit / level->unit_bits,
                               position->y, position->z};
    const uint64_t inside =
        twzi_level_address(level, at) * level->unit_bits + bit % level->unit_bits;
    *address = (uint64_t)swizzled_offset(&chain, position->mip, position->layer) * 8 +
               (inside ^ nibble_order(level));
    return TWZ_OK;
}

twz_status twz_position_at(const twz_surface *surface, uint64_t address, twz_position *position)
{
    struct chain chain;
    const twz_status status =
        position ? twzi_open_chain(&chain, surface, NULL) : TWZ_ERROR_ARGUMENT;
    if (status != TWZ_OK)
        return status;
    if (address / 8 >= chain.swizzled_size)
        return TWZ_ERROR_RANGE;

    const struct level *level = &chain.level;
    const uint32_t layer = (uint32_t)(address / 8 / chain.swizzled_stride);
    for (uint32_t mip = 0; mip < chain.surface.mips; mip++) {
        twzi_select_mip(&chain, mip);
        const uint64_t inside =
            (address - (uint64_t)swizzled_offset(&chain, mip, layer) * 8) ^ nibble_order(level);
        uint32_t at[AXES];
        if (inside / 8 >= level->size || !twzi_level_position(level, inside / level->unit_bits, at))
            continue;
        const uint32_t bit = at[AXIS_X] % level->element_units * level->unit_bits +
                             (uint32_t)(inside % level->unit_bits);
        *position = (twz_position){.x = at[AXIS_X] / level->element_units,
                                   .y = at[AXIS_Y],
                                   .z = at[AXIS_Z],
                                   .mip = mip,
                                   .layer = layer,
                                   .byte = bit / 8};
        return TWZ_OK;
    }
    return TWZ_PADDING;
}
