/*
 * AVX2: its shuffles do not cross the middle of a vector, so it runs two 16-byte networks at once.
 * They are neighbours in linear data, and go their own ways on the swizzled side.
 */
#include "kernel.h"

#ifdef TWZI_X86

#define KERNEL TARGET("avx2")
#define VECTOR_BITS 5
#define LEAST_GROUP_BITS 4
#define HAS_STREAMS true

#include "sse.h"

typedef __m256i vector;

#define shuffle _mm256_shuffle_epi8
#define zip_low _mm256_unpacklo_epi8
#define zip_high _mm256_unpackhi_epi8

static KERNEL ALWAYS_INLINE vector load_table(const uint8_t *table)
{
    return _mm256_broadcastsi128_si256(load_lanes(table, false));
}

static KERNEL ALWAYS_INLINE vector load(struct place place)
{
    if (place.adjacent)
        return _mm256_loadu_si256((const void *)place.first);
    if (place.triples) {
        const __m128i three = _mm_set_epi32(0, -1, -1, -1);
        return _mm256_set_m128i(_mm_maskload_epi32((const void *)place.second, three),
                                _mm_maskload_epi32((const void *)place.first, three));
    }
    return _mm256_set_m128i(load_lanes(place.second, false), load_lanes(place.first, false));
}

static KERNEL ALWAYS_INLINE void store(struct place place, vector bytes)
{
    if (place.adjacent) {
        _mm256_storeu_si256((void *)place.first, bytes);
        return;
    }
    store_lanes(place.first, _mm256_castsi256_si128(bytes), place.triples);
    store_lanes(place.second, _mm256_extracti128_si256(bytes, 1), place.triples);
}

static KERNEL ALWAYS_INLINE void stream(struct place place, vector bytes)
{
    if (place.adjacent) {
        _mm256_stream_si256((void *)place.first, bytes);
        return;
    }
    _mm_stream_si128((void *)place.first, _mm256_castsi256_si128(bytes));
    _mm_stream_si128((void *)place.second, _mm256_extracti128_si256(bytes, 1));
}

static KERNEL ALWAYS_INLINE void trade_nibbles(vector *a, vector *b)
{
    const vector differ =
        _mm256_and_si256(_mm256_xor_si256(_mm256_srli_epi64(*a, 4), *b), _mm256_set1_epi8(15));
    *a = _mm256_xor_si256(*a, _mm256_slli_epi64(differ, 4));
    *b = _mm256_xor_si256(*b, differ);
}

#include "zip.h"

#include "loop.h"

const struct kernel twzi_avx2_kernel = {
    .lane_bits = LANE_BITS,
    .vector_bits = VECTOR_BITS,
    .least_group_bits = LEAST_GROUP_BITS,
    .alignment = 1,
    .prepare = twzi_prepare_zips,
    .move = move_window,
    .end_stream = end_stream,
    .narrower = &twzi_ssse3_kernel,
};

#endif
