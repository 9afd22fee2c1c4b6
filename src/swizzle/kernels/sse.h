/* Loads and stores of one lane set, for the SSSE3 and AVX2 kernels. */
#include <immintrin.h>
#include <string.h>

static KERNEL ALWAYS_INLINE __m128i load_lanes(const uint8_t *from, bool triples)
{
    if (!triples)
        return _mm_loadu_si128((const void *)from);
    int last = 0;
    memcpy(&last, from + 8, 4);
    return _mm_unpacklo_epi64(_mm_loadl_epi64((const void *)from), _mm_cvtsi32_si128(last));
}

static KERNEL ALWAYS_INLINE void store_lanes(uint8_t *to, __m128i bytes, bool triples)
{
    if (!triples) {
        _mm_storeu_si128((void *)to, bytes);
        return;
    }
    const int last = _mm_cvtsi128_si32(_mm_srli_si128(bytes, 8));
    _mm_storel_epi64((void *)to, bytes);
    memcpy(to + 8, &last, 4);
}

static KERNEL void end_stream(void)
{
    _mm_sfence();
}
