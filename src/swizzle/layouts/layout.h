/* What a layout provides, and the words that it describes a mip in. */
#ifndef TWZI_LAYOUT_H
#define TWZI_LAYOUT_H

#include "../level.h"
#include "../text.h"

#include <twizzle/twizzle.h>

/* Whatever a layout does not list is refused before its own check runs. */
enum layout_feature {
    HAS_DEPTH = 1 << 0,
    HAS_LAYERS = 1 << 1,
    HAS_MIPS = 1 << 2,
    HAS_SPARE_MIPS = 1 << 3,  /* further 1x1 mips after the first */
    HAS_ANY_ELEMENT = 1 << 4, /* not only 4 bits, and 8 or 24 times a power of two */
    PLACES_MIPS = 1 << 5,     /* sets each level's `offset`; otherwise they go largest first */
    TAKES_GOBS = 1 << 6,
    TAKES_TILE_MODE = 1 << 7,
    TAKES_PIPE_BANK = 1 << 8,
    TAKES_PS2_4BIT = 1 << 9,
    TAKES_PATTERN = 1 << 10
};

/* In the surfaces that these functions get, depth, element size, mips and layers are never 0. */
struct layout {
    const char *name, *aliases, *summary;
    unsigned features;
    /* Refuses what the console does not have. May be null. */
    twz_status (*check)(const twz_surface *surface, twz_error *error);
    /* Calls count_elements or count_bytes, adds the terms, and calls set_tile. */
    void (*describe)(const twz_surface *surface, struct level *level);
};

extern const struct layout twzi_linear, twzi_3ds, twzi_switch, twzi_dreamcast, twzi_morton,
    twzi_psp, twzi_vita, twzi_ps2, twzi_ps4, twzi_ps5, twzi_gamecube, twzi_xbox360, twzi_wiiu,
    twzi_custom;

/* Null for an unknown value. */
const struct layout *twzi_layout(twz_layout layout);

/* The message for an arrangement that no two sources confirm. It takes the layout's name. */
#define UNKNOWN_ARRANGEMENT(what, part)                                                            \
    "how %s arranges " what " is not known; read one " part " with its own --size and --offset"

static inline uint32_t divide_up(uint32_t value, uint32_t divisor)
{
    return divisor <= 1 ? value : (value + divisor - 1) / divisor;
}

/* `multiple` is a power of two. */
static inline uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return (value + multiple - 1) & ~(multiple - 1);
}

static inline unsigned log2_up(uint32_t value)
{
    return value > 1 ? highest_bit(value - 1) + 1 : 0;
}

static inline uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static inline uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static inline uint32_t mip_pixels(uint32_t pixels, uint32_t mip)
{
    return larger(1, pixels >> mip);
}

static inline uint32_t width_in_elements(const twz_surface *surface)
{
    return divide_up(surface->width, surface->element_width);
}

static inline uint32_t height_in_elements(const twz_surface *surface)
{
    return divide_up(surface->height, surface->element_height);
}

static inline bool has_blocks_of(const twz_surface *surface, uint32_t side)
{
    return surface->element_width == side && surface->element_height == side;
}

/* For layouts whose elements are a power of two from `least` to `most` bits. */
static inline twz_status check_bits(const twz_surface *surface, uint32_t least, uint32_t most,
                                    twz_error *error)
{
    if (at_most_one_bit(surface->bits) && surface->bits >= least && surface->bits <= most)
        return TWZ_OK;
    return FAIL(
        error, TWZ_ERROR_ELEMENT, "%s has no %u-bit elements, only the powers of two from %u to %u",
        twz_layout_name(surface->layout), (unsigned)surface->bits, (unsigned)least, (unsigned)most);
}

static inline void set_unit(struct level *level, uint32_t unit_bits, uint32_t element_units)
{
    level->unit_bits = unit_bits;
    level->element_units = element_units;
    level->extent[AXIS_X] = level->elements[AXIS_X] * element_units;
    level->extent[AXIS_Y] = level->elements[AXIS_Y];
    level->extent[AXIS_Z] = level->elements[AXIS_Z];
}

/* The terms and the tile that follow count x in elements, which stay whole. */
static inline void count_elements(struct level *level)
{
    const uint32_t bits = level->element_bits;
    const uint32_t shift = bits == 4 ? 0 : lowest_bit(bits) - 3;
    set_unit(level, bits >> shift, 1U << shift);
    level->table_x_shift = shift;
    level->term_count = shift;
    for (uint32_t bit = 0; bit < shift; bit++)
        level->terms[bit] = X(bit);
}

/* The terms and the tile that follow count x in bytes, whatever the elements are. */
static inline void count_bytes(struct level *level)
{
    set_unit(level, 8, level->element_bits / 8);
}

static ALWAYS_INLINE coordinate_bits in_units(coordinate_bits term, uint32_t x_shift)
{
    const coordinate_bits x = term & (Y(0) - 1);
    return (term ^ x) | x << x_shift;
}

/* Adds the next higher address bit. */
static inline void add_term(struct level *level, coordinate_bits term)
{
    level->terms[level->term_count++] = in_units(term, level->table_x_shift);
}

/* Adds terms up to the first that is 0. */
static ALWAYS_INLINE void add_terms(struct level *level, const coordinate_bits *terms)
{
    const uint32_t x_shift = level->table_x_shift;
    uint32_t count = level->term_count;
    for (; *terms; terms++)
        level->terms[count++] = in_units(*terms, x_shift);
    level->term_count = count;
}

/* The same for a list that is written out, which then costs a store a term. */
#define ADD_TERMS(level, ...)                                                                      \
    add_listed_terms(level, (const coordinate_bits[]){__VA_ARGS__},                                \
                     COUNT_OF(((const coordinate_bits[]){__VA_ARGS__})))

static ALWAYS_INLINE void add_listed_terms(struct level *level, const coordinate_bits *terms,
                                           size_t count)
{
    const uint32_t x_shift = level->table_x_shift;
    coordinate_bits *next = level->terms + level->term_count;
    UNROLLED
    for (size_t i = 0; i < count; i++)
        next[i] = in_units(terms[i], x_shift);
    level->term_count += (uint32_t)count;
}

/* Adds the low bits of each axis in turns, leaving out an axis that has run out. */
static ALWAYS_INLINE void add_morton_terms(struct level *level, const unsigned bits[AXES],
                                           bool y_first)
{
    const unsigned rounds = larger(bits[AXIS_X], larger(bits[AXIS_Y], bits[AXIS_Z]));
    const uint32_t x_shift = level->table_x_shift;
    coordinate_bits *next = level->terms + level->term_count;
    for (unsigned bit = 0; bit < rounds; bit++) {
        if (y_first && bit < bits[AXIS_Y])
            *next++ = Y(bit);
        if (bit < bits[AXIS_X])
            *next++ = X(bit + x_shift);
        if (!y_first && bit < bits[AXIS_Y])
            *next++ = Y(bit);
        if (bit < bits[AXIS_Z])
            *next++ = Z(bit);
    }
    level->term_count = (uint32_t)(next - level->terms);
}

/* For a layout that pads rows further than to a whole tile. */
static inline void set_tiles_across(struct level *level, uint32_t tiles)
{
    level->tiles[AXIS_X] = tiles;
    level->size = units_to_bytes(level, level_tile_count(level) << level->term_count);
}

/* Pads the mip to whole tiles. The sides are powers of two. */
static inline void set_tile(struct level *level, uint32_t width, uint32_t height, uint32_t depth)
{
    const uint32_t sides[AXES] = {width << level->table_x_shift, height, depth};
    UNROLLED
    for (int axis = AXIS_X; axis < AXES; axis++) {
        const unsigned bits = lowest_bit(sides[axis]);
        level->tile_bits[axis] = bits;
        level->tiles[axis] = (level->extent[axis] + sides[axis] - 1) >> bits;
    }
    set_tiles_across(level, level->tiles[AXIS_X]);
}

/* After set_tile: `tiles` tiles take turns of 2^turn_bits units, and a round of turns is `stride`
 * units long. The layout then sets the size itself. */
static inline void interleave_tiles(struct level *level, uint32_t tiles, uint32_t turn_bits,
                                    uint32_t stride)
{
    level->interleave = tiles;
    level->turn_bits = turn_bits;
    level->turn_stride = stride;
}

#endif
