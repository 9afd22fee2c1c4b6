#include "level.h"

#include <string.h>

void twzi_level_index(struct level *level)
{
    /* In parts, since GCC clears the whole with a string instruction that is slow to
     * start, which shows on the smallest surfaces. */
    enum {
        PART = COORDINATE_BITS / 4
    };
    UNROLLED
    for (size_t part = 0; part < 4; part++)
        memset(level->toggles + part * PART, 0, PART * sizeof level->toggles[0]);

    const uint32_t count = level->term_count;
    uint32_t mixed = level->invert;
    uint32_t address_bit = 1;
    for (uint32_t i = 0; i < count; i++, address_bit <<= 1) {
        coordinate_bits term = level->terms[i];
        level->toggles[lowest_bit(term)] |= address_bit;
        for (term &= term - 1; term; term &= term - 1) {
            level->toggles[lowest_bit(term)] |= address_bit;
            mixed |= address_bit;
        }
    }
    level->mixed = mixed;

    const uint32_t plain = lowest_bit(mixed | (uint64_t)1 << count);
    uint32_t bit = 0;
    while (bit < plain && level->toggles[bit] == 1U << bit)
        bit++;
    /* Tiles that are one run each, and have no more to their order, make a whole row one run. */
    const bool rows = bit == level->term_count && !level->turn_stride && !tile_is_a_nibble(level);
    level->run_bits = rows ? Y_SHIFT - 1 : bit;
}

uint64_t twzi_level_address(const struct level *level, const uint32_t at[AXES])
{
    return level_place(level, level_tile_at(level, at),
                       level_toggles(level, join_axes(at)) ^ level->invert);
}

/* Gauss-Jordan elimination over GF(2). An equation keeps its right side in the top bit. */
unsigned twzi_solve_terms(const coordinate_bits *terms, unsigned count, coordinate_bits unknown,
                          uint32_t index, coordinate_bits *solution)
{
    uint64_t equations[MAX_TERMS];
    coordinate_bits pivots[MAX_TERMS];
    for (unsigned i = 0; i < count; i++) {
        uint64_t equation = (terms[i] & unknown) | (uint64_t)(index >> i & 1) << 63;
        for (unsigned j = 0; j < i; j++)
            equation ^= equation & pivots[j] ? equations[j] : 0;
        if (!(equation & unknown))
            return i;
        equations[i] = equation;
        pivots[i] = X(lowest_bit(equation));
        for (unsigned j = 0; j < i; j++)
            equations[j] ^= equations[j] & pivots[i] ? equation : 0;
    }
    *solution = 0;
    for (unsigned i = 0; i < count; i++)
        *solution |= equations[i] >> 63 ? pivots[i] : 0;
    return count;
}

bool twzi_level_position(const struct level *level, uint64_t address, uint32_t at[AXES])
{
    uint64_t tile = address >> level->term_count;
    uint32_t index = (uint32_t)address & low_bits(level->term_count);
    if (level->turn_stride) {
        const uint32_t within = (uint32_t)(address % level_stretch(level));
        const uint32_t turns = within % level->turn_stride;
        tile = address / level_stretch(level) * level->interleave + (turns >> level->turn_bits);
        index = within / level->turn_stride << level->turn_bits;
        index |= turns & low_bits(level->turn_bits);
    }
    if (tile >= level_tile_count(level))
        return false;

    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        at[axis] = (uint32_t)(tile % level->tiles[axis]) << level->tile_bits[axis];
        tile /= level->tiles[axis];
    }
    coordinate_bits inside = 0;
    twzi_solve_terms(level->terms, level->term_count, bits_in_tile(level->tile_bits),
                     index ^ level->invert ^ level_toggles(level, join_axes(at)), &inside);

    bool stored = true;
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        at[axis] |= axis_part(inside, axis);
        stored = stored && at[axis] < level->extent[axis];
    }
    return stored;
}
