/* Byte orders by x86's shuffle, which compilers cannot reach from an order that is data. */
#include "fields.h"

#ifdef TWZI_X86
#include <immintrin.h>

TARGET("ssse3")
static size_t pick_ssse3(uint8_t *to, unsigned to_bytes, const uint8_t *from, unsigned from_bytes,
                         const uint8_t picks[4], size_t count)
{
    uint8_t order[16] = {0}, ones[16] = {0};
    for (unsigned pixel = 0, at = 0; pixel < 4; pixel++) {
        for (unsigned i = 0; i < to_bytes; i++, at++) {
            order[at] = (uint8_t)(picks[i] < PICK_ZERO ? pixel * from_bytes + picks[i] : PICK_ZERO);
            ones[at] = picks[i] == PICK_ONES ? 0xFF : 0;
        }
    }
    const __m128i shuffle = _mm_loadu_si128((const __m128i *)order);
    const __m128i set = _mm_loadu_si128((const __m128i *)ones);

    /* A step moves four pixels but touches 16 bytes on each side, which must lie in the row. */
    const size_t reach = (size_t)divide_up(16, min_u32(to_bytes, from_bytes));
    const size_t end = count < reach ? 0 : (count - reach) / 4 * 4 + 4;
    UNROLLED
    for (size_t done = 0; done < end; done += 4) {
        const __m128i pixels = _mm_loadu_si128((const __m128i *)(from + done * from_bytes));
        _mm_storeu_si128((__m128i *)(to + done * to_bytes),
                         _mm_or_si128(_mm_shuffle_epi8(pixels, shuffle), set));
    }
    return end;
}
#endif

size_t twzi_pick_bytes(uint8_t *to, unsigned to_bytes, const uint8_t *from, unsigned from_bytes,
                       const uint8_t picks[4], size_t count, twz_isa isa)
{
#ifdef TWZI_X86
    if (isa != TWZ_ISA_SCALAR)
        return pick_ssse3(to, to_bytes, from, from_bytes, picks, count);
#else
    (void)to, (void)to_bytes, (void)from, (void)from_bytes, (void)picks, (void)count, (void)isa;
#endif
    return 0;
}
