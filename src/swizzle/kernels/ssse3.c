/* SSSE3: 16 bytes at a time. */
#include "kernel.h"

#ifdef TWZI_X86

#define KERNEL TARGET("ssse3")
#define VECTOR_BITS 4
#define LEAST_GROUP_BITS 3
#define HAS_STREAMS true

#include "sse.h"

typedef __m128i vector;

#define shuffle _mm_shuffle_epi8
#define zip_low _mm_unpacklo_epi8
#define zip_high _mm_unpackhi_epi8

static KERNEL ALWAYS_INLINE vector load_table(const uint8_t *table)
{
    return load_lanes(table, false);
}

static KERNEL ALWAYS_INLINE vector load(struct place place)
{
    return load_lanes(place.first, place.triples);
}

static KERNEL ALWAYS_INLINE void store(struct place place, vector bytes)
{
    store_lanes(place.first, bytes, place.triples);
}

static KERNEL ALWAYS_INLINE void stream(struct place place, vector bytes)
{
    _mm_stream_si128((void *)place.first, bytes);
}

static KERNEL ALWAYS_INLINE void trade_nibbles(vector *a, vector *b)
{
    const vector differ =
        _mm_and_si128(_mm_xor_si128(_mm_srli_epi64(*a, 4), *b), _mm_set1_epi8(15));
    *a = _mm_xor_si128(*a, _mm_slli_epi64(differ, 4));
    *b = _mm_xor_si128(*b, differ);
}

#include "zip.h"

#include "loop.h"

const struct kernel twzi_ssse3_kernel = {
    .lane_bits = LANE_BITS,
    .vector_bits = VECTOR_BITS,
    .least_group_bits = LEAST_GROUP_BITS,
    .alignment = 1,
    .prepare = twzi_prepare_zips,
    .move = move_window,
    .end_stream = end_stream,
    .narrower = &twzi_word_kernel,
};

#endif
