/* The moves of bits and bytes that SSSE3 and AVX2 both build from PSHUFB. */
#ifndef TWZI_MORTON_PSHUFB_H
#define TWZI_MORTON_PSHUFB_H

STEP vector pick(vector v, const uint8_t *indices)
{
    return shuffle(v, load_lane(indices));
}

STEP vector pick_from_pair(struct pair pair, const uint8_t *indices)
{
    /* An index with its top bit set gives 0. These sums set it for bytes of the other vector. */
    const vector at = load_lane(indices);
    return either(shuffle(pair.first, add_bytes(at, repeat(0x7070707070707070))),
                  shuffle(pair.second, add_bytes(at, repeat(0xf0f0f0f0f0f0f0f0))));
}

STEP vector move_bits(vector v, const struct bit_moves *moves)
{
    const vector nibble = repeat(0x0f0f0f0f0f0f0f0f);
    const vector low = shuffle(load_lane(moves->low), both(v, nibble));
    const vector high = shuffle(load_lane(moves->high), both(shift_down4(v), nibble));
    if (moves->uses_low && moves->uses_high)
        return either(low, high);
    return moves->uses_low ? low : high;
}

STEP struct pair zip(vector even, vector odd)
{
    return (struct pair){zip_low(even, odd), zip_high(even, odd)};
}

#endif
