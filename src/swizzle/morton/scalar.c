/* Arrays in portable C, a code at a time. */
#include "kernels.h"

#include <string.h>
#include <twizzle/morton.h>

/* Without vectors, tables encode up to twice as fast as shifts, and decode more slowly. */
#define ENCODE_METHOD TWZ_MORTON_TABLE
#define DECODE_METHOD TWZ_MORTON_SHIFTS

/* An unsigned number of 2, 4 or 8 bytes at any address. */
static ALWAYS_INLINE uint64_t load(const void *array, size_t at, size_t size)
{
    union {
        uint16_t u16;
        uint32_t u32;
        uint64_t u64;
    } number;
    memcpy(&number, (const uint8_t *)array + at, size);
    if (size == 2)
        return number.u16;
    return size == 4 ? number.u32 : number.u64;
}

static ALWAYS_INLINE void store(void *array, size_t at, size_t size, uint64_t value)
{
    const uint16_t u16 = (uint16_t)value;
    const uint32_t u32 = (uint32_t)value;
    if (size == 2)
        memcpy((uint8_t *)array + at, &u16, sizeof u16);
    else if (size == 4)
        memcpy((uint8_t *)array + at, &u32, sizeof u32);
    else
        memcpy((uint8_t *)array + at, &value, sizeof value);
}

/* Here and below, `size` is the bytes of a coordinate. */
static ALWAYS_INLINE uint64_t spread(uint64_t value, unsigned axes, size_t size)
{
    return size == 2 ? twz_morton_spread32((uint32_t)value, axes, ENCODE_METHOD)
                     : twz_morton_spread64(value, axes, ENCODE_METHOD);
}

static ALWAYS_INLINE uint64_t compact(uint64_t code, unsigned axes, size_t size)
{
    return size == 2 ? twz_morton_compact32((uint32_t)code, axes, DECODE_METHOD)
                     : twz_morton_compact64(code, axes, DECODE_METHOD);
}

static ALWAYS_INLINE void encode(void *codes, const void *x, const void *y, const void *z,
                                 size_t axis_bytes, unsigned axes, size_t size)
{
    for (size_t at = 0; at < axis_bytes; at += size) {
        uint64_t code = spread(load(x, at, size), axes, size);
        code |= spread(load(y, at, size), axes, size) << 1;
        if (axes == 3)
            code |= spread(load(z, at, size), axes, size) << 2;
        store(codes, 2 * at, 2 * size, code);
    }
}

static ALWAYS_INLINE void decode(void *x, void *y, void *z, const void *codes, size_t axis_bytes,
                                 unsigned axes, size_t size)
{
    for (size_t at = 0; at < axis_bytes; at += size) {
        const uint64_t code = load(codes, 2 * at, 2 * size);
        store(x, at, size, compact(code, axes, size));
        store(y, at, size, compact(code >> 1, axes, size));
        if (axes == 3)
            store(z, at, size, compact(code >> 2, axes, size));
    }
}

#define DEFINE_SHAPE(axes, bits)                                                                   \
    static void encode##axes##_##bits(void *codes, const void *x, const void *y, const void *z,    \
                                      size_t axis_bytes)                                           \
    {                                                                                              \
        encode(codes, x, y, z, axis_bytes, axes, (bits) / 16);                                     \
    }                                                                                              \
    static void decode##axes##_##bits(void *x, void *y, void *z, const void *codes,                \
                                      size_t axis_bytes)                                           \
    {                                                                                              \
        decode(x, y, z, codes, axis_bytes, axes, (bits) / 16);                                     \
    }

DEFINE_SHAPE(2, 32)
DEFINE_SHAPE(2, 64)
DEFINE_SHAPE(3, 32)
DEFINE_SHAPE(3, 64)

const struct morton_kernels twzi_morton_scalar = {
    .name = "scalar",
    .encode = {encode2_32, encode2_64, encode3_32, encode3_64},
    .decode = {decode2_32, decode2_64, decode3_32, decode3_64},
};
