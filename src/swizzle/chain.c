#include "chain.h"

static bool within_limits(const twz_surface *surface)
{
    const uint32_t sides = (surface->width - 1) | (surface->height - 1) |
                           (surface->element_width - 1) | (surface->element_height - 1);
    return sides < TWZ_MAX_SIDE && surface->depth <= TWZ_MAX_DEPTH &&
           surface->layers <= TWZ_MAX_LAYERS && surface->mips <= TWZ_MAX_MIPS &&
           surface->bits <= TWZ_MAX_BITS;
}

static COLD NEVER_INLINE twz_status refuse_limit(const twz_surface *surface, twz_error *error)
{
    if (!surface->width || !surface->height)
        return FAIL(error, TWZ_ERROR_SIZE, "a surface needs a width and a height of at least 1");
    if (surface->width > TWZ_MAX_SIDE || surface->height > TWZ_MAX_SIDE)
        return FAIL(error, TWZ_ERROR_LIMIT, "%ux%u is past the limit of 32768 pixels a side",
                    (unsigned)surface->width, (unsigned)surface->height);
    if (surface->depth > TWZ_MAX_DEPTH)
        return FAIL(error, TWZ_ERROR_LIMIT, "a depth of %u is past the limit of 2048",
                    (unsigned)surface->depth);
    if (surface->layers > TWZ_MAX_LAYERS)
        return FAIL(error, TWZ_ERROR_LIMIT, "%u layers are past the limit of 2048",
                    (unsigned)surface->layers);
    if (surface->mips > TWZ_MAX_MIPS)
        return FAIL(error, TWZ_ERROR_LIMIT, "%u mips are past the limit of 16",
                    (unsigned)surface->mips);
    if (surface->bits > TWZ_MAX_BITS)
        return FAIL(error, TWZ_ERROR_LIMIT, "%u bits an element are past the limit of 1024",
                    (unsigned)surface->bits);
    return FAIL(error, TWZ_ERROR_LIMIT, "the element is past the limit of 32768 pixels a side");
}

static twz_status check_element(const twz_surface *surface, const struct layout *layout,
                                twz_error *error)
{
    const unsigned bits = surface->bits;
    if (bits != 4 && (!bits || bits % 8))
        return FAIL(error, TWZ_ERROR_ELEMENT, "an element has 4 bits or a multiple of 8, not %u",
                    bits);
    if (!(layout->features & HAS_ANY_ELEMENT) && bits >> lowest_bit(bits) > 3)
        return FAIL(error, TWZ_ERROR_ELEMENT, "%s has no %u-bit elements", layout->name, bits);
    if (surface->flip && surface->element_height > 1)
        return FAIL(error, TWZ_ERROR_OPTION,
                    "a flip cannot turn over the pixels inside %ux%u blocks; flip the picture "
                    "before it is compressed",
                    (unsigned)surface->element_width, (unsigned)surface->element_height);
    return TWZ_OK;
}

static COLD twz_status refuse_feature(const struct layout *layout, unsigned feature,
                                      twz_error *error)
{
    if (feature == HAS_DEPTH)
        return FAIL(error, TWZ_ERROR_SIZE, "%s has no known layout for a depth above 1",
                    layout->name);
    if (feature == HAS_LAYERS)
        return FAIL(error, TWZ_ERROR_LAYERS, "%s has no layers", layout->name);
    if (feature == HAS_MIPS)
        return FAIL(error, TWZ_ERROR_MIPS, UNKNOWN_ARRANGEMENT("mips", "level"), layout->name);
    const char *option = feature == TAKES_GOBS        ? "block height or depth"
                         : feature == TAKES_TILE_MODE ? "tile mode"
                         : feature == TAKES_PIPE_BANK ? "pipe and bank"
                         : feature == TAKES_PS2_4BIT  ? "ps2 4-bit upload"
                                                      : "pattern";
    return FAIL(error, TWZ_ERROR_OPTION, "%s takes no %s", layout->name, option);
}

static bool has_options(const twz_surface *surface)
{
    return surface->block_height_gobs | surface->block_depth_gobs | surface->tile_mode |
               surface->pipe_bank | surface->ps2_4bit ||
           surface->pattern;
}

static twz_status check_features(const twz_surface *surface, const struct layout *layout,
                                 twz_error *error)
{
    unsigned wanted = 0;
    wanted |= surface->depth > 1 ? HAS_DEPTH : 0U;
    wanted |= surface->layers > 1 ? HAS_LAYERS : 0U;
    wanted |= surface->mips > 1 ? HAS_MIPS : 0U;
    wanted |= surface->block_height_gobs | surface->block_depth_gobs ? TAKES_GOBS : 0U;
    wanted |= surface->tile_mode ? TAKES_TILE_MODE : 0U;
    wanted |= surface->pipe_bank ? TAKES_PIPE_BANK : 0U;
    wanted |= surface->ps2_4bit ? TAKES_PS2_4BIT : 0U;
    wanted |= surface->pattern ? TAKES_PATTERN : 0U;
    if (wanted & ~layout->features)
        return refuse_feature(layout, 1U << lowest_bit(wanted & ~layout->features), error);
    if (surface->depth > 1 && surface->layers > 1)
        return FAIL(error, TWZ_ERROR_LAYERS, "a surface with depth has one layer");
    return TWZ_OK;
}

static twz_status check_mip_count(const twz_surface *surface, const struct layout *layout,
                                  twz_error *error)
{
    const unsigned most = highest_bit(surface->width | surface->height | surface->depth) + 1;
    if (surface->mips <= most || layout->features & HAS_SPARE_MIPS)
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_MIPS, "%ux%u has at most %u mips", (unsigned)surface->width,
                (unsigned)surface->height, most);
}

static ALWAYS_INLINE void describe_mip(struct chain *chain, uint32_t mip)
{
    const twz_surface *surface = &chain->surface;
    struct level *level = &chain->level;
    level->mip = mip;
    level->elements[AXIS_X] = divide_up(mip_pixels(surface->width, mip), surface->element_width);
    level->elements[AXIS_Y] = divide_up(mip_pixels(surface->height, mip), surface->element_height);
    level->elements[AXIS_Z] = mip_pixels(surface->depth, mip);
    level->element_bits = surface->bits;
    /* Field by field, as the tables are long and a layout writes what it uses of them. */
    level->table_x_shift = level->term_count = level->invert = 0;
    level->turn_bits = level->turn_stride = 0;
    level->interleave = level->layer_alignment = 1;
    level->high_nibble_first = false;
    level->offset = 0;
    chain->layout->describe(surface, level);
}

static COLD twz_status refuse_size(uint64_t limit, twz_error *error)
{
    return FAIL(error, TWZ_ERROR_LIMIT, "the surface is past the limit of %s for one texture",
                limit == TWZ_MAX_BYTES ? "4 GiB" : "2 GiB");
}

/* Goes from the smallest mip up, which leaves mip 0 described. */
static twz_status measure(struct chain *chain, twz_error *error)
{
    const uint64_t limit = PTRDIFF_MAX < TWZ_MAX_BYTES ? PTRDIFF_MAX : TWZ_MAX_BYTES;
    const twz_surface *surface = &chain->surface;
    const struct level *level = &chain->level;
    const bool placed = chain->layout->features & PLACES_MIPS;
    uint64_t linear = 0;
    uint64_t swizzled = 0;
    for (uint32_t mip = surface->mips; mip--;) {
        describe_mip(chain, mip);
        if (level->term_count > MAX_TERMS)
            return refuse_size(limit, error);
        linear += level_linear_size(level);
        swizzled = level->size + (placed ? level->offset : swizzled);
        /* Until the totals are known, how far each mip starts from the layer's end. */
        chain->linear_offsets[mip] = (size_t)linear;
        chain->swizzled_offsets[mip] = (size_t)(placed ? level->offset : swizzled);
    }
    const uint64_t stride =
        surface->layers > 1 ? round_up(swizzled, level->layer_alignment) : swizzled;
    if (linear > limit || stride > limit || linear * surface->layers > limit ||
        stride * surface->layers > limit)
        return refuse_size(limit, error);

    for (uint32_t mip = 0; mip < surface->mips; mip++) {
        chain->linear_offsets[mip] = (size_t)linear - chain->linear_offsets[mip];
        if (!placed)
            chain->swizzled_offsets[mip] = (size_t)swizzled - chain->swizzled_offsets[mip];
    }
    chain->linear_stride = (size_t)linear;
    chain->swizzled_stride = (size_t)stride;
    chain->linear_size = (size_t)linear * surface->layers;
    chain->swizzled_size = (size_t)stride * surface->layers;
    chain->swizzled_start = placed ? chain->swizzled_offsets[surface->mips - 1] : 0;
    chain->swizzled_end = (size_t)swizzled;
    return TWZ_OK;
}

twz_status twzi_open_chain(struct chain *chain, const twz_surface *given, twz_error *error)
{
    if (!given)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the surface is null");
    const struct layout *layout = twzi_layout(given->layout);
    if (!layout)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "there is no layout %u", (unsigned)given->layout);
    if ((unsigned)given->isa > TWZ_ISA_NEON || given->flip > 1 || USES_RESERVED(given))
        return FAIL(error, TWZ_ERROR_ARGUMENT,
                    "the surface's isa, flip or a reserved field has an unknown value");

    twz_surface *surface = &chain->surface;
    chain->layout = layout;
    *surface = *given;
    surface->depth = larger(1, given->depth);
    surface->element_width = larger(1, given->element_width);
    surface->element_height = larger(1, given->element_height);
    surface->mips = larger(1, given->mips);
    surface->layers = larger(1, given->layers);

    if (!within_limits(surface))
        return refuse_limit(surface, error);
    twz_status status = check_element(surface, layout, error);
    const bool has_extras =
        (surface->depth | surface->layers | surface->mips) > 1 || has_options(surface);
    if (status == TWZ_OK && has_extras)
        status = check_features(surface, layout, error);
    if (status == TWZ_OK && layout->check)
        status = layout->check(surface, error);
    if (status == TWZ_OK && has_extras)
        status = check_mip_count(surface, layout, error);
    return status == TWZ_OK ? measure(chain, error) : status;
}

void twzi_select_mip(struct chain *chain, uint32_t mip)
{
    if (chain->level.mip != mip)
        describe_mip(chain, mip);
    twzi_level_index(&chain->level);
}

twz_status twzi_open_mip(struct chain *chain, const twz_surface *surface, uint32_t mip,
                         uint32_t layer, twz_error *error)
{
    const twz_status status = twzi_open_chain(chain, surface, error);
    if (status != TWZ_OK)
        return status;
    if (mip >= chain->surface.mips)
        return FAIL(error, TWZ_ERROR_RANGE, "there is no mip %u: the last is %u", (unsigned)mip,
                    (unsigned)chain->surface.mips - 1);
    if (layer >= chain->surface.layers)
        return FAIL(error, TWZ_ERROR_RANGE, "there is no layer %u: the last is %u", (unsigned)layer,
                    (unsigned)chain->surface.layers - 1);
    twzi_select_mip(chain, mip);
    return TWZ_OK;
}
