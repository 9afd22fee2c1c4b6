/* AVX-512 with VBMI: each round is one two-source byte permute per vector, across all 64 lanes. */
#include "kernel.h"

#ifdef TWZI_X86

#include <immintrin.h>

#define KERNEL TARGET("avx512f,avx512bw,avx512vbmi")
#define LANE_BITS 6
#define VECTOR_BITS 6
#define LEAST_GROUP_BITS 0
#define HAS_STREAMS true
#define HAS_WHOLE_LINES

typedef __m512i vector;

struct shuffles {
    vector indices[2 * MAX_ROUNDS]; /* for the lower and the upper vector of each round's pairs */
};

static KERNEL ALWAYS_INLINE vector bytes_of(unsigned value)
{
    return _mm512_set1_epi8((char)value);
}

static KERNEL ALWAYS_INLINE vector lane_numbers(void)
{
    return _mm512_set_epi64(0x3f3e3d3c3b3a3938, 0x3736353433323130, 0x2f2e2d2c2b2a2928,
                            0x2726252423222120, 0x1f1e1d1c1b1a1918, 0x1716151413121110,
                            0x0f0e0d0c0b0a0908, 0x0706050403020100);
}

/* Triples are loaded and stored close together, where the network counts 4 lanes for each. */
static KERNEL vector read_triples(vector indices)
{
    const vector triple = _mm512_and_si512(_mm512_srli_epi16(indices, 2), bytes_of(15));
    return _mm512_sub_epi8(indices, triple);
}

static KERNEL vector write_triples(vector indices)
{
    const vector used =
        _mm512_set_epi64(0, 0, 0x3e3d3c3a39383635, 0x343231302e2d2c2a, 0x2928262524222120,
                         0x1e1d1c1a19181615, 0x141211100e0d0c0a, 0x0908060504020100);
    return _mm512_permutexvar_epi8(used, indices);
}

static KERNEL void prepare(struct moves *moves)
{
    const struct network *network = &moves->network;
    vector order = _mm512_setzero_si512();
    UNROLLED
    for (unsigned bit = 0; bit < LANE_BITS; bit++)
        order = _mm512_or_si512(
            order, _mm512_maskz_set1_epi8(lanes_with_bit(bit), (char)(1 << network->order[bit])));
    if (!network->rounds)
        _mm512_storeu_si512(moves->tables[0], (moves->form == FORM_TRIPLES)
                                                  ? write_triples(read_triples(order))
                                                  : order);

    for (unsigned round = 0; round < network->rounds; round++) {
        const bool last = round + 1 == network->rounds;
        const vector lanes = last ? order : lane_numbers();
        const vector leaving = bytes_of(1U << network->leaving[round]);
        /* Bit 6 of an index picks the second source. */
        vector indices = _mm512_mask_add_epi8(lanes, _mm512_test_epi8_mask(lanes, leaving), lanes,
                                              _mm512_sub_epi8(bytes_of(64), leaving));
        for (unsigned upper = 0; upper < 2; upper++) {
            vector table =
                (moves->form == FORM_TRIPLES) && round == 0 ? read_triples(indices) : indices;
            table = (moves->form == FORM_TRIPLES) && last ? write_triples(table) : table;
            _mm512_storeu_si512(moves->tables[2 * round + upper], table);
            indices = _mm512_or_si512(indices, leaving);
        }
    }
}

static KERNEL ALWAYS_INLINE struct shuffles load_shuffles(const struct moves *moves,
                                                          unsigned rounds)
{
    const unsigned count = rounds ? 2 * rounds : 1;
    struct shuffles shuffles;
    UNROLLED
    for (unsigned i = 0; i < count; i++)
        shuffles.indices[i] = _mm512_loadu_si512(moves->tables[i]);
    return shuffles;
}

static KERNEL ALWAYS_INLINE void rearrange(vector *vectors, unsigned rounds,
                                           const struct shuffles *shuffles, bool plain)
{
    if (!rounds && !plain)
        vectors[0] = _mm512_permutexvar_epi8(shuffles->indices[0], vectors[0]);
    UNROLLED
    for (size_t round = 0; round < rounds; round++) {
        UNROLLED
        for (unsigned pair = 0; pair < (1U << rounds) / 2; pair++) {
            vector *lower = &vectors[lower_of_pair(pair, round)];
            vector *upper = lower + (1U << round);
            const vector a = *lower;
            *lower = _mm512_permutex2var_epi8(a, shuffles->indices[2 * round], *upper);
            *upper = _mm512_permutex2var_epi8(a, shuffles->indices[2 * round + 1], *upper);
        }
    }
}

static KERNEL ALWAYS_INLINE vector load(struct place place)
{
    if (place.mask)
        return _mm512_maskz_loadu_epi8(*place.mask, place.first);
    if (!place.triples)
        return _mm512_loadu_si512(place.first);
    return _mm512_inserti32x4(_mm512_castsi256_si512(_mm256_loadu_si256((const void *)place.first)),
                              _mm_loadu_si128((const void *)(place.first + 32)), 2);
}

static KERNEL ALWAYS_INLINE void store(struct place place, vector bytes)
{
    if (place.mask) {
        _mm512_mask_storeu_epi8(place.first, *place.mask, bytes);
        return;
    }
    if (!place.triples) {
        _mm512_storeu_si512(place.first, bytes);
        return;
    }
    _mm256_storeu_si256((void *)place.first, _mm512_castsi512_si256(bytes));
    _mm_storeu_si128((void *)(place.first + 32), _mm512_extracti32x4_epi32(bytes, 2));
}

static KERNEL ALWAYS_INLINE void stream(struct place place, vector bytes)
{
    if (!place.triples) {
        _mm512_stream_si512((void *)place.first, bytes);
        return;
    }
    _mm_stream_si128((void *)place.first, _mm512_castsi512_si128(bytes));
    _mm_stream_si128((void *)(place.first + 16), _mm512_extracti32x4_epi32(bytes, 1));
    _mm_stream_si128((void *)(place.first + 32), _mm512_extracti32x4_epi32(bytes, 2));
}

static KERNEL ALWAYS_INLINE vector joiner(unsigned head)
{
    return _mm512_add_epi8(lane_numbers(), bytes_of(head));
}

#define join _mm512_permutex2var_epi8

static KERNEL ALWAYS_INLINE void store_head(uint8_t *to, vector bytes, unsigned head)
{
    _mm512_mask_storeu_epi8(to, UINT64_MAX >> (64 - head), bytes);
}

static KERNEL ALWAYS_INLINE void store_tail(uint8_t *to, vector bytes, unsigned head)
{
    _mm512_mask_storeu_epi8(to, ~(UINT64_MAX >> (64 - head)), bytes);
}

static KERNEL ALWAYS_INLINE vector shear(vector bytes, unsigned group, unsigned own)
{
    const vector same_in_every_group = _mm512_xor_si512(lane_numbers(), bytes_of(own));
    return _mm512_permutexvar_epi8(_mm512_xor_si512(same_in_every_group, bytes_of(group)), bytes);
}

static KERNEL ALWAYS_INLINE void trade_nibbles(vector *a, vector *b)
{
    enum {
        FIRST_PICKS = 0xca /* the second operand's bit where the first is set, else the third's */
    };
    const vector low = bytes_of(0x0f);
    const vector high_of_a = _mm512_srli_epi64(*a, 4);
    *a = _mm512_ternarylogic_epi64(low, *a, _mm512_slli_epi64(*b, 4), FIRST_PICKS);
    *b = _mm512_ternarylogic_epi64(low, high_of_a, *b, FIRST_PICKS);
}

static KERNEL void end_stream(void)
{
    _mm_sfence();
}

#include "loop.h"

const struct kernel twzi_avx512_kernel = {
    .lane_bits = LANE_BITS,
    .vector_bits = VECTOR_BITS,
    .least_group_bits = LEAST_GROUP_BITS,
    .has_masks = true,
    .alignment = 1,
    .prepare = prepare,
    .move = move_window,
    .end_stream = end_stream,
    .narrower = &twzi_avx2_kernel,
};

#endif
