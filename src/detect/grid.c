#include "grid.h"

#include <string.h>

enum {
    BAND_TILES = 8 /* enough rows of tiles for every layout to repeat itself */
};

static twz_surface sized(const twz_surface *kind, uint32_t width, uint32_t rows)
{
    twz_surface surface = *kind;
    surface.width = width * kind->element_width;
    surface.height = rows * kind->element_height;
    return surface;
}

uint32_t twzi_parted_bytes(const twz_surface *kind)
{
    const twz_surface surface = sized(kind, 128, 128);
    twz_tiling tiling;
    if (twz_get_tiling(&surface, 0, &tiling) != TWZ_OK || tiling.bits == kind->bits ||
        !is_power_of_two(kind->bits))
        return 0;
    return 1U << tiling.pattern.count;
}

/* Makes a tiling of bytes count elements. Each tile must then be read in the order of its rows. */
static bool join_bytes(twz_tiling *tiling, uint32_t bits)
{
    if (!is_power_of_two(bits))
        return false;
    const unsigned shift = lowest_bit(bits / 8);
    twz_pattern *pattern = &tiling->pattern;
    uint32_t count = 0;
    for (uint32_t i = 0; i < pattern->count; i++) {
        const twz_term term = {pattern->terms[i].x >> shift, pattern->terms[i].y, 0};
        if (term.x || term.y)
            pattern->terms[count++] = term;
    }
    pattern->count = count;
    pattern->tile_width >>= shift;
    return true;
}

/* Every XOR of the first `count` of 8 values. */
static void fill_table(uint32_t *table, const uint32_t *values, int count)
{
    table[0] = 0;
    for (int bit = 0; bit < count && bit < 8; bit++) {
        for (size_t i = 0; i < (size_t)1 << bit; i++)
            table[i + ((size_t)1 << bit)] = table[i] ^ values[bit];
    }
}

/* Gauss-Jordan elimination over GF(2), of the coordinate bits inside a tile. */
static bool fill_sources(struct grid *grid, uint32_t flips[2][16])
{
    uint32_t indices[32] = {0};
    uint32_t sources[32] = {0};
    unsigned count = 0;
    for (unsigned axis = 0; axis < 2; axis++) {
        for (unsigned bit = 0; bit < grid->tile_bits[axis]; bit++, count++) {
            indices[count] = flips[axis][bit];
            sources[count] = 1U << (16 * axis + bit);
        }
    }
    for (unsigned bit = 0; bit < count; bit++) {
        unsigned pivot = bit;
        while (pivot < count && !(indices[pivot] >> bit & 1))
            pivot++;
        if (pivot == count)
            return false;
        const uint32_t index = indices[pivot];
        const uint32_t source = sources[pivot];
        indices[pivot] = indices[bit];
        sources[pivot] = sources[bit];
        for (unsigned i = 0; i < count; i++) {
            sources[i] ^= indices[i] >> bit & 1 ? source : 0;
            indices[i] ^= indices[i] >> bit & 1 ? index : 0;
        }
        indices[bit] = index;
        sources[bit] = source;
    }
    for (int byte = 0; byte < 4; byte++)
        fill_table(grid->sources[byte], sources + (size_t)8 * (unsigned)byte,
                   (int)count - 8 * byte);
    return count == grid->index_bits;
}

static bool fill_tables(struct grid *grid, const twz_pattern *pattern)
{
    uint32_t flips[2][16] = {{0}};
    for (unsigned axis = 0; axis < 2; axis++) {
        uint32_t used = 0;
        for (uint32_t i = 0; i < pattern->count; i++) {
            uint32_t bits = (axis ? pattern->terms[i].y : pattern->terms[i].x) & 0xffff;
            used |= bits;
            for (; bits; bits &= bits - 1)
                flips[axis][lowest_bit(bits)] |= 1U << i;
        }
        const int count = used ? (int)highest_bit(used) + 1 : 0;
        grid->used[axis] = (1U << count) - 1;
        fill_table(grid->flips[axis][0], flips[axis], count);
        fill_table(grid->flips[axis][1], flips[axis] + 8, count - 8);
    }
    return fill_sources(grid, flips);
}

/* The height of a band, for a layout that is the same at any height. */
static uint32_t band_rows(const twz_surface *kind, uint32_t width)
{
    const twz_surface tall = sized(kind, width, 2048);
    twz_tiling tiling;
    if (twz_get_tiling(&tall, 0, &tiling) != TWZ_OK)
        return 0;
    uint32_t rows = tiling.pattern.tile_height * BAND_TILES;
    for (uint32_t i = 0; i < tiling.pattern.count; i++) {
        while (rows <= tiling.pattern.terms[i].y && rows < TWZ_MAX_SIDE)
            rows *= 2;
    }
    return min_u32(rows, max_u32(2048, tiling.pattern.tile_height));
}

bool twzi_open_grid(struct grid *grid, const twz_surface *kind, uint32_t width, uint32_t rows)
{
    if (width > TWZ_MAX_SIDE || rows > TWZ_MAX_SIDE)
        return false;
    grid->whole = rows != 0;
    grid->width = width;
    grid->rows = rows ? rows : band_rows(kind, width);
    grid->surface = sized(kind, width, grid->rows);
    grid->band = (int64_t)width * grid->rows;
    grid->origin = 0;
    twz_tiling tiling;
    if (twz_get_tiling(&grid->surface, 0, &tiling) != TWZ_OK ||
        (tiling.bits != kind->bits && !join_bytes(&tiling, kind->bits)) ||
        tiling.pattern.count > 30 || tiling.pattern.tile_depth > 1 ||
        (uint64_t)twz_swizzled_size(&grid->surface) * 8 != (uint64_t)grid->band * kind->bits)
        return false;

    grid->across = tiling.tiles_across;
    grid->tile_bits[0] = lowest_bit(tiling.pattern.tile_width);
    grid->tile_bits[1] = lowest_bit(tiling.pattern.tile_height);
    grid->level_bits[0] = min_u32(grid->tile_bits[0], lowest_bit(width));
    grid->level_bits[1] = min_u32(grid->tile_bits[1], lowest_bit(grid->rows));
    grid->index_bits = tiling.pattern.count;
    grid->invert = tiling.pattern.invert;
    grid->interleave = tiling.interleaved_tiles;
    grid->turn_bits = tiling.turn_bits;
    grid->turn_stride = tiling.turn_stride;
    grid->stretch = tiling.turn_stride << (grid->index_bits - tiling.turn_bits);

    /* Addresses take the low nibble first, and the GameCube the high one. */
    uint64_t first = 0;
    if (kind->bits == 4 && twz_address_of(&grid->surface, &(twz_position){0}, &first) == TWZ_OK)
        grid->invert = (grid->invert & ~1U) | (uint32_t)(first >> 2 & 1);
    return fill_tables(grid, &tiling.pattern);
}
