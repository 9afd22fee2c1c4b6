/* Arrays on 128-bit vectors. */
#include "../cpu.h"
#include "kernels.h"

#ifdef TWZI_X86

#include "tables.h"

#include <immintrin.h>

#define VECTOR_TARGET TARGET("ssse3")
#define STEP static ALWAYS_INLINE VECTOR_TARGET
#define VECTOR_BYTES 16
#define LANE_BYTES 16

typedef __m128i vector;

struct pair {
    vector first, second;
};

#define load(from) _mm_loadu_si128((const vector *)(from))
#define store(to, v) _mm_storeu_si128((vector *)(to), v)
#define repeat(bits) _mm_set1_epi64x((int64_t)(bits))
#define both _mm_and_si128
#define either _mm_or_si128
#define differ _mm_xor_si128
#define shift_up4(v) _mm_slli_epi16(v, 4)
#define shift_down4(v) _mm_srli_epi16(v, 4)
#define shuffle _mm_shuffle_epi8
#define add_bytes _mm_add_epi8
#define zip_low _mm_unpacklo_epi8
#define zip_high _mm_unpackhi_epi8
#define load_lane load

#include "pshufb.h"
#include "vector.h"

const struct morton_kernels twzi_morton_ssse3 = VECTOR_KERNELS("ssse3", CPU_SSSE3);

#endif
