#include "padding.h"

#include <string.h>

/* A piece this small is cleared whole, which costs less than finding its padding. */
enum {
    SMALL_BYTES = 1024
};

static void clear_units(const struct level *level, uint8_t *swizzled, uint64_t first,
                        uint64_t count)
{
    const size_t start = (size_t)(first * level->unit_bits / 8);
    memset(swizzled + start, 0, (size_t)units_to_bytes(level, first + count) - start);
}

static bool is_inside(const struct level *level, coordinate_bits point)
{
    return axis_part(point, AXIS_X) < level->extent[AXIS_X] &&
           axis_part(point, AXIS_Y) < level->extent[AXIS_Y] &&
           axis_part(point, AXIS_Z) < level->extent[AXIS_Z];
}

/* Halves the 2^bits units at `first`, which hold the points `corner` | any of `varying`. */
/* NOLINTNEXTLINE(misc-no-recursion): one level for each address bit of a tile. */
static void clear_part(const struct level *level, uint8_t *swizzled, uint64_t first, unsigned bits,
                       coordinate_bits corner, coordinate_bits varying)
{
    if (is_inside(level, corner | varying))
        return;
    const uint64_t count = (uint64_t)1 << bits;
    if (!is_inside(level, corner) || units_to_bytes(level, count) <= SMALL_BYTES ||
        level->mixed >> (bits - 1) & 1) {
        clear_units(level, swizzled, first, count);
        return;
    }
    const coordinate_bits top = level->terms[bits - 1];
    clear_part(level, swizzled, first, bits - 1, corner, varying ^ top);
    clear_part(level, swizzled, first + count / 2, bits - 1, corner | top, varying ^ top);
}

static void clear_interleaved_tile(const struct level *level, uint8_t *swizzled, uint64_t tile)
{
    const uint32_t turn = 1U << level->turn_bits;
    for (uint32_t index = 0; index >> level->term_count == 0; index += turn)
        clear_units(level, swizzled, level_place(level, tile, index), turn);
}

/* The tiles from the one at `at` to the end of its row. */
static void clear_tiles(const struct level *level, uint8_t *swizzled, uint32_t at[AXES])
{
    const unsigned bits = level->term_count;
    const uint64_t first = level_tile_at(level, at);
    const uint32_t count = level->tiles[AXIS_X] - (at[AXIS_X] >> level->tile_bits[AXIS_X]);
    if (!level->turn_stride && units_to_bytes(level, (uint64_t)1 << bits) <= SMALL_BYTES) {
        clear_units(level, swizzled, first << bits, (uint64_t)count << bits);
        return;
    }
    for (uint64_t tile = first; tile < first + count; tile++) {
        if (level->turn_stride)
            clear_interleaved_tile(level, swizzled, tile);
        else
            clear_part(level, swizzled, tile << bits, bits, join_axes(at),
                       bits_in_tile(level->tile_bits));
        at[AXIS_X] += 1U << level->tile_bits[AXIS_X];
    }
}

void twzi_clear_padding(const struct level *level, uint8_t *swizzled)
{
    if (level->size <= 4 * (size_t)SMALL_BYTES) {
        memset(swizzled, 0, (size_t)level->size);
        return;
    }
    const uint32_t height = 1U << level->tile_bits[AXIS_Y];
    const uint32_t depth = 1U << level->tile_bits[AXIS_Z];
    const uint32_t whole_x = level->extent[AXIS_X] & ~low_bits(level->tile_bits[AXIS_X]);
    for (uint32_t z = 0; z < level->extent[AXIS_Z]; z += depth) {
        for (uint32_t y = 0; y < level->extent[AXIS_Y]; y += height) {
            const bool whole =
                y + height <= level->extent[AXIS_Y] && z + depth <= level->extent[AXIS_Z];
            uint32_t at[AXES] = {whole ? whole_x : 0, y, z};
            if (at[AXIS_X] >> level->tile_bits[AXIS_X] < level->tiles[AXIS_X])
                clear_tiles(level, swizzled, at);
        }
    }
    /* The last stretch of interleaved tiles may be short of some, and the last byte of a nibble. */
    for (uint64_t tile = level_tile_count(level); tile % level->interleave; tile++)
        clear_interleaved_tile(level, swizzled, tile);
    swizzled[level->size - 1] = 0;
}
