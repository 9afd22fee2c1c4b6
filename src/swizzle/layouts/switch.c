/*
 * Nintendo Switch (Tegra X1) block linear. It moves bytes: a GOB is 64 bytes by 8 rows, and a
 * block, our tile, is one GOB wide and a power of two of them high and deep.
 */
#include "layout.h"

static bool is_block_side(uint32_t gobs)
{
    return at_most_one_bit(gobs) && gobs <= 32;
}

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (surface->bits == 4)
        return FAIL(error, TWZ_ERROR_ELEMENT, "switch has no elements of less than 8 bits");
    const bool height_is_good = is_block_side(surface->block_height_gobs);
    if (!height_is_good || !is_block_side(surface->block_depth_gobs))
        return FAIL(
            error, TWZ_ERROR_OPTION, "the block %s is 1, 2, 4, 8, 16 or 32 GOBs, not %u",
            height_is_good ? "depth" : "height",
            (unsigned)(height_is_good ? surface->block_depth_gobs : surface->block_height_gobs));
    return TWZ_OK;
}

/* The largest power of two up to 16 that is not above `value`. 32 is never inferred. */
static uint32_t inferred(uint32_t value)
{
    return 1U << highest_bit(larger(1, smaller(16, value)));
}

static void describe(const twz_surface *surface, struct level *level)
{
    const uint32_t top_rows = height_in_elements(surface);
    uint32_t height_gobs = surface->block_height_gobs;
    uint32_t depth_gobs = surface->block_depth_gobs;
    if (!height_gobs)
        height_gobs = surface->depth > 1 ? 1 : inferred((top_rows + top_rows / 2) / 8);
    if (!depth_gobs)
        depth_gobs = inferred(surface->depth + surface->depth / 2);

    /* Every mip, the first too, halves mip 0's block for as long as half of it is enough. */
    height_gobs = smaller(height_gobs, 1U << log2_up(divide_up(level->elements[AXIS_Y], 8)));
    depth_gobs = smaller(depth_gobs, 1U << log2_up(level->elements[AXIS_Z]));

    count_bytes(level);
    ADD_TERMS(level, X(0), X(1), X(2), X(3), Y(0), X(4), Y(1), Y(2), X(5));
    for (unsigned bit = 0; 1U << bit < height_gobs; bit++)
        add_term(level, Y(3 + bit));
    for (unsigned bit = 0; 1U << bit < depth_gobs; bit++)
        add_term(level, Z(bit));
    set_tile(level, 64, 8 * height_gobs, depth_gobs);
    level->layer_alignment = 512 * height_gobs * depth_gobs;
}

const struct layout twzi_switch = {
    .name = "switch",
    .aliases = "nx tegra",
    .summary = "Nintendo Switch: block linear",
    .features = HAS_DEPTH | HAS_LAYERS | HAS_MIPS | HAS_SPARE_MIPS | HAS_ANY_ELEMENT | TAKES_GOBS,
    .check = check,
    .describe = describe,
};
