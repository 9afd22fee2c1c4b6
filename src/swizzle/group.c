#include "group.h"

/* Where tiles are not interleaved, the address goes on past a tile into its right neighbour.
 * Returns 0 where it does not go on. */
static coordinate_bits term_at(const struct level *level, unsigned bit)
{
    if (level->turn_stride)
        return bit < level->turn_bits ? level->terms[bit] : 0;
    if (bit < level->term_count)
        return level->terms[bit];
    if (tile_is_a_nibble(level))
        return 0;
    const unsigned x_bit = level->tile_bits[AXIS_X] + bit - level->term_count;
    return x_bit < Y_SHIFT && !level->toggles[x_bit] ? X(x_bit) : 0;
}

/* Whether a coordinate bit flips any address bit but that one and the sheared ones. */
static bool flips_others(const struct level *level, unsigned coordinate_bit, unsigned address_bit,
                         uint32_t sheared)
{
    return (level->toggles[coordinate_bit] & ~(1U << address_bit) & ~sheared) != 0;
}

/*
 * A term such as x2^y1^y2 is plain x2 once the lanes of each row have been sheared by its y1^y2.
 * That takes one x bit of the lanes and the tile, which no other term has. Returns it, or 0.
 */
static coordinate_bits shear_term(const struct level *level, unsigned address_bit,
                                  coordinate_bits lane_x)
{
    const coordinate_bits own = level->terms[address_bit] & lane_x;
    const bool splits_bytes = level->unit_bits == 4 && (own == X(0) || address_bit == 0);
    if (!own || !at_most_one_bit(own) || own >> level->tile_bits[AXIS_X] || splits_bytes ||
        flips_others(level, lowest_bit(own), address_bit, 0))
        return 0;
    return own;
}

/* Mixed terms need shearing where they order the lanes, or depend on a vector's number. */
static bool shear_mixed_terms(struct group *group, const struct level *level,
                              coordinate_bits *lane_terms)
{
    const unsigned lanes = group->lane_units_bits;
    const coordinate_bits lane_x = low_bits(lanes);
    coordinate_bits across = 0;
    for (unsigned bit = 0; bit < lanes; bit++)
        across |= level->mixed >> bit & 1 ? 0 : lane_terms[bit] & ~lane_x;

    for (uint32_t rest = level->mixed; rest; rest &= rest - 1) {
        const unsigned bit = lowest_bit(rest);
        if (bit >= lanes && !(level->terms[bit] & across))
            continue;
        const coordinate_bits own = shear_term(level, bit, lane_x);
        if (!own)
            return false;
        if (bit < lanes)
            lane_terms[bit] = own;
        group->sheared |= 1U << bit;
    }
    for (unsigned bit = 0; bit < lanes; bit++) {
        if (flips_others(level, lowest_bit(lane_terms[bit]), bit, group->sheared))
            return false;
    }
    return true;
}

/*
 * `terms` are the coordinate bits that number the swizzled lanes, from address bit `first`. Those
 * that do not number the linear lanes arrive from other vectors, each for an x bit that leaves.
 */
static bool pair_up(struct group *group, struct network *network, const coordinate_bits *terms,
                    unsigned first, unsigned fixed_lanes, bool swizzling)
{
    const unsigned end = group->lane_units_bits;
    const coordinate_bits lane_x = low_bits(end) & ~low_bits(first);
    coordinate_bits leaving = lane_x;
    for (unsigned bit = first; bit < end; bit++)
        leaving &= ~terms[bit];

    /* Once nibbles are traded, x0 tells the vectors of a pair apart: it must be round 0. */
    unsigned rounds = group->trade_nibbles;
    unsigned traded = 0;
    bool in_order = true;
    network->order[0] = 0; /* the bytes of a triple stay as they are */
    network->order[1] = 1;
    for (unsigned bit = first, lane = fixed_lanes; bit < end && lane < MAX_LANE_BITS;
         bit++, lane++) {
        unsigned x_bit = lowest_bit(terms[bit]);
        if (!(terms[bit] & lane_x)) {
            const bool is_traded = group->trade_nibbles && terms[bit] == X(0);
            const unsigned round = is_traded ? 0 : rounds++;
            if (round >= (fixed_lanes ? MAX_TRIPLE_ROUNDS : MAX_ROUNDS))
                return false;
            traded += is_traded;
            group->linear_bits[round] = (uint8_t)(is_traded ? lowest_bit(terms[0]) : x_bit);
            group->bits |= X(group->linear_bits[round]);
            x_bit = lowest_bit(leaving);
            leaving &= leaving - 1;
            group->swizzled_bits[round] = (uint8_t)x_bit;
            network->leaving[round] = (uint8_t)(swizzling ? x_bit - first + fixed_lanes : lane);
        }
        const unsigned linear_lane = x_bit - first + fixed_lanes;
        network->order[swizzling ? lane : linear_lane] = (uint8_t)(swizzling ? linear_lane : lane);
        in_order = in_order && lane == linear_lane;
    }
    network->rounds = group->count_bits = rounds;
    group->in_order = in_order;
    return traded == group->trade_nibbles;
}

bool twzi_find_group(struct group *group, struct network *network, const struct level *level,
                     const struct kernel *kernel, bool swizzling)
{
    const bool nibbles = level->unit_bits == 4;
    const bool triples = level->unit_bits == 24;
    const unsigned lanes = units_in_lanes(level, kernel->lane_bits);
    const coordinate_bits vector_x = low_bits(units_in_lanes(level, kernel->vector_bits));
    group->bits = vector_x;
    group->lane_units_bits = lanes;
    group->sheared = 0;

    coordinate_bits *terms = group->lane_terms;
    for (unsigned bit = 0; bit < lanes; bit++) {
        terms[bit] = term_at(level, bit);
        if (!terms[bit])
            return false;
    }
    if (level->mixed && (triples || !shear_mixed_terms(group, level, terms)))
        return false;
    group->trade_nibbles = nibbles && terms[0] != X(0);
    if (group->trade_nibbles && (terms[0] & vector_x || level->high_nibble_first))
        return false;

    /* The second lane set of a vector must be a plain copy of the first. */
    const coordinate_bits half = vector_x & ~(coordinate_bits)low_bits(lanes);
    if (half && level->toggles[lanes] & (low_bits(lanes) | group->sheared))
        return false;
    return pair_up(group, network, terms, nibbles, triples ? 2 : 0, swizzling);
}

/* A passenger makes the group larger, which must not leave much more of the box to the edges. */
static bool suits_box(const struct level *level, const struct box *box, unsigned bit)
{
    const enum axis axis = axis_of_bit(bit);
    const unsigned span_bits = bit - axis_shift(axis) + 1;
    if (span_bits > level->tile_bits[axis] && !level_is_regular(level))
        return false;
    return span_bits <= (axis == AXIS_X ? 9 : 3) &&
           (!((box->low[axis] | box->high[axis]) & low_bits(span_bits)) ||
            (box->high[axis] - box->low[axis]) >> span_bits >= 32);
}

void twzi_add_passengers(struct group *group, const struct level *level,
                         const struct kernel *kernel, const struct box *box, bool swizzling)
{
    const unsigned line_bits = units_in_lanes(level, lowest_bit(CACHE_LINE));
    const coordinate_bits linear_line = low_bits(line_bits);
    coordinate_bits swizzled_line = 0;
    for (unsigned bit = group->lane_units_bits; bit < line_bits; bit++) {
        const coordinate_bits term = term_at(level, bit);
        swizzled_line |= at_most_one_bit(term) ? term : 0;
    }
    const coordinate_bits choices[] = {swizzling ? swizzled_line : linear_line,
                                       swizzled_line | linear_line, low_bits(line_bits + 2),
                                       Y(0) | Y(1) | Y(2)};
    coordinate_bits tried = group->bits;
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        while (choices[i] & ~tried && group->count_bits < kernel->least_group_bits) {
            const unsigned bit = lowest_bit(choices[i] & ~tried);
            tried |= X(bit);
            if (!suits_box(level, box, bit))
                continue;
            group->bits |= X(bit);
            group->linear_bits[group->count_bits] = group->swizzled_bits[group->count_bits] =
                (uint8_t)bit;
            group->count_bits++;
        }
    }
    for (; group->count_bits < kernel->least_group_bits; group->count_bits++)
        group->linear_bits[group->count_bits] = group->swizzled_bits[group->count_bits] = NO_BIT;
}
