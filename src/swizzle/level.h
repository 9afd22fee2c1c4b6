/*
 * The model that every layout is described in: where each part of one mip is stored.
 *
 * Addresses count *units*: nibbles, bytes or 3-byte triples. An element is a whole number of them,
 * and x counts units too. Tiles follow one another in row order. Inside a tile each bit of the
 * address is a *term*, the XOR of some coordinate bits.
 */
#ifndef TWZI_LEVEL_H
#define TWZI_LEVEL_H

#include "compiler.h"

#include <stdbool.h>
#include <stddef.h>

enum axis {
    AXIS_X,
    AXIS_Y,
    AXIS_Z,
    AXES
};

/* A set of coordinate bits: x in bits 0-23, y in 24-39, z in 40-55. */
typedef uint64_t coordinate_bits;

enum {
    Y_SHIFT = 24,
    Z_SHIFT = 40,
    COORDINATE_BITS = 56,
    MAX_TERMS = 32
};

#define X(bit) ((coordinate_bits)1 << (bit))
#define Y(bit) X(Y_SHIFT + (bit))
#define Z(bit) X(Z_SHIFT + (bit))

struct level {
    /* Given to the layout. */
    uint32_t mip;
    uint32_t elements[AXES];
    uint32_t element_bits;

    /* Set by the layout, through the helpers of layouts/layout.h. */
    uint32_t unit_bits;     /* 4, 8 or 24 */
    uint32_t element_units; /* in one element */
    uint32_t table_x_shift; /* from the x that the layout's table speaks of to units */
    uint32_t extent[AXES];  /* x in units */
    uint32_t tile_bits[AXES];
    uint32_t tiles[AXES];
    uint32_t term_count;
    uint32_t invert;          /* XORed into every address inside a tile */
    bool high_nibble_first;   /* on both sides */
    uint64_t size;            /* bytes */
    uint64_t offset;          /* bytes into the layer; only where the layout places its mips */
    uint32_t layer_alignment; /* bytes; read from mip 0 */

    /* Above 1, that many consecutive tiles share a stretch of memory and take turns: a tile is
     * stored in pieces of 2^turn_bits units, `turn_stride` apart. */
    uint32_t interleave, turn_bits, turn_stride;

    /* Lowest address bit first. A level with more than MAX_TERMS is refused as too large. */
    coordinate_bits terms[COORDINATE_BITS];

    /* From twzi_level_index. */
    uint32_t toggles[COORDINATE_BITS]; /* the address bits that each coordinate bit flips */
    uint32_t mixed;    /* address bits that are more than one plain coordinate bit */
    uint32_t run_bits; /* log2 of the units that are neighbours on both sides */
};

static inline unsigned axis_shift(enum axis axis)
{
    return axis == AXIS_X ? 0 : axis == AXIS_Y ? Y_SHIFT : Z_SHIFT;
}

static inline enum axis axis_of_bit(unsigned bit)
{
    return bit < Y_SHIFT ? AXIS_X : bit < Z_SHIFT ? AXIS_Y : AXIS_Z;
}

static inline uint32_t axis_part(coordinate_bits bits, enum axis axis)
{
    return (uint32_t)(bits >> axis_shift(axis)) & (axis == AXIS_X ? 0xffffffU : 0xffffU);
}

static inline coordinate_bits join_axes(const uint32_t at[AXES])
{
    return at[AXIS_X] | (coordinate_bits)at[AXIS_Y] << Y_SHIFT |
           (coordinate_bits)at[AXIS_Z] << Z_SHIFT;
}

static inline bool at_most_one_bit(uint64_t value)
{
    return !(value & (value - 1));
}

static inline uint32_t low_bits(unsigned count)
{
    return (uint32_t)(((uint64_t)1 << (count & 63)) - 1);
}

/* The coordinate bits that vary inside a tile. */
static inline coordinate_bits bits_in_tile(const uint32_t tile_bits[AXES])
{
    const uint32_t last[AXES] = {low_bits(tile_bits[AXIS_X]), low_bits(tile_bits[AXIS_Y]),
                                 low_bits(tile_bits[AXIS_Z])};
    return join_axes(last);
}

static inline uint64_t units_to_bytes(const struct level *level, uint64_t units)
{
    return (units * level->unit_bits + 7) / 8;
}

/* Then a row of tiles may start in the middle of a byte, so tiles cannot be moved together. */
static inline bool tile_is_a_nibble(const struct level *level)
{
    return level->unit_bits == 4 && !level->term_count;
}

static inline size_t level_row_bytes(const struct level *level)
{
    return (size_t)units_to_bytes(level, level->extent[AXIS_X]);
}

static inline uint64_t level_linear_size(const struct level *level)
{
    return (uint64_t)level_row_bytes(level) * level->extent[AXIS_Y] * level->extent[AXIS_Z];
}

static inline uint64_t level_tile_count(const struct level *level)
{
    return (uint64_t)level->tiles[AXIS_X] * level->tiles[AXIS_Y] * level->tiles[AXIS_Z];
}

/* The units that a group of interleaved tiles takes. */
static inline uint64_t level_stretch(const struct level *level)
{
    return (uint64_t)level->turn_stride << (level->term_count - level->turn_bits);
}

/* From the start of an interleaved tile to its place `index`. */
static inline size_t level_spread(const struct level *level, uint32_t index)
{
    return (size_t)(index >> level->turn_bits) * level->turn_stride +
           (index & low_bits(level->turn_bits));
}

/* The address of place `index` of tile number `tile`. */
static inline uint64_t level_place(const struct level *level, uint64_t tile, uint32_t index)
{
    if (!level->turn_stride)
        return (tile << level->term_count) + index;
    const uint32_t number = (uint32_t)tile; /* interleaved tiles are large, and so few */
    return number / level->interleave * level_stretch(level) +
           (number % level->interleave << level->turn_bits) + level_spread(level, index);
}

static inline uint64_t level_tile_at(const struct level *level, const uint32_t at[AXES])
{
    const uint64_t slab = at[AXIS_Z] >> level->tile_bits[AXIS_Z];
    const uint64_t row = slab * level->tiles[AXIS_Y] + (at[AXIS_Y] >> level->tile_bits[AXIS_Y]);
    return row * level->tiles[AXIS_X] + (at[AXIS_X] >> level->tile_bits[AXIS_X]);
}

/* The address bits that these coordinate bits flip together. */
static inline uint32_t level_toggles(const struct level *level, coordinate_bits bits)
{
    uint32_t index = 0;
    for (; bits; bits &= bits - 1)
        index ^= level->toggles[lowest_bit(bits)];
    return index;
}

/* The address bits that flip when 1 is added to `value`, whose lowest bit is coordinate bit
 * `first`. */
static inline uint32_t level_count_up(const struct level *level, unsigned first, uint32_t value)
{
    uint32_t index = level->toggles[first];
    for (; value & 1; value >>= 1)
        index ^= level->toggles[++first];
    return index;
}

/* Whether the step that a coordinate bit above the tile makes is the same everywhere. */
static inline bool level_is_regular(const struct level *level)
{
    const uint32_t across = level->tiles[AXIS_X];
    return level->interleave == 1 || level->interleave == across ||
           (at_most_one_bit(level->interleave) && !(across & (level->interleave - 1)));
}

/* Fills in the last fields, which everything below needs and sizes do not. */
void twzi_level_index(struct level *level);

uint64_t twzi_level_address(const struct level *level, const uint32_t at[AXES]);

/* False where the address is padding. */
bool twzi_level_position(const struct level *level, uint64_t address, uint32_t at[AXES]);

/*
 * Finds the coordinate bits within `unknown` for which the terms give `index`. Returns the number
 * of the first term that only repeats those before it, or `count` when there is one solution.
 */
unsigned twzi_solve_terms(const coordinate_bits *terms, unsigned count, coordinate_bits unknown,
                          uint32_t index, coordinate_bits *solution);

#endif
