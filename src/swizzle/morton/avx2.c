/* Arrays on 256-bit vectors, whose byte shuffles stay within two lanes. */
#include "../cpu.h"
#include "kernels.h"

#ifdef TWZI_X86

#include "tables.h"

#include <immintrin.h>

#define VECTOR_TARGET TARGET("avx2")
#define STEP static ALWAYS_INLINE VECTOR_TARGET
#define VECTOR_BYTES 32
#define LANE_BYTES 16

typedef __m256i vector;

struct pair {
    vector first, second;
};

#define load(from) _mm256_loadu_si256((const vector *)(from))
#define store(to, v) _mm256_storeu_si256((vector *)(to), v)
#define repeat(bits) _mm256_set1_epi64x((int64_t)(bits))
#define both _mm256_and_si256
#define either _mm256_or_si256
#define differ _mm256_xor_si256
#define shift_up4(v) _mm256_slli_epi16(v, 4)
#define shift_down4(v) _mm256_srli_epi16(v, 4)
#define shuffle _mm256_shuffle_epi8
#define add_bytes _mm256_add_epi8
#define zip_low _mm256_unpacklo_epi8
#define zip_high _mm256_unpackhi_epi8
#define load_lane(from) _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(from)))

STEP struct pair load_pair(const uint8_t *from)
{
    const __m128i *lanes = (const __m128i *)from;
    return (struct pair){_mm256_loadu2_m128i(lanes + 2, lanes),
                         _mm256_loadu2_m128i(lanes + 3, lanes + 1)};
}

STEP void store_pair(uint8_t *to, struct pair pair)
{
    store(to, _mm256_permute2x128_si256(pair.first, pair.second, 0x20));
    store(to + 32, _mm256_permute2x128_si256(pair.first, pair.second, 0x31));
}

#include "pshufb.h"
#include "vector.h"

const struct morton_kernels twzi_morton_avx2 = VECTOR_KERNELS("avx2", CPU_AVX2);

#endif
