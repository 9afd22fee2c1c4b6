/*
 * The array kernels, written once for every vector width. A step turns one vector of each
 * coordinate into two vectors of codes, or back. Numbers are little-endian.
 *
 * The file that includes this defines:
 *
 *   VECTOR_TARGET, STEP      the attribute that allows its instructions; that of an inline function
 *   vector, struct pair      one vector and two
 *   VECTOR_BYTES, LANE_BYTES its size, and the span within which a byte can move
 *   load, store              one vector
 *   load_pair, store_pair    if it has lanes: the same lane of both vectors is consecutive memory
 *   repeat                   64 bits throughout a vector
 *   both, either, differ     AND, OR, XOR
 *   shift_up4, shift_down4   shifts; what enters a byte from its neighbour does not matter
 *   move_bits                the same bit_moves in every byte
 *   zip                      the bytes of two vectors in turn, as a pair
 *   pick, pick_from_pair     bytes by index; an index out of range may give anything
 */
#ifndef TWZI_MORTON_VECTOR_H
#define TWZI_MORTON_VECTOR_H

#define KERNEL static VECTOR_TARGET

#if LANE_BYTES == VECTOR_BYTES
STEP struct pair load_pair(const uint8_t *from)
{
    return (struct pair){load(from), load(from + VECTOR_BYTES)};
}

STEP void store_pair(uint8_t *to, struct pair pair)
{
    store(to, pair.first);
    store(to + VECTOR_BYTES, pair.second);
}
#endif

/* Takes step(at, ...) at each vector's offset. The last step ends where the arrays end, and so may
 * do some codes a second time. */
#define FOR_EACH_VECTOR(axis_bytes, step, ...)                                                     \
    do {                                                                                           \
        const size_t last = (axis_bytes)-VECTOR_BYTES;                                             \
        for (size_t at = 0; at < last; at += VECTOR_BYTES)                                         \
            step(at, __VA_ARGS__);                                                                 \
        step(last, __VA_ARGS__);                                                                   \
    } while (0)

/* A byte of x and a byte of y make two bytes of a 2D code, so one kernel serves both sizes. */
STEP void encode2_step(size_t at, uint8_t *codes, const uint8_t *x, const uint8_t *y)
{
    const vector xs = load(x + at);
    const vector ys = load(y + at);
    const vector even = either(move_bits(xs, &spread_low[0]), move_bits(ys, &spread_low[1]));
    const vector odd = either(move_bits(xs, &spread_high[0]), move_bits(ys, &spread_high[1]));
    store_pair(codes + 2 * at, zip(even, odd));
}

STEP void decode2_step(size_t at, uint8_t *x, uint8_t *y, const uint8_t *codes)
{
    const struct pair pair = load_pair(codes + 2 * at);
    const vector even = move_bits(pick_from_pair(pair, even_bytes), &separate);
    const vector odd = move_bits(pick_from_pair(pair, odd_bytes), &separate);
    /* The even byte's nibble of y changes places with the odd byte's nibble of x. */
    const vector change = both(differ(shift_down4(even), odd), repeat(0x0f0f0f0f0f0f0f0f));
    store(x + at, differ(even, shift_up4(change)));
    store(y + at, differ(odd, change));
}

/* In 3D a byte of a coordinate feeds three bytes of the code, and since 3 and 8 share no factor, no
 * two of its bits land at the same place within a byte. So fold the bits to those places, copy the
 * byte three times, and let the axis's mask keep the right bits of each copy. */
STEP struct pair spread3(const uint8_t *coordinates, unsigned axis, const struct shape3 *shape)
{
    const vector folded = move_bits(load(coordinates), &fold[axis]);
    const vector mask = repeat(shape->x_mask << axis);
    return (struct pair){both(pick(folded, shape->tripled), mask),
                         both(pick(folded, shape->tripled + LANE_BYTES), mask)};
}

STEP void encode3_step(size_t at, uint8_t *codes, const uint8_t *x, const uint8_t *y,
                       const uint8_t *z, const struct shape3 *shape)
{
    const struct pair xs = spread3(x + at, 0, shape);
    const struct pair ys = spread3(y + at, 1, shape);
    const struct pair zs = spread3(z + at, 2, shape);
    store_pair(codes + 2 * at, (struct pair){either(either(xs.first, ys.first), zs.first),
                                             either(either(xs.second, ys.second), zs.second)});
}

/* The reverse: merge an axis's bits from the three bytes into one, and unfold it. The first two
 * bytes are given as differences from the third, which saves masking that one. */
STEP vector compact3(const vector thirds[3], unsigned axis, const struct shape3 *shape)
{
    const uint32_t mask = TWZ_MORTON3_X32 << axis;
    const uint64_t every_byte = 0x0101010101010101;
    const vector first = both(thirds[0], repeat((mask & 255) * every_byte));
    const vector second = both(thirds[1], repeat((mask >> 8 & 255) * every_byte));
    const vector folded = differ(differ(first, second), thirds[2]);
    return both(move_bits(folded, &unfold[axis]), repeat(shape->coordinate_mask));
}

STEP void decode3_step(size_t at, uint8_t *x, uint8_t *y, uint8_t *z, const uint8_t *codes,
                       const struct shape3 *shape)
{
    const struct pair pair = load_pair(codes + 2 * at);
    const vector third = pick_from_pair(pair, shape->thirds[2]);
    const vector thirds[3] = {differ(pick_from_pair(pair, shape->thirds[0]), third),
                              differ(pick_from_pair(pair, shape->thirds[1]), third), third};
    store(x + at, compact3(thirds, 0, shape));
    store(y + at, compact3(thirds, 1, shape));
    store(z + at, compact3(thirds, 2, shape));
}

KERNEL void encode2(void *codes, const void *x, const void *y, const void *z, size_t axis_bytes)
{
    (void)z;
    FOR_EACH_VECTOR(axis_bytes, encode2_step, codes, x, y);
}

KERNEL void decode2(void *x, void *y, void *z, const void *codes, size_t axis_bytes)
{
    (void)z;
    FOR_EACH_VECTOR(axis_bytes, decode2_step, x, y, codes);
}

KERNEL void encode3_32(void *codes, const void *x, const void *y, const void *z, size_t axis_bytes)
{
    FOR_EACH_VECTOR(axis_bytes, encode3_step, codes, x, y, z, &shape3_32);
}

KERNEL void decode3_32(void *x, void *y, void *z, const void *codes, size_t axis_bytes)
{
    FOR_EACH_VECTOR(axis_bytes, decode3_step, x, y, z, codes, &shape3_32);
}

KERNEL void encode3_64(void *codes, const void *x, const void *y, const void *z, size_t axis_bytes)
{
    FOR_EACH_VECTOR(axis_bytes, encode3_step, codes, x, y, z, &shape3_64);
}

KERNEL void decode3_64(void *x, void *y, void *z, const void *codes, size_t axis_bytes)
{
    FOR_EACH_VECTOR(axis_bytes, decode3_step, x, y, z, codes, &shape3_64);
}

#define VECTOR_KERNELS(label, features)                                                            \
    {                                                                                              \
        .name = (label), .cpu_features = (features), .min_axis_bytes = VECTOR_BYTES,               \
        .encode = {encode2, encode2, encode3_32, encode3_64},                                      \
        .decode = {decode2, decode2, decode3_32, decode3_64},                                      \
    }

#endif
