/* PlayStation 5, the "standard" modes: 5 has tiles of 4 KiB, and 9 puts 4x4 of those together. */
#include "layout.h"

/* Mode 5, for 8, 16, 32, 64 and 128 bits. */
static const struct {
    unsigned x_bits, y_bits;
    coordinate_bits terms[13];
} small_tiles[] = {
    {6, 6, {X(0), X(1), X(2), X(3), Y(0), Y(1), Y(2), Y(3), Y(4), X(4), Y(5), X(5)}},
    {6, 5, {X(0), X(1), X(2), Y(0), Y(1), Y(2), X(3), Y(3), X(4), Y(4), X(5)}},
    {5, 5, {X(0), X(1), Y(0), Y(1), Y(2), X(2), Y(3), X(3), Y(4), X(4)}},
    {5, 4, {X(0), Y(0), Y(1), X(1), X(2), Y(2), X(3), Y(3), X(4)}},
    {4, 4, {Y(0), Y(1), X(0), X(1), Y(2), X(2), Y(3), X(3)}},
};

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (surface->tile_mode && surface->tile_mode != 5 && surface->tile_mode != 9)
        return FAIL(error, TWZ_ERROR_OPTION, "the known tile modes of ps5 are 5 and 9, not %u",
                    (unsigned)surface->tile_mode);
    return check_bits(surface, 8, 128, error);
}

static void describe(const twz_surface *surface, struct level *level)
{
    const unsigned row = lowest_bit(surface->bits / 8);
    unsigned x_bits = small_tiles[row].x_bits;
    unsigned y_bits = small_tiles[row].y_bits;
    count_elements(level);
    add_terms(level, small_tiles[row].terms);
    for (int doubling = 0; surface->tile_mode != 5 && doubling < 2; doubling++) {
        add_term(level, Y(y_bits++));
        add_term(level, X(x_bits++));
    }
    set_tile(level, 1U << x_bits, 1U << y_bits, 1);
}

const struct layout twzi_ps5 = {
    .name = "ps5",
    .aliases = "",
    .summary = "PlayStation 5: standard tiles of 64 KiB or 4 KiB",
    .features = HAS_LAYERS | TAKES_TILE_MODE,
    .check = check,
    .describe = describe,
};
