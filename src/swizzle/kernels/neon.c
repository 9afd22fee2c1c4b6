/* NEON on AArch64: 16 bytes at a time. */
#include "kernel.h"

#ifdef TWZI_NEON

#include <arm_neon.h>
#include <string.h>

#define KERNEL
#define VECTOR_BITS 4
#define LEAST_GROUP_BITS 3
#define HAS_STREAMS false

typedef uint8x16_t vector;

#define load_table vld1q_u8
#define shuffle vqtbl1q_u8
#define zip_low vzip1q_u8
#define zip_high vzip2q_u8
#define stream store

static ALWAYS_INLINE vector load(struct place place)
{
    if (!place.triples)
        return vld1q_u8(place.first);
    uint32_t last = 0;
    memcpy(&last, place.first + 8, 4);
    return vcombine_u8(vld1_u8(place.first), vcreate_u8(last));
}

static ALWAYS_INLINE void store(struct place place, vector bytes)
{
    if (!place.triples) {
        vst1q_u8(place.first, bytes);
        return;
    }
    const uint32_t last = vgetq_lane_u32(vreinterpretq_u32_u8(bytes), 2);
    vst1_u8(place.first, vget_low_u8(bytes));
    memcpy(place.first + 8, &last, 4);
}

static ALWAYS_INLINE void trade_nibbles(vector *a, vector *b)
{
    const vector old_a = *a;
    *a = vsliq_n_u8(old_a, *b, 4);
    *b = vsriq_n_u8(*b, old_a, 4);
}

#include "zip.h"

#include "loop.h"

const struct kernel twzi_neon_kernel = {
    .lane_bits = LANE_BITS,
    .vector_bits = VECTOR_BITS,
    .least_group_bits = LEAST_GROUP_BITS,
    .alignment = 1,
    .prepare = twzi_prepare_zips,
    .move = move_window,
    .narrower = &twzi_word_kernel,
};

#endif
