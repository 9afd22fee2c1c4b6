/*
 * Which elements are neighbours, if a dump has some layout and width. A grid covers the whole dump:
 * a band of rows is repeated upwards and downwards from the origin. Addresses count elements.
 */
#ifndef TWZI_DETECT_GRID_H
#define TWZI_DETECT_GRID_H

#include "numbers.h"

struct grid {
    twz_surface surface;  /* of one band */
    uint32_t width, rows; /* of a band, in elements */
    int64_t band;         /* elements in it */
    int64_t origin;
    bool whole; /* the band is the whole picture, as the layout depends on its height */

    uint32_t across;        /* tiles */
    unsigned tile_bits[2];  /* log2 of a tile's width and height */
    unsigned level_bits[2]; /* likewise of the largest piece of a tile that no edge cuts */
    unsigned index_bits;
    uint32_t invert;
    uint32_t interleave, turn_bits, turn_stride, stretch;

    /* By bytes: the index bits that x and y flip, and the x | y << 16 that an index stands for. */
    uint32_t used[2];
    uint32_t flips[2][2][256];
    uint32_t sources[4][256];
};

/* A place in the band that starts at `base`. */
struct spot {
    uint32_t at[2];
    int64_t base;
};

/*
 * `kind` gives the layout, its options and the element. With `rows` 0 the height is left open.
 * False where the layout has no such surface, or would pad that width.
 */
bool twzi_open_grid(struct grid *grid, const twz_surface *kind, uint32_t width, uint32_t rows);

/* Whether the layout stores the halves of a pixel apart, and then in how many bytes they are. */
uint32_t twzi_parted_bytes(const twz_surface *kind);

static ALWAYS_INLINE uint32_t grid_flips(const struct grid *grid, uint32_t x, uint32_t y)
{
    x &= grid->used[0];
    y &= grid->used[1];
    return grid->flips[0][0][x & 255] ^ grid->flips[0][1][x >> 8] ^ grid->flips[1][0][y & 255] ^
           grid->flips[1][1][y >> 8] ^ grid->invert;
}

static ALWAYS_INLINE int64_t grid_address(const struct grid *grid, struct spot spot)
{
    const uint32_t index = grid_flips(grid, spot.at[0], spot.at[1]);
    const uint32_t tile =
        (spot.at[1] >> grid->tile_bits[1]) * grid->across + (spot.at[0] >> grid->tile_bits[0]);
    if (!grid->turn_stride)
        return spot.base + ((int64_t)tile << grid->index_bits) + index;
    return spot.base + (int64_t)(tile / grid->interleave) * grid->stretch +
           (tile % grid->interleave << grid->turn_bits) +
           (int64_t)(index >> grid->turn_bits) * grid->turn_stride +
           (index & ((1U << grid->turn_bits) - 1));
}

static ALWAYS_INLINE struct spot grid_spot(const struct grid *grid, int64_t address)
{
    /* A dump has at most 2^29 elements, and 32 bits divide faster. */
    const int32_t rest = (int32_t)(address - grid->origin) % (int32_t)grid->band;
    const uint32_t inside = (uint32_t)(rest < 0 ? rest + grid->band : rest);
    uint32_t tile = inside >> grid->index_bits;
    uint32_t index = inside & ((1U << grid->index_bits) - 1);
    if (grid->turn_stride) {
        const uint32_t place = inside % grid->stretch;
        const uint32_t turns = place % grid->turn_stride;
        tile = inside / grid->stretch * grid->interleave + (turns >> grid->turn_bits);
        index = place / grid->turn_stride << grid->turn_bits;
        index |= turns & ((1U << grid->turn_bits) - 1);
    }
    const uint32_t x = tile % grid->across << grid->tile_bits[0];
    const uint32_t y = tile / grid->across << grid->tile_bits[1];
    index ^= grid_flips(grid, x, y);
    const uint32_t low = grid->sources[0][index & 255] ^ grid->sources[1][index >> 8 & 255] ^
                         grid->sources[2][index >> 16 & 255] ^ grid->sources[3][index >> 24];
    return (struct spot){{x | (low & 0xffff), y | low >> 16}, address - inside};
}

/* Counted from the origin; `y` may be negative. */
static inline int64_t grid_at(const struct grid *grid, uint32_t x, int64_t y)
{
    const int64_t row = is_power_of_two(grid->rows) ? y & (grid->rows - 1) : modulo(y, grid->rows);
    const int64_t base = grid->origin + (y - row) * grid->width;
    return grid_address(grid, (struct spot){{x, (uint32_t)row}, base});
}

static ALWAYS_INLINE struct spot grid_lower(const struct grid *grid, struct spot spot,
                                            uint32_t rows)
{
    spot.at[1] += rows;
    if (spot.at[1] >= grid->rows) {
        spot.at[1] -= grid->rows;
        spot.base += grid->band;
    }
    return spot;
}

/* To the right (axis 0) or below. Past the right edge lies the next row of tiles, so that a grid
 * has the same neighbours wherever in a row of tiles it starts. */
static ALWAYS_INLINE struct spot grid_next(const struct grid *grid, struct spot spot, unsigned axis)
{
    if (axis)
        return grid_lower(grid, spot, 1);
    if (++spot.at[0] < grid->width)
        return spot;
    spot.at[0] = 0;
    return grid_lower(grid, spot, 1U << grid->level_bits[1]);
}

/* To the left or above. Past the left edge lies the right one. */
static inline struct spot grid_previous(const struct grid *grid, struct spot spot, unsigned axis)
{
    if (!spot.at[axis]) {
        spot.at[axis] = axis ? grid->rows : grid->width;
        spot.base -= axis ? grid->band : 0;
    }
    spot.at[axis]--;
    return spot;
}

/* The rows that a picture's height is a multiple of, padding included. */
static inline uint32_t grid_tile_rows(const struct grid *grid)
{
    return 1U << (grid->level_bits[1] & 15);
}

/* Moving by whole tiles changes no neighbours, unless a tile's order depends on where it is. */
static inline bool grid_is_regular(const struct grid *grid)
{
    return grid->whole || (!grid->turn_stride && !(grid->used[0] >> grid->tile_bits[0]) &&
                           !(grid->used[1] >> grid->tile_bits[1]));
}

#endif
