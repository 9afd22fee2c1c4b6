#include "cpu.h"

#include "compiler.h"

#include <stdbool.h>
#include <twizzle/twizzle.h>

#ifdef TWZI_X86

#ifdef __GNUC__
#include <cpuid.h>
#define LOAD_RELAXED(variable) __atomic_load_n(&(variable), __ATOMIC_RELAXED)
#define STORE_RELAXED(variable, value) __atomic_store_n(&(variable), value, __ATOMIC_RELAXED)
#else
#define LOAD_RELAXED(variable) (*(volatile unsigned *)&(variable))
#define STORE_RELAXED(variable, value) (*(volatile unsigned *)&(variable) = (value))
#endif

struct leaf {
    unsigned a, b, c, d;
};

static struct leaf read_leaf(unsigned number)
{
    struct leaf leaf = {0, 0, 0, 0};
#ifdef __GNUC__
    __cpuid_count(number, 0, leaf.a, leaf.b, leaf.c, leaf.d);
#else
    __cpuidex((int *)&leaf, (int)number, 0);
#endif
    return leaf;
}

/* The registers that the operating system keeps across a task switch. */
static unsigned saved_registers(void)
{
#ifdef __GNUC__
    unsigned low = 0;
    unsigned high = 0;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#else
    return (unsigned)_xgetbv(0);
#endif
}

static bool has_all(unsigned word, unsigned bits)
{
    return (word & bits) == bits;
}

static bool is_amd_before_zen3(struct leaf vendor, struct leaf version)
{
    const bool amd = vendor.b == 0x68747541 /* "Auth" */ || vendor.b == 0x6f677948 /* "Hygo" */;
    const unsigned family = (version.a >> 8 & 15) + (version.a >> 20 & 255);
    return amd && family < 0x19;
}

static COLD NEVER_INLINE unsigned ask_cpu(void)
{
    const struct leaf vendor = read_leaf(0);
    const struct leaf basic = read_leaf(1);
    const struct leaf extended = vendor.a >= 7 ? read_leaf(7) : (struct leaf){0, 0, 0, 0};
    const unsigned saved = has_all(basic.c, 1U << 27) ? saved_registers() : 0;
    const bool avx2 = has_all(saved, 0x06) && has_all(extended.b, 1U << 5);
    const bool avx512 = avx2 && has_all(saved, 0xe0) && has_all(extended.c, 1U << 1) &&
                        has_all(extended.b, 1U << 16 | 1U << 30 | 1U << 31);
    const bool pdep = has_all(extended.b, 1U << 8);

    unsigned features = CPU_KNOWN;
    features |= has_all(basic.c, 1U << 9) ? CPU_SSSE3 : 0U;
    features |= has_all(basic.c, 1U << 1) ? CPU_CLMUL : 0U;
    features |= avx2 ? CPU_AVX2 : 0U;
    features |= avx512 ? CPU_AVX512 : 0U;
    features |= has_all(extended.c, 1U << 8) ? CPU_GFNI : 0U;
    features |= avx2 && has_all(extended.c, 1U << 10) ? CPU_VECTOR_CLMUL : 0U;
    features |= pdep ? CPU_PDEP : 0U;
    features |= pdep && !is_amd_before_zen3(vendor, basic) ? CPU_FAST_PDEP : 0U;
    return features;
}

unsigned twzi_cpu_features(void)
{
    /* CPUID takes microseconds in a virtual machine. Threads that race store the same value. */
    static unsigned remembered;
    unsigned features = LOAD_RELAXED(remembered);
    if (!features) {
        features = ask_cpu();
        STORE_RELAXED(remembered, features);
    }
    return features;
}

#else

unsigned twzi_cpu_features(void)
{
#ifdef TWZI_NEON
    return CPU_KNOWN | CPU_NEON;
#else
    return CPU_KNOWN;
#endif
}

#endif

twz_isa twz_isa_in_use(twz_isa cap)
{
    const unsigned features = twzi_cpu_features();
    if (features & CPU_NEON)
        return cap == TWZ_ISA_BEST || cap == TWZ_ISA_NEON ? TWZ_ISA_NEON : TWZ_ISA_SCALAR;
    if (cap == TWZ_ISA_BEST)
        cap = TWZ_ISA_AVX512;
    if (cap > TWZ_ISA_AVX512)
        return TWZ_ISA_SCALAR;
    if (cap >= TWZ_ISA_AVX512 && features & CPU_AVX512)
        return TWZ_ISA_AVX512;
    if (cap >= TWZ_ISA_AVX2 && features & CPU_AVX2)
        return TWZ_ISA_AVX2;
    return cap >= TWZ_ISA_SSE2 && features & CPU_SSSE3 ? TWZ_ISA_SSE2 : TWZ_ISA_SCALAR;
}

const char *twz_isa_name(twz_isa isa)
{
    static const char *const names[] = {"best", "scalar", "sse2", "avx2", "avx512", "neon"};
    return (size_t)isa < COUNT_OF(names) ? names[isa] : NULL;
}
