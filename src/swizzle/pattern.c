/* Checking a custom pattern, and making one from masks. */
#include "pattern.h"

#include "text.h"

static bool orders_tile(const coordinate_bits *terms, unsigned count, const uint32_t bits[AXES])
{
    coordinate_bits unused = 0;
    return bits[AXIS_X] + bits[AXIS_Y] + bits[AXIS_Z] == count &&
           twzi_solve_terms(terms, count, bits_in_tile(bits), 0, &unused) == count;
}

/* Tries the widest tile first. A tile has no bit that the terms leave out. */
static bool find_tile(const coordinate_bits *terms, unsigned count, coordinate_bits used,
                      uint32_t bits[AXES])
{
    uint32_t most[AXES];
    for (enum axis axis = AXIS_X; axis < AXES; axis++)
        most[axis] = lowest_bit(~(uint64_t)axis_part(used, axis));
    for (uint32_t fewer_x = 0; fewer_x <= most[AXIS_X]; fewer_x++) {
        for (uint32_t fewer_y = 0; fewer_y <= most[AXIS_Y]; fewer_y++) {
            bits[AXIS_X] = most[AXIS_X] - fewer_x;
            bits[AXIS_Y] = most[AXIS_Y] - fewer_y;
            bits[AXIS_Z] = count - bits[AXIS_X] - bits[AXIS_Y];
            if (bits[AXIS_Z] <= most[AXIS_Z] && orders_tile(terms, count, bits))
                return true;
        }
    }
    return false;
}

static twz_status explain_no_tile(const coordinate_bits *terms, unsigned count,
                                  coordinate_bits used, twz_error *error)
{
    coordinate_bits unused = 0;
    const unsigned repeat = twzi_solve_terms(terms, count, used, 0, &unused);
    if (repeat < count && at_most_one_bit(terms[repeat])) {
        const unsigned bit = lowest_bit(terms[repeat]);
        const enum axis axis = axis_of_bit(bit);
        return FAIL(error, TWZ_ERROR_PATTERN,
                    "the pattern is no permutation: bit %u is %c%u, which the bits below it "
                    "already give",
                    repeat, axis_letter(axis), bit - axis_shift(axis));
    }
    if (repeat < count)
        return FAIL(error, TWZ_ERROR_PATTERN,
                    "the pattern is no permutation: bit %u only repeats the bits below it", repeat);
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        const uint32_t part = axis_part(used, axis);
        if (part & (part + 1))
            return FAIL(error, TWZ_ERROR_PATTERN,
                        "the pattern is no permutation: it has %c%u but not %c%u",
                        axis_letter(axis), highest_bit(part), axis_letter(axis), lowest_bit(~part));
    }
    /* The lowest address bit that no tile can take together with those below it. */
    unsigned furthest = 0;
    uint32_t bits[AXES];
    for (bits[AXIS_X] = 0; bits[AXIS_X] <= bits_of_axis(AXIS_X); bits[AXIS_X]++) {
        for (bits[AXIS_Y] = 0; bits[AXIS_Y] <= bits_of_axis(AXIS_Y); bits[AXIS_Y]++) {
            bits[AXIS_Z] = count - bits[AXIS_X] - bits[AXIS_Y];
            if (bits[AXIS_Z] > bits_of_axis(AXIS_Z))
                continue;
            const unsigned reached = twzi_solve_terms(terms, count, bits_in_tile(bits), 0, &unused);
            furthest = reached > furthest ? reached : furthest;
        }
    }
    return FAIL(error, TWZ_ERROR_PATTERN,
                "the pattern is no permutation: in every tile, bit %u or a lower one adds nothing "
                "to the bits below it",
                furthest);
}

static twz_status check_given_tile(const twz_pattern *pattern, const coordinate_bits *terms,
                                   uint32_t bits[AXES], twz_error *error)
{
    const uint32_t sides[AXES] = {pattern->tile_width, pattern->tile_height, pattern->tile_depth};
    bool fits = true;
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        bits[axis] = sides[axis] ? lowest_bit(sides[axis]) : 0;
        fits = fits && at_most_one_bit(sides[axis]) && bits[axis] <= bits_of_axis(axis);
    }
    if (fits && orders_tile(terms, pattern->count, bits))
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_PATTERN, "the pattern is no permutation of a %ux%ux%u tile",
                (unsigned)sides[AXIS_X], (unsigned)sides[AXIS_Y], (unsigned)sides[AXIS_Z]);
}

twz_status twzi_check_pattern(const twz_pattern *pattern, uint32_t tile_bits[AXES],
                              twz_error *error)
{
    if (USES_RESERVED(pattern))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the pattern's reserved fields are not zero");
    if (pattern->count > TWZ_MAX_PATTERN_BITS)
        return FAIL(error, TWZ_ERROR_PATTERN, "a pattern has at most 32 bits");
    if (pattern->invert & ~low_bits(pattern->count))
        return FAIL(error, TWZ_ERROR_PATTERN, "the pattern has no bit %u to invert",
                    highest_bit(pattern->invert));

    coordinate_bits terms[MAX_TERMS];
    coordinate_bits used = 0;
    for (unsigned i = 0; i < pattern->count; i++) {
        const twz_term term = pattern->terms[i];
        if ((term.x | term.y) >= TWZ_MAX_SIDE || term.z >= TWZ_MAX_DEPTH)
            return FAIL(error, TWZ_ERROR_PATTERN, "bit %u of the pattern is past x14, y14 or z10",
                        i);
        terms[i] = term_bits(term);
        if (!terms[i])
            return FAIL(error, TWZ_ERROR_PATTERN,
                        "the pattern is no permutation: bit %u depends on no coordinate", i);
        used |= terms[i];
    }
    if (pattern->tile_width | pattern->tile_height | pattern->tile_depth)
        return check_given_tile(pattern, terms, tile_bits, error);
    if (find_tile(terms, pattern->count, used, tile_bits))
        return TWZ_OK;
    return explain_no_tile(terms, pattern->count, used, error);
}

twz_status twzi_finish_pattern(twz_pattern *pattern, const twz_pattern *draft, twz_error *error)
{
    uint32_t tile_bits[AXES] = {0, 0, 0};
    const twz_status status = twzi_check_pattern(draft, tile_bits, error);
    if (status != TWZ_OK)
        return status;
    *pattern = *draft;
    pattern->tile_width = 1U << tile_bits[AXIS_X];
    pattern->tile_height = 1U << tile_bits[AXIS_Y];
    pattern->tile_depth = 1U << tile_bits[AXIS_Z];
    return TWZ_OK;
}

twz_status twz_pattern_from_masks(twz_pattern *pattern, const twz_masks *masks, twz_error *error)
{
    if (!pattern || !masks)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the pattern or the masks are null");
    const uint64_t of_axis[AXES] = {masks->x, masks->y, masks->z};
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        const enum axis other = axis == AXIS_Z ? AXIS_X : axis + 1;
        if (of_axis[axis] & of_axis[other])
            return FAIL(error, TWZ_ERROR_PATTERN, "the %c and %c masks overlap: both claim bit %u",
                        axis_letter(axis), axis_letter(other),
                        lowest_bit(of_axis[axis] & of_axis[other]));
    }
    const uint64_t all = masks->x | masks->y | masks->z;
    if (!all)
        return FAIL(error, TWZ_ERROR_PATTERN, "the masks are empty");
    if (all >> TWZ_MAX_PATTERN_BITS)
        return FAIL(error, TWZ_ERROR_PATTERN, "masks have at most 32 bits");
    if (all & (all + 1))
        return FAIL(error, TWZ_ERROR_PATTERN, "the masks leave a gap: none claims bit %u",
                    lowest_bit(~all));

    twz_pattern draft = {.count = highest_bit((uint32_t)all) + 1};
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        unsigned bit = 0;
        for (uint64_t rest = of_axis[axis]; rest; rest &= rest - 1, bit++) {
            if (bit == bits_of_axis(axis))
                return FAIL(error, TWZ_ERROR_PATTERN, "the %c mask has more than %u bits set",
                            axis_letter(axis), bit);
            draft.terms[lowest_bit(rest)] = public_term(X(axis_shift(axis) + bit));
        }
    }
    return twzi_finish_pattern(pattern, &draft, error);
}
