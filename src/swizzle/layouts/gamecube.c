/* GameCube and Wii: tiles of 32 bytes, their rows one after another. */
#include "layout.h"

static twz_status check(const twz_surface *surface, twz_error *error)
{
    return check_bits(surface, 4, 64, error);
}

static void describe(const twz_surface *surface, struct level *level)
{
    /* For 4, 8, 16, 32 and 64 bits. */
    static const struct {
        uint32_t width, height;
        coordinate_bits terms[7];
    } tiles[] = {
        {8, 8, {X(0), X(1), X(2), Y(0), Y(1), Y(2)}},
        {8, 4, {X(0), X(1), X(2), Y(0), Y(1)}},
        {4, 4, {X(0), X(1), Y(0), Y(1)}},
        /* In bytes: the AR halves of 16 pixels, then their GB halves. */
        {16, 4, {X(0), X(2), X(3), Y(0), Y(1), X(1)}},
        {2, 2, {X(0), Y(0)}},
    };
    const unsigned row = lowest_bit(surface->bits / 4);
    if (surface->bits == 32)
        count_bytes(level);
    else
        count_elements(level);
    add_terms(level, tiles[row].terms);
    set_tile(level, tiles[row].width, tiles[row].height, 1);
    level->high_nibble_first = true;
}

const struct layout twzi_gamecube = {
    .name = "gamecube",
    .aliases = "wii gc ngc",
    .summary = "GameCube and Wii: tiles of 32 bytes",
    .features = HAS_LAYERS | HAS_MIPS,
    .check = check,
    .describe = describe,
};
