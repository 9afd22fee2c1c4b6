/*
 * Wii U (GX2). Micro tiles are 8x8 elements. The macro-tiled modes deal every 256 bytes of them out
 * to 2 pipes and 4 banks, which makes bits 8-10 of the byte address.
 */
#include "layout.h"

enum {
    LINEAR_ALIGNED = 1,
    MICRO_TILED = 2,
    MACRO_TILED = 4,  /* 4, 5 and 6: ever narrower and taller */
    BANK_SWAPPED = 8, /* 8, 9 and 10: the same shapes */
    GROUP_BITS = 8    /* of the bytes that go to one pipe and bank */
};

/* For 8, 16, 32, 64 and 128 bits. */
static const coordinate_bits micro_tables[][7] = {
    {X(0), X(1), X(2), Y(1), Y(0), Y(2)}, {X(0), X(1), X(2), Y(0), Y(1), Y(2)},
    {X(0), X(1), Y(0), X(2), Y(1), Y(2)}, {X(0), Y(0), X(1), X(2), Y(1), Y(2)},
    {Y(0), X(0), X(1), X(2), Y(1), Y(2)},
};

static uint32_t mode_of(const twz_surface *surface)
{
    return surface->tile_mode ? surface->tile_mode : MACRO_TILED;
}

static twz_status check(const twz_surface *surface, twz_error *error)
{
    const uint32_t mode = mode_of(surface);
    if (mode > 10 || mode == 3 || mode == 7)
        return FAIL(error, TWZ_ERROR_OPTION,
                    "the known tile modes of wiiu are 1, 2, 4, 5, 6, 8, 9 and 10, not %u",
                    (unsigned)mode);
    if (surface->pipe_bank > 7)
        return FAIL(error, TWZ_ERROR_OPTION, "the pipe and bank of wiiu are 0 to 7, not %u",
                    (unsigned)surface->pipe_bank);
    /* The banks rotate from one layer to the next, by a rule that has a single source. */
    if (surface->layers > 1 && mode >= MACRO_TILED)
        return FAIL(error, TWZ_ERROR_LAYERS,
                    UNKNOWN_ARRANGEMENT("macro-tiled layers", "layer") " and its own --pipe-bank",
                    "wiiu");
    return check_bits(surface, 8, 128, error);
}

/* The columns after which the banks are swapped, in a mip of this pitch. */
static uint32_t swap_width(uint32_t mode, uint32_t element_bytes, uint32_t pitch)
{
    uint32_t width = (mode == 10 ? 256 : 512) / element_bytes;
    while (width >= 2 * pitch)
        width /= 2;
    return width;
}

static void describe_macro_tiles(const twz_surface *surface, struct level *level,
                                 const coordinate_bits *micro, unsigned spare_bits)
{
    const uint32_t mode = mode_of(surface);
    const unsigned macro_x_bits = 5 - mode % 4;
    const uint32_t tile_width = 1U << (macro_x_bits + spare_bits);
    uint32_t pitch = (uint32_t)round_up(level->elements[AXIS_X], tile_width);
    coordinate_bits channel[] = {X(3) ^ Y(3), X(3) ^ Y(5), X(4) ^ Y(4), 0};
    if (mode >= BANK_SWAPPED) {
        const uint32_t bytes = surface->bits / 8;
        pitch = (uint32_t)round_up(pitch, swap_width(mode, bytes, level->elements[AXIS_X]));
        /* The banks take the Gray code of the number of the stripe that the macro tile starts in.
         */
        const unsigned stripe = lowest_bit(swap_width(mode, bytes, pitch));
        const coordinate_bits macro_start = ~(X(macro_x_bits) - 1);
        channel[1] ^= (X(stripe) ^ X(stripe + 1)) & macro_start;
        channel[2] ^= X(stripe + 1) & macro_start;
    }

    for (; *micro && level->term_count < GROUP_BITS; micro++)
        add_term(level, *micro);
    for (unsigned bit = 0; bit < spare_bits; bit++)
        add_term(level, X(macro_x_bits + bit));
    add_terms(level, channel);
    add_terms(level, micro);
    level->invert = surface->pipe_bank << GROUP_BITS;
    set_tile(level, tile_width, 16U << mode % 4, 1);
    set_tiles_across(level, pitch / tile_width);
}

static void describe(const twz_surface *surface, struct level *level)
{
    const unsigned row = lowest_bit(surface->bits / 8);
    /* Below 32 bits it takes several micro tiles to fill 256 bytes. */
    const unsigned spare_bits = row < 2 ? 2 - row : 0;
    count_elements(level);
    if (mode_of(surface) == LINEAR_ALIGNED) {
        set_tile(level, 1, 1, 1);
        set_tiles_across(level, (uint32_t)round_up(level->tiles[AXIS_X], 64U << spare_bits));
    } else if (mode_of(surface) == MICRO_TILED) {
        add_terms(level, micro_tables[row]);
        set_tile(level, 8, 8, 1);
        set_tiles_across(level, (uint32_t)round_up(level->tiles[AXIS_X], 1U << spare_bits));
    } else {
        describe_macro_tiles(surface, level, micro_tables[row], spare_bits);
    }
}

const struct layout twzi_wiiu = {
    .name = "wiiu",
    .aliases = "wii-u gx2 cafe",
    .summary = "Wii U: GX2 micro and macro tiles",
    .features = HAS_LAYERS | TAKES_TILE_MODE | TAKES_PIPE_BANK,
    .check = check,
    .describe = describe,
};
