/* Arrays on 512-bit vectors: VBMI moves the bytes and GFNI the bits. */
#include "../cpu.h"
#include "kernels.h"

#ifdef TWZI_X86

#include "tables.h"

#include <immintrin.h>

#define VECTOR_TARGET TARGET("avx512f,avx512bw,avx512vbmi,gfni")
#define STEP static ALWAYS_INLINE VECTOR_TARGET
#define VECTOR_BYTES 64
#define LANE_BYTES 64

typedef __m512i vector;

struct pair {
    vector first, second;
};

#define load(from) _mm512_loadu_si512((const vector *)(from))
#define store(to, v) _mm512_storeu_si512((vector *)(to), v)
#define repeat(bits) _mm512_set1_epi64((int64_t)(bits))
#define both _mm512_and_si512
#define either _mm512_or_si512
#define differ _mm512_xor_si512
#define shift_up4(v) _mm512_slli_epi16(v, 4)
#define shift_down4(v) _mm512_srli_epi16(v, 4)

STEP vector move_bits(vector v, const struct bit_moves *moves)
{
    return _mm512_gf2p8affine_epi64_epi8(v, repeat(moves->matrix), 0);
}

STEP vector pick(vector v, const uint8_t *indices)
{
    return _mm512_permutexvar_epi8(load(indices), v);
}

STEP vector pick_from_pair(struct pair pair, const uint8_t *indices)
{
    return _mm512_permutex2var_epi8(pair.first, load(indices), pair.second);
}

#define IN_TURN(n, size) ((n) / 2 + (n) % 2 * (size))

STEP struct pair zip(vector even, vector odd)
{
    static const uint8_t in_turn[128] = {EACH64(IN_TURN, 0, 64), EACH64(IN_TURN, 64, 64)};
    const struct pair sources = {even, odd};
    return (struct pair){pick_from_pair(sources, in_turn), pick_from_pair(sources, in_turn + 64)};
}

#include "vector.h"

const struct morton_kernels twzi_morton_avx512 = VECTOR_KERNELS("avx512", CPU_AVX512 | CPU_GFNI);

#endif
