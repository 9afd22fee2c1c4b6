/* What the calls on whole surfaces and on regions share. */
#ifndef TWZI_CALL_H
#define TWZI_CALL_H

#include "kernels/kernel.h"

#include <twizzle/twizzle.h>

static inline const struct kernel *widest_kernel(twz_isa cap)
{
    switch (twz_isa_in_use(cap)) {
#ifdef TWZI_X86
    case TWZ_ISA_AVX512:
        return &twzi_avx512_kernel;
    case TWZ_ISA_AVX2:
        return &twzi_avx2_kernel;
    case TWZ_ISA_SSE2:
        return &twzi_ssse3_kernel;
#endif
#ifdef TWZI_NEON
    case TWZ_ISA_NEON:
        return &twzi_neon_kernel;
#endif
    default:
        return &twzi_word_kernel;
    }
}

struct buffer {
    const void *start;
    size_t size, needed;
};

static inline twz_status check_buffers(struct buffer dst, struct buffer src)
{
    if (!dst.start || !src.start)
        return TWZ_ERROR_ARGUMENT;
    if (src.size < src.needed)
        return TWZ_ERROR_SHORT_SOURCE;
    if (dst.size < dst.needed)
        return TWZ_ERROR_SHORT_DESTINATION;
    const uintptr_t to = (uintptr_t)dst.start;
    const uintptr_t from = (uintptr_t)src.start;
    return to - from < src.needed || from - to < dst.needed ? TWZ_ERROR_OVERLAP : TWZ_OK;
}

#endif
