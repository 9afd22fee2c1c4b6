/* Xbox 360: tiles of 32x32 elements. Bit 11 of the byte address is always y4. */
#include "layout.h"

#define BANK (X(4) ^ Y(3))

/* For 8, 16, 32, 64 and 128 bits. */
static const coordinate_bits tables[][11] = {
    {X(0), X(1), X(2), Y(1), Y(0), Y(2), X(3), BANK, Y(3), Y(4)},
    {X(0), X(1), X(2), Y(0), Y(1), X(3), BANK, Y(2), Y(3), Y(4)},
    {X(0), X(1), Y(0), X(2), X(3), BANK, Y(1), Y(2), Y(3), Y(4)},
    {X(0), Y(0), X(1), X(3), BANK, X(2), Y(1), Y(2), Y(4), Y(3)},
    {Y(0), X(0), X(3), BANK, X(1), X(2), Y(1), Y(4), Y(2), Y(3)},
};

static twz_status check(const twz_surface *surface, twz_error *error)
{
    return check_bits(surface, 8, 128, error);
}

static void describe(const twz_surface *surface, struct level *level)
{
    const unsigned row = lowest_bit(surface->bits / 8);
    count_elements(level);
    add_terms(level, tables[row]);
    set_tile(level, 32, 32, 1);
    /* Where half a tile is less than 2048 bytes, the upper halves of several tiles fill them. */
    if (surface->bits < 32)
        interleave_tiles(level, 4U >> row, 9 + row, 2048);
    level->size = round_up(level->size, 4096);
}

const struct layout twzi_xbox360 = {
    .name = "xbox360",
    .aliases = "x360 360 xenon",
    .summary = "Xbox 360: tiles of 32x32 elements",
    .features = HAS_LAYERS,
    .check = check,
    .describe = describe,
};
