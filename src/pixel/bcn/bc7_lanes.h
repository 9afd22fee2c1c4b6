/*
 * Arithmetic on LANES blocks at once, a block in each lane. Lanes never mix and every operation is
 * exactly rounded, so all widths give the same bits.
 *
 * The including file defines LANES and LANES_TARGET, and may define LANES_MIN and LANES_MAX.
 */
#ifndef TWZI_BC7_LANES_H
#define TWZI_BC7_LANES_H

#include "bc7_batch.h"

#ifndef LANES
#define LANES 1
#define LANES_TARGET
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
