/* The public array calls: each picks a kernel. */
#include "../cpu.h"
#include "kernels.h"

#include <twizzle/morton.h>

/* There is no PDEP kernel: a CPU that has PDEP has AVX2 too, which is faster. */
const struct morton_kernels *const twzi_morton_kernels[] = {
#ifdef TWZI_X86
    &twzi_morton_avx512, &twzi_morton_avx2,
    &twzi_morton_ssse3,
#endif
#ifdef TWZI_NEON
    &twzi_morton_neon,
#endif
    &twzi_morton_scalar, NULL,
};

static const struct morton_kernels *kernels_for(size_t axis_bytes)
{
    const unsigned missing = ~twzi_cpu_features();
    for (const struct morton_kernels *const *kernels = twzi_morton_kernels; *kernels; kernels++) {
        if (!((*kernels)->cpu_features & missing) && (*kernels)->min_axis_bytes <= axis_bytes)
            return *kernels;
    }
    return &twzi_morton_scalar;
}

void twz_morton2_encode32_array(uint32_t *codes, const uint16_t *x, const uint16_t *y, size_t count)
{
    kernels_for(count * sizeof *x)->encode[MORTON2_32](codes, x, y, NULL, count * sizeof *x);
}

void twz_morton2_decode32_array(uint16_t *x, uint16_t *y, const uint32_t *codes, size_t count)
{
    kernels_for(count * sizeof *x)->decode[MORTON2_32](x, y, NULL, codes, count * sizeof *x);
}

void twz_morton2_encode64_array(uint64_t *codes, const uint32_t *x, const uint32_t *y, size_t count)
{
    kernels_for(count * sizeof *x)->encode[MORTON2_64](codes, x, y, NULL, count * sizeof *x);
}

void twz_morton2_decode64_array(uint32_t *x, uint32_t *y, const uint64_t *codes, size_t count)
{
    kernels_for(count * sizeof *x)->decode[MORTON2_64](x, y, NULL, codes, count * sizeof *x);
}

void twz_morton3_encode32_array(uint32_t *codes, const uint16_t *x, const uint16_t *y,
                                const uint16_t *z, size_t count)
{
    kernels_for(count * sizeof *x)->encode[MORTON3_32](codes, x, y, z, count * sizeof *x);
}

void twz_morton3_decode32_array(uint16_t *x, uint16_t *y, uint16_t *z, const uint32_t *codes,
                                size_t count)
{
    kernels_for(count * sizeof *x)->decode[MORTON3_32](x, y, z, codes, count * sizeof *x);
}

void twz_morton3_encode64_array(uint64_t *codes, const uint32_t *x, const uint32_t *y,
                                const uint32_t *z, size_t count)
{
    kernels_for(count * sizeof *x)->encode[MORTON3_64](codes, x, y, z, count * sizeof *x);
}

void twz_morton3_decode64_array(uint32_t *x, uint32_t *y, uint32_t *z, const uint64_t *codes,
                                size_t count)
{
    kernels_for(count * sizeof *x)->decode[MORTON3_64](x, y, z, codes, count * sizeof *x);
}
