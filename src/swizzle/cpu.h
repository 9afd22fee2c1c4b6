/* What this CPU can do. */
#ifndef TWZI_CPU_H
#define TWZI_CPU_H

enum {
    CPU_KNOWN = 1 << 0, /* always set */
    CPU_SSSE3 = 1 << 1,
    CPU_AVX2 = 1 << 2,
    CPU_AVX512 = 1 << 3, /* F, BW, VL and VBMI */
    CPU_GFNI = 1 << 4,
    CPU_CLMUL = 1 << 5,
    CPU_VECTOR_CLMUL = 1 << 6,
    CPU_PDEP = 1 << 7,
    CPU_FAST_PDEP = 1 << 8, /* AMD before Zen 3 has it in microcode, at hundreds of cycles */
    CPU_NEON = 1 << 9
};

unsigned twzi_cpu_features(void);

#endif
