/* Arrays on AArch64. */
#include "../cpu.h"
#include "kernels.h"

#ifdef TWZI_NEON

#include "tables.h"

#include <arm_neon.h>

#define VECTOR_TARGET
#define STEP static ALWAYS_INLINE VECTOR_TARGET
#define VECTOR_BYTES 16
#define LANE_BYTES 16

typedef uint8x16_t vector;

struct pair {
    vector first, second;
};

#define load vld1q_u8
#define store vst1q_u8
#define repeat(bits) vreinterpretq_u8_u64(vdupq_n_u64(bits))
#define both vandq_u8
#define either vorrq_u8
#define differ veorq_u8
#define shift_up4(v) vshlq_n_u8(v, 4)
#define shift_down4(v) vshrq_n_u8(v, 4)

STEP vector move_bits(vector v, const struct bit_moves *moves)
{
    const vector low = vqtbl1q_u8(load(moves->low), both(v, vdupq_n_u8(15)));
    const vector high = vqtbl1q_u8(load(moves->high), shift_down4(v));
    if (moves->uses_low && moves->uses_high)
        return either(low, high);
    return moves->uses_low ? low : high;
}

STEP struct pair zip(vector even, vector odd)
{
    return (struct pair){vzip1q_u8(even, odd), vzip2q_u8(even, odd)};
}

STEP vector pick(vector v, const uint8_t *indices)
{
    return vqtbl1q_u8(v, load(indices));
}

STEP vector pick_from_pair(struct pair pair, const uint8_t *indices)
{
    const uint8x16x2_t sources = {{pair.first, pair.second}};
    return vqtbl2q_u8(sources, load(indices));
}

#include "vector.h"

const struct morton_kernels twzi_morton_neon = VECTOR_KERNELS("neon", CPU_NEON);

#endif
