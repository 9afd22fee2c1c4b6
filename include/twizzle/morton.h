/*
 * Morton codes: the bits of two or three coordinates, interleaved.
 *
 *     uint32_t code = twz_morton2_encode32(5, 3);        27
 *     code = twz_morton_next32(code, TWZ_MORTON2_X32);   30, the code of (6, 3)
 *     twz_morton2_decode32(&x, &y, code);
 *
 * A name gives the number of axes, then the bits of the code. Outputs come first. Encoding ignores
 * the bits of a coordinate that do not fit: 3D codes hold 10 or 21 of each. Decoding ignores the
 * one or two bits left over at the top of a 3D code.
 *
 * This header is C99 and C++, and only the calls that end in _array need libtwizzle. No call can
 * fail, and any may be made from any thread. Names that start with twzi_ or TWZI_ are private.
 */
#ifndef TWIZZLE_MORTON_H
#define TWIZZLE_MORTON_H

#include <stddef.h>
#include <stdint.h>

#ifndef TWZ_API
#if defined(__GNUC__) && !defined(_WIN32)
#define TWZ_API __attribute__((visibility("default")))
#else
#define TWZ_API
#endif
#endif

/* Single codes use the instructions that the compiler's flags allow, and portable forms otherwise.
 * Define either of these as 0 or 1 to decide for yourself. */
#ifndef TWZ_MORTON_HAS_PDEP
#if (defined(__x86_64__) && defined(__BMI2__)) ||                                                  \
    (defined(_M_X64) && defined(__AVX2__) && !defined(__clang__) && !defined(__GNUC__))
#define TWZ_MORTON_HAS_PDEP 1
#else
#define TWZ_MORTON_HAS_PDEP 0
#endif
#endif
#ifndef TWZ_MORTON_HAS_CLMUL
#if defined(__x86_64__) && defined(__PCLMUL__)
#define TWZ_MORTON_HAS_CLMUL 1
#else
#define TWZ_MORTON_HAS_CLMUL 0
#endif
#endif
#if TWZ_MORTON_HAS_PDEP || TWZ_MORTON_HAS_CLMUL
#include <immintrin.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Single codes ---------------------------------------------------------------------------- */

/* Z order: x is in bit 0, then y, then z, as on the 3DS and the Xbox. */
static inline uint32_t twz_morton2_encode32(uint16_t x, uint16_t y);
static inline void twz_morton2_decode32(uint16_t *x, uint16_t *y, uint32_t code);
static inline uint64_t twz_morton2_encode64(uint32_t x, uint32_t y);
static inline void twz_morton2_decode64(uint32_t *x, uint32_t *y, uint64_t code);
static inline uint32_t twz_morton3_encode32(uint16_t x, uint16_t y, uint16_t z);
static inline void twz_morton3_decode32(uint16_t *x, uint16_t *y, uint16_t *z, uint32_t code);
static inline uint64_t twz_morton3_encode64(uint32_t x, uint32_t y, uint32_t z);
static inline void twz_morton3_decode64(uint32_t *x, uint32_t *y, uint32_t *z, uint64_t code);

/* N order: y is in bit 0, then x, then z, as on the Dreamcast and the Vita. */
static inline uint32_t twz_morton2n_encode32(uint16_t x, uint16_t y)
{
    return twz_morton2_encode32(y, x);
}

static inline void twz_morton2n_decode32(uint16_t *x, uint16_t *y, uint32_t code)
{
    twz_morton2_decode32(y, x, code);
}

static inline uint64_t twz_morton2n_encode64(uint32_t x, uint32_t y)
{
    return twz_morton2_encode64(y, x);
}

static inline void twz_morton2n_decode64(uint32_t *x, uint32_t *y, uint64_t code)
{
    twz_morton2_decode64(y, x, code);
}

static inline uint32_t twz_morton3n_encode32(uint16_t x, uint16_t y, uint16_t z)
{
    return twz_morton3_encode32(y, x, z);
}

static inline void twz_morton3n_decode32(uint16_t *x, uint16_t *y, uint16_t *z, uint32_t code)
{
    twz_morton3_decode32(y, x, z, code);
}

static inline uint64_t twz_morton3n_encode64(uint32_t x, uint32_t y, uint32_t z)
{
    return twz_morton3_encode64(y, x, z);
}

static inline void twz_morton3n_decode64(uint32_t *x, uint32_t *y, uint32_t *z, uint64_t code)
{
    twz_morton3_decode64(y, x, z, code);
}

/* ---- Arrays ---------------------------------------------------------------------------------- */

/* `count` codes in Z order, on the widest vectors that the running CPU has; for N order, exchange
 * the arguments x and y. The arrays need no alignment, and nothing outside them is read or written.
 * An output must not overlap another array. With a count of 0 the pointers may be null. */
TWZ_API void twz_morton2_encode32_array(uint32_t *codes, const uint16_t *x, const uint16_t *y,
                                        size_t count);
TWZ_API void twz_morton2_decode32_array(uint16_t *x, uint16_t *y, const uint32_t *codes,
                                        size_t count);
TWZ_API void twz_morton2_encode64_array(uint64_t *codes, const uint32_t *x, const uint32_t *y,
                                        size_t count);
TWZ_API void twz_morton2_decode64_array(uint32_t *x, uint32_t *y, const uint64_t *codes,
                                        size_t count);
TWZ_API void twz_morton3_encode32_array(uint32_t *codes, const uint16_t *x, const uint16_t *y,
                                        const uint16_t *z, size_t count);
TWZ_API void twz_morton3_decode32_array(uint16_t *x, uint16_t *y, uint16_t *z,
                                        const uint32_t *codes, size_t count);
TWZ_API void twz_morton3_encode64_array(uint64_t *codes, const uint32_t *x, const uint32_t *y,
                                        const uint32_t *z, size_t count);
TWZ_API void twz_morton3_decode64_array(uint32_t *x, uint32_t *y, uint32_t *z,
                                        const uint64_t *codes, size_t count);

/* ---- Stepping without decoding --------------------------------------------------------------- */

/* The bits of each axis in Z order. In N order X and Y change places. */
#define TWZ_MORTON2_X32 UINT32_C(0x55555555)
#define TWZ_MORTON2_Y32 UINT32_C(0xaaaaaaaa)
#define TWZ_MORTON2_X64 UINT64_C(0x5555555555555555)
#define TWZ_MORTON2_Y64 UINT64_C(0xaaaaaaaaaaaaaaaa)
#define TWZ_MORTON3_X32 UINT32_C(0x09249249)
#define TWZ_MORTON3_Y32 UINT32_C(0x12492492)
#define TWZ_MORTON3_Z32 UINT32_C(0x24924924)
#define TWZ_MORTON3_X64 UINT64_C(0x1249249249249249)
#define TWZ_MORTON3_Y64 UINT64_C(0x2492492492492492)
#define TWZ_MORTON3_Z64 UINT64_C(0x4924924924924924)

/* `code` moved along the axis whose bits are `mask`, by that coordinate of the code `offset`. The
 * coordinate wraps round, so an encoded -3 goes back three. Bits outside the mask are kept, and any
 * mask will do, such as one from twz_get_masks. */
static inline uint32_t twz_morton_add32(uint32_t code, uint32_t offset, uint32_t mask)
{
    /* Ones in the gaps hand a carry on to the axis's next bit. */
    return (((code | ~mask) + (offset & mask)) & mask) | (code & ~mask);
}

static inline uint64_t twz_morton_add64(uint64_t code, uint64_t offset, uint64_t mask)
{
    return (((code | ~mask) + (offset & mask)) & mask) | (code & ~mask);
}

/* One step forward or back, in the same way. */
static inline uint32_t twz_morton_next32(uint32_t code, uint32_t mask)
{
    return twz_morton_add32(code, ~mask + 1, mask);
}

static inline uint64_t twz_morton_next64(uint64_t code, uint64_t mask)
{
    return twz_morton_add64(code, ~mask + 1, mask);
}

static inline uint32_t twz_morton_previous32(uint32_t code, uint32_t mask)
{
    return twz_morton_add32(code, mask, mask);
}

static inline uint64_t twz_morton_previous64(uint64_t code, uint64_t mask)
{
    return twz_morton_add64(code, mask, mask);
}

/* ---- Bits under any mask --------------------------------------------------------------------- */

/* PDEP: the low bits of `value`, in order, at the set bits of `mask`. Other bits are 0. */
static inline uint32_t twz_deposit32(uint32_t value, uint32_t mask);
static inline uint64_t twz_deposit64(uint64_t value, uint64_t mask);

/* PEXT: the bits of `value` at the set bits of `mask`, packed at the bottom. */
static inline uint32_t twz_extract32(uint32_t value, uint32_t mask);
static inline uint64_t twz_extract64(uint64_t value, uint64_t mask);

/* The low 64 bits of the product without carries. The square of 255 is 0x5555. */
static inline uint64_t twz_clmul64(uint64_t a, uint64_t b);

/* ---- Methods --------------------------------------------------------------------------------- */

/* Each works on every CPU, and all give the same answers. */
typedef enum twz_morton_method {
    TWZ_MORTON_SHIFTS, /* shifts and magic numbers */
    TWZ_MORTON_TABLE,  /* lookups in constant tables */
    TWZ_MORTON_PDEP,   /* twz_deposit and twz_extract */
    TWZ_MORTON_CLMUL   /* twz_clmul64 */
} twz_morton_method;

/* The method of the single codes; define it to choose another. AMD before Zen 3 runs PDEP in
 * microcode, so a program built with BMI2 for any CPU may do better with TWZ_MORTON_SHIFTS. */
#ifndef TWZ_MORTON_METHOD
#if TWZ_MORTON_HAS_PDEP && !defined(__bdver4__) && !defined(__znver1__) && !defined(__znver2__)
#define TWZ_MORTON_METHOD TWZ_MORTON_PDEP
#else
#define TWZ_MORTON_METHOD TWZ_MORTON_SHIFTS
#endif
#endif

/* One coordinate at the bits of x in a code of 2 or 3 `axes`. A code is spread(x) | spread(y) << 1
 * | spread(z) << 2. */
static inline uint32_t twz_morton_spread32(uint32_t value, unsigned axes, twz_morton_method method);
static inline uint64_t twz_morton_spread64(uint64_t value, unsigned axes, twz_morton_method method);

/* The x of a code. Shift the code right by 1 for y, or by 2 for z. */
static inline uint32_t twz_morton_compact32(uint32_t code, unsigned axes, twz_morton_method method);
static inline uint64_t twz_morton_compact64(uint64_t code, unsigned axes, twz_morton_method method);

/* ==== The rest is implementation ============================================================== */

static inline uint64_t twz_deposit64(uint64_t value, uint64_t mask)
{
#if TWZ_MORTON_HAS_PDEP
    return _pdep_u64(value, mask);
#else
    uint64_t result = 0;
    for (; mask; mask &= mask - 1, value >>= 1)
        result |= (mask & (~mask + 1)) * (value & 1);
    return result;
#endif
}

static inline uint64_t twz_extract64(uint64_t value, uint64_t mask)
{
#if TWZ_MORTON_HAS_PDEP
    return _pext_u64(value, mask);
#else
    uint64_t result = 0;
    for (uint64_t bit = 1; mask; mask &= mask - 1, bit <<= 1)
        result |= value & mask & (~mask + 1) ? bit : 0;
    return result;
#endif
}

static inline uint32_t twz_deposit32(uint32_t value, uint32_t mask)
{
    return (uint32_t)twz_deposit64(value, mask);
}

static inline uint32_t twz_extract32(uint32_t value, uint32_t mask)
{
    return (uint32_t)twz_extract64(value, mask);
}

static inline uint64_t twz_clmul64(uint64_t a, uint64_t b)
{
#if TWZ_MORTON_HAS_CLMUL
    return (uint64_t)_mm_cvtsi128_si64(
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((int64_t)a), _mm_cvtsi64_si128((int64_t)b), 0));
#else
    uint64_t product = 0;
    for (; b; b &= b - 1)
        product ^= a * (b & (~b + 1));
    return product;
#endif
}

/* Tables in which the bits of the index, from the lowest, add a, b, c and so on to an entry. */
#define TWZI_4(n, a, b) (n), (n) + (a), (n) + (b), (n) + (a) + (b)
#define TWZI_16(n, a, b, c, d)                                                                     \
    TWZI_4(n, a, b), TWZI_4((n) + (c), a, b), TWZI_4((n) + (d), a, b), TWZI_4((n) + (c) + (d), a, b)
#define TWZI_64(n, a, b, c, d, e, f)                                                               \
    TWZI_16(n, a, b, c, d), TWZI_16((n) + (e), a, b, c, d), TWZI_16((n) + (f), a, b, c, d),        \
        TWZI_16((n) + (e) + (f), a, b, c, d)
#define TWZI_256(a, b, c, d, e, f, g, h)                                                           \
    TWZI_64(0, a, b, c, d, e, f), TWZI_64(g, a, b, c, d, e, f), TWZI_64(h, a, b, c, d, e, f),      \
        TWZI_64((g) + (h), a, b, c, d, e, f)

static inline uint64_t twzi_spread_by_table(uint64_t value, unsigned axes, unsigned code_bits)
{
    static const uint16_t two[] = {TWZI_256(1, 4, 0x10, 0x40, 0x100, 0x400, 0x1000, 0x4000)};
    static const uint32_t three[] = {
        TWZI_256(1, 8, 0x40, 0x200, 0x1000, 0x8000, 0x40000, 0x200000)};
    uint64_t code = 0;
    for (unsigned at = 0; at < code_bits; at += axes == 2 ? 16 : 24, value >>= 8)
        code |= (uint64_t)(axes == 2 ? two[value & 255] : three[value & 255]) << at;
    return code;
}

static inline uint64_t twzi_compact_by_table(uint64_t code, unsigned axes, unsigned code_bits)
{
    static const uint8_t two[] = {TWZI_256(1, 0, 2, 0, 4, 0, 8, 0)};
    static const uint8_t three[] = {TWZI_256(1, 0, 0, 2, 0, 0, 4, 0)};
    const unsigned step = axes == 2 ? 4 : 3;
    uint64_t value = 0;
    for (unsigned at = 0; at * axes < code_bits; at += step, code >>= step * axes)
        value |= (uint64_t)(axes == 2 ? two : three)[code & 255] << at;
    return value;
}

/* Squaring moves bit n to bit 2n. Nothing moves it to 3n, so there each product lays down three
 * shifted copies, and a mask keeps another third of each group of bits from each copy. */
static inline uint64_t twzi_spread_by_clmul(uint64_t value, unsigned axes)
{
    if (axes == 2)
        return twz_clmul64(value, value);
    value = twz_clmul64(value, 0x1000040001) & 0x01c0000ff80001ff;
    value = twz_clmul64(value, 0x1041) & 0x01c0e070381c0e07;
    return twz_clmul64(value, 0x15) & TWZ_MORTON3_X64;
}

static inline uint64_t twzi_compact_by_clmul(uint64_t code, unsigned axes)
{
    if (axes == 2) {
        code = twz_clmul64(code, 0x3) >> 1 & 0x3333333333333333;
        code = twz_clmul64(code, 0x5) >> 2 & 0x0f0f0f0f0f0f0f0f;
        code = twz_clmul64(code, 0x11) >> 4 & 0x00ff00ff00ff00ff;
        code = twz_clmul64(code, 0x101) >> 8 & 0x0000ffff0000ffff;
        return twz_clmul64(code, 0x10001) >> 16 & 0xffffffff;
    }
    code = twz_clmul64(code, 0x15) >> 4 & 0x01c0e070381c0e07;
    /* The top three bits would leave the product, but they are in place already. */
    code = (twz_clmul64(code, 0x1041) >> 12 & 0x0000000ff80001ff) | (code & 0x01c0000000000000);
    return twz_clmul64(code, 0x1000040001) >> 36 & 0x1fffff;
}

/* The shifts are written out for both widths, so that a 32-bit CPU does no 64-bit arithmetic for a
 * 32-bit code. */
static inline uint32_t twz_morton_spread32(uint32_t value, unsigned axes, twz_morton_method method)
{
    if (method == TWZ_MORTON_PDEP)
        return twz_deposit32(value, axes == 2 ? TWZ_MORTON2_X32 : TWZ_MORTON3_X32);
    value &= axes == 2 ? 0xffff : 0x3ff;
    if (method == TWZ_MORTON_TABLE)
        return (uint32_t)twzi_spread_by_table(value, axes, 32);
    if (method == TWZ_MORTON_CLMUL)
        return (uint32_t)twzi_spread_by_clmul(value, axes);
    if (axes == 2) {
        value = (value | value << 8) & 0x00ff00ff;
        value = (value | value << 4) & 0x0f0f0f0f;
        value = (value | value << 2) & 0x33333333;
        return (value | value << 1) & TWZ_MORTON2_X32;
    }
    value = (value | value << 16) & 0x030000ff;
    value = (value | value << 8) & 0x0300f00f;
    value = (value | value << 4) & 0x030c30c3;
    return (value | value << 2) & TWZ_MORTON3_X32;
}

static inline uint64_t twz_morton_spread64(uint64_t value, unsigned axes, twz_morton_method method)
{
    if (method == TWZ_MORTON_PDEP)
        return twz_deposit64(value, axes == 2 ? TWZ_MORTON2_X64 : TWZ_MORTON3_X64);
    value &= axes == 2 ? 0xffffffff : 0x1fffff;
    if (method == TWZ_MORTON_TABLE)
        return twzi_spread_by_table(value, axes, 64);
    if (method == TWZ_MORTON_CLMUL)
        return twzi_spread_by_clmul(value, axes);
    if (axes == 2) {
        value = (value | value << 16) & 0x0000ffff0000ffff;
        value = (value | value << 8) & 0x00ff00ff00ff00ff;
        value = (value | value << 4) & 0x0f0f0f0f0f0f0f0f;
        value = (value | value << 2) & 0x3333333333333333;
        return (value | value << 1) & TWZ_MORTON2_X64;
    }
    value = (value | value << 32) & 0x001f00000000ffff;
    value = (value | value << 16) & 0x001f0000ff0000ff;
    value = (value | value << 8) & 0x100f00f00f00f00f;
    value = (value | value << 4) & 0x10c30c30c30c30c3;
    return (value | value << 2) & TWZ_MORTON3_X64;
}

static inline uint32_t twz_morton_compact32(uint32_t code, unsigned axes, twz_morton_method method)
{
    const uint32_t mask = axes == 2 ? TWZ_MORTON2_X32 : TWZ_MORTON3_X32;
    if (method == TWZ_MORTON_PDEP)
        return twz_extract32(code, mask);
    code &= mask;
    if (method == TWZ_MORTON_TABLE)
        return (uint32_t)twzi_compact_by_table(code, axes, 32);
    if (method == TWZ_MORTON_CLMUL)
        return (uint32_t)twzi_compact_by_clmul(code, axes);
    if (axes == 2) {
        code = (code | code >> 1) & 0x33333333;
        code = (code | code >> 2) & 0x0f0f0f0f;
        code = (code | code >> 4) & 0x00ff00ff;
        return (code | code >> 8) & 0xffff;
    }
    code = (code | code >> 2) & 0x030c30c3;
    code = (code | code >> 4) & 0x0300f00f;
    code = (code | code >> 8) & 0x030000ff;
    return (code | code >> 16) & 0x3ff;
}

static inline uint64_t twz_morton_compact64(uint64_t code, unsigned axes, twz_morton_method method)
{
    const uint64_t mask = axes == 2 ? TWZ_MORTON2_X64 : TWZ_MORTON3_X64;
    if (method == TWZ_MORTON_PDEP)
        return twz_extract64(code, mask);
    code &= mask;
    if (method == TWZ_MORTON_TABLE)
        return twzi_compact_by_table(code, axes, 64);
    if (method == TWZ_MORTON_CLMUL)
        return twzi_compact_by_clmul(code, axes);
    if (axes == 2) {
        code = (code | code >> 1) & 0x3333333333333333;
        code = (code | code >> 2) & 0x0f0f0f0f0f0f0f0f;
        code = (code | code >> 4) & 0x00ff00ff00ff00ff;
        code = (code | code >> 8) & 0x0000ffff0000ffff;
        return (code | code >> 16) & 0xffffffff;
    }
    code = (code | code >> 2) & 0x10c30c30c30c30c3;
    code = (code | code >> 4) & 0x100f00f00f00f00f;
    code = (code | code >> 8) & 0x001f0000ff0000ff;
    code = (code | code >> 16) & 0x001f00000000ffff;
    return (code | code >> 32) & 0x1fffff;
}

static inline uint32_t twz_morton2_encode32(uint16_t x, uint16_t y)
{
    return twz_morton_spread32(x, 2, TWZ_MORTON_METHOD) |
           twz_morton_spread32(y, 2, TWZ_MORTON_METHOD) << 1;
}

static inline void twz_morton2_decode32(uint16_t *x, uint16_t *y, uint32_t code)
{
    *x = (uint16_t)twz_morton_compact32(code, 2, TWZ_MORTON_METHOD);
    *y = (uint16_t)twz_morton_compact32(code >> 1, 2, TWZ_MORTON_METHOD);
}

static inline uint64_t twz_morton2_encode64(uint32_t x, uint32_t y)
{
    return twz_morton_spread64(x, 2, TWZ_MORTON_METHOD) |
           twz_morton_spread64(y, 2, TWZ_MORTON_METHOD) << 1;
}

static inline void twz_morton2_decode64(uint32_t *x, uint32_t *y, uint64_t code)
{
    *x = (uint32_t)twz_morton_compact64(code, 2, TWZ_MORTON_METHOD);
    *y = (uint32_t)twz_morton_compact64(code >> 1, 2, TWZ_MORTON_METHOD);
}

static inline uint32_t twz_morton3_encode32(uint16_t x, uint16_t y, uint16_t z)
{
    return twz_morton_spread32(x, 3, TWZ_MORTON_METHOD) |
           twz_morton_spread32(y, 3, TWZ_MORTON_METHOD) << 1 |
           twz_morton_spread32(z, 3, TWZ_MORTON_METHOD) << 2;
}

static inline void twz_morton3_decode32(uint16_t *x, uint16_t *y, uint16_t *z, uint32_t code)
{
    *x = (uint16_t)twz_morton_compact32(code, 3, TWZ_MORTON_METHOD);
    *y = (uint16_t)twz_morton_compact32(code >> 1, 3, TWZ_MORTON_METHOD);
    *z = (uint16_t)twz_morton_compact32(code >> 2, 3, TWZ_MORTON_METHOD);
}

static inline uint64_t twz_morton3_encode64(uint32_t x, uint32_t y, uint32_t z)
{
    return twz_morton_spread64(x, 3, TWZ_MORTON_METHOD) |
           twz_morton_spread64(y, 3, TWZ_MORTON_METHOD) << 1 |
           twz_morton_spread64(z, 3, TWZ_MORTON_METHOD) << 2;
}

static inline void twz_morton3_decode64(uint32_t *x, uint32_t *y, uint32_t *z, uint64_t code)
{
    *x = (uint32_t)twz_morton_compact64(code, 3, TWZ_MORTON_METHOD);
    *y = (uint32_t)twz_morton_compact64(code >> 1, 3, TWZ_MORTON_METHOD);
    *z = (uint32_t)twz_morton_compact64(code >> 2, 3, TWZ_MORTON_METHOD);
}

#ifdef __cplusplus
}
#endif

#endif
