/*
 * Arithmetic on LANES blocks at once, a block in each lane. Lanes never mix and every operation is
 * exactly rounded, so all widths give the same bits.
 *
 * The including file defines LANES as 4, 8 or 16, or leaves it at 1.
 */
#ifndef TWZI_PIXEL_LANES_H
#define TWZI_PIXEL_LANES_H

#include "../base/base.h"

#ifndef LANES
#define LANES 1
#endif

#if LANES == 1 || !defined(TWZI_X86)
#define LANES_TARGET
#elif LANES == 4
#include <emmintrin.h>
#define LANES_TARGET TARGET("sse2")
#define LANES_MIN _mm_min_ps
#define LANES_MAX _mm_max_ps
#elif LANES == 8
#include <immintrin.h>
#define LANES_TARGET TARGET("avx2")
#define LANES_MIN _mm256_min_ps
#define LANES_MAX _mm256_max_ps
#else
#include <immintrin.h>
#define LANES_TARGET TARGET("avx512f")
#define LANES_MIN _mm512_min_ps
#define LANES_MAX _mm512_max_ps
#endif

#define LANES_INLINE static ALWAYS_INLINE LANES_TARGET
#define LANES_FUNCTION static NEVER_INLINE LANES_TARGET

/* A comparison gives `ints`, which serve only for `choose` and for & and | with each other. */
#if LANES == 1
typedef float floats;
typedef int32_t ints;
#define LANE(vector, lane) ((&(vector))[lane])
#define CONVERT(vector, type) ((type)(vector))

LANES_INLINE floats choose(ints condition, floats yes, floats no)
{
    return condition ? yes : no;
}
#else
typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
#define LANE(vector, lane) ((vector)[lane])
#define CONVERT(vector, type) __builtin_convertvector(vector, type)

LANES_INLINE floats choose(ints condition, floats yes, floats no)
{
    return (floats)((condition & (ints)yes) | (~condition & (ints)no));
}
#endif

#ifndef LANES_MIN
#define LANES_MIN(a, b) choose((a) < (b), a, b)
#define LANES_MAX(a, b) choose((a) > (b), a, b)
#endif

/* More than any error. */
#define FAR 1e30f

LANES_INLINE floats all(float value)
{
    return value - (floats){0};
}

LANES_INLINE floats lesser(floats a, floats b)
{
    return LANES_MIN(a, b);
}

LANES_INLINE floats greater(floats a, floats b)
{
    return LANES_MAX(a, b);
}

LANES_INLINE floats clamp(floats value, float top)
{
    return lesser(greater(value, all(0)), all(top));
}

/* Rounds towards zero. */
LANES_INLINE floats whole(floats value)
{
    return CONVERT(CONVERT(value, ints), floats);
}

/* The nearest whole number from 0 to `top`. */
LANES_INLINE floats nearest(floats value, float top)
{
    return whole(clamp(value + 0.5f, top));
}

#endif
