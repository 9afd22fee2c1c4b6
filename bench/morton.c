/* Times the Morton array calls, and each kernel behind them, against a loop of PDEP or PEXT. */
#include "../src/swizzle/cpu.h"
#include "../src/swizzle/morton/kernels.h"
#include "timing.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <twizzle/morton.h>

enum {
    CODES = 1024, /* at most 20 KiB in all, which the first-level cache holds */
    /* The extra keeps the arrays from being a multiple of 4 KiB apart, where a load is mistaken for
     * one that depends on an earlier store. */
    ROW_BYTES = CODES * 8 + 1024,
    MAX_CONTENDERS = 8,
    ROUNDS = 101,
    QUICK_ROUNDS = 11,
    CALLS = 200 /* in one timing */
};

static const char *const shape_names[MORTON_SHAPES] = {"2D 32", "2D 64", "3D 32", "3D 64"};

/* Rows 0 to 2 are coordinates, and row 3 is codes. */
struct arrays {
    _Alignas(64) uint8_t rows[4][ROW_BYTES];
};

struct job {
    enum morton_shape shape;
    bool decode;
    size_t offset; /* from 64-byte alignment */
};

#if defined(__x86_64__) || defined(_M_X64)
#include <immintrin.h>

#define PDEP_LOOPS(axes, bits, half)                                                               \
    static TARGET("bmi2") void pdep##axes##_##bits(void *codes, const void *x, const void *y,      \
                                                   const void *z, size_t axis_bytes)               \
    {                                                                                              \
        const uint##bits##_t mask = TWZ_MORTON##axes##_X##bits;                                    \
        for (size_t i = 0; i < axis_bytes / ((half) / 8); i++) {                                   \
            uint##bits##_t code = _pdep_u##bits(((const uint##half##_t *)x)[i], mask);             \
            code |= _pdep_u##bits(((const uint##half##_t *)y)[i], mask << 1);                      \
            if ((axes) == 3)                                                                       \
                code |= _pdep_u##bits(((const uint##half##_t *)z)[i], mask << 2);                  \
            ((uint##bits##_t *)codes)[i] = code;                                                   \
        }                                                                                          \
    }                                                                                              \
    static TARGET("bmi2") void pext##axes##_##bits(void *x, void *y, void *z, const void *codes,   \
                                                   size_t axis_bytes)                              \
    {                                                                                              \
        const uint##bits##_t mask = TWZ_MORTON##axes##_X##bits;                                    \
        for (size_t i = 0; i < axis_bytes / ((half) / 8); i++) {                                   \
            const uint##bits##_t code = ((const uint##bits##_t *)codes)[i];                        \
            ((uint##half##_t *)x)[i] = (uint##half##_t)_pext_u##bits(code, mask);                  \
            ((uint##half##_t *)y)[i] = (uint##half##_t)_pext_u##bits(code, mask << 1);             \
            if ((axes) == 3)                                                                       \
                ((uint##half##_t *)z)[i] = (uint##half##_t)_pext_u##bits(code, mask << 2);         \
        }                                                                                          \
    }

PDEP_LOOPS(2, 32, 16)
PDEP_LOOPS(2, 64, 32)
PDEP_LOOPS(3, 32, 16)
PDEP_LOOPS(3, 64, 32)

static const struct morton_kernels pdep_loops = {
    .name = "PDEP/PEXT",
    .encode = {pdep2_32, pdep2_64, pdep3_32, pdep3_64},
    .decode = {pext2_32, pext2_64, pext3_32, pext3_64},
};

static const struct morton_kernels *baseline(void)
{
    return twzi_cpu_features() & CPU_PDEP ? &pdep_loops : &twzi_morton_scalar;
}
#else
static const struct morton_kernels *baseline(void)
{
    return &twzi_morton_scalar;
}
#endif

/* Stands for the public calls, with their choice of a kernel. */
static const struct morton_kernels public_calls = {.name = "public"};

static void call_public(struct job job, void *x, void *y, void *z, void *codes)
{
    if (job.shape == MORTON2_32 && job.decode)
        twz_morton2_decode32_array(x, y, codes, CODES);
    else if (job.shape == MORTON2_32)
        twz_morton2_encode32_array(codes, x, y, CODES);
    else if (job.shape == MORTON2_64 && job.decode)
        twz_morton2_decode64_array(x, y, codes, CODES);
    else if (job.shape == MORTON2_64)
        twz_morton2_encode64_array(codes, x, y, CODES);
    else if (job.shape == MORTON3_32 && job.decode)
        twz_morton3_decode32_array(x, y, z, codes, CODES);
    else if (job.shape == MORTON3_32)
        twz_morton3_encode32_array(codes, x, y, z, CODES);
    else if (job.decode)
        twz_morton3_decode64_array(x, y, z, codes, CODES);
    else
        twz_morton3_encode64_array(codes, x, y, z, CODES);
}

/* Returns the seconds taken. */
static double run(const struct morton_kernels *contender, struct job job, struct arrays *arrays,
                  unsigned calls)
{
    const size_t coordinate_bytes = job.shape == MORTON2_32 || job.shape == MORTON3_32 ? 2 : 4;
    uint8_t *x = arrays->rows[0] + job.offset;
    uint8_t *y = arrays->rows[1] + job.offset;
    uint8_t *z = arrays->rows[2] + job.offset;
    uint8_t *codes = arrays->rows[3] + job.offset;
    const double start = seconds_now();
    for (unsigned i = 0; i < calls; i++) {
        if (contender == &public_calls)
            call_public(job, x, y, z, codes);
        else if (job.decode)
            contender->decode[job.shape](x, y, z, codes, CODES * coordinate_bytes);
        else
            contender->encode[job.shape](codes, x, y, z, CODES * coordinate_bytes);
    }
    return seconds_now() - start;
}

static void fill(struct arrays *arrays)
{
    uint64_t state = 1;
    for (size_t i = 0; i < sizeof *arrays; i++) {
        state = state * 6364136223846793005U + 1;
        ((uint8_t *)arrays)[i] = (uint8_t)(state >> 56);
    }
}

/* Prints one row, unless a contender's output is not that of the first, which is the baseline. */
static bool measure(const struct morton_kernels *const *contenders, size_t count, struct job job,
                    size_t rounds)
{
    struct arrays expected;
    struct arrays arrays;
    fill(&expected);
    run(contenders[0], job, &expected, 1);
    for (size_t i = 1; i < count; i++) {
        fill(&arrays);
        run(contenders[i], job, &arrays, 1);
        if (memcmp(&arrays, &expected, sizeof arrays) != 0) {
            fprintf(stderr, "%s %s: %s and %s disagree\n", shape_names[job.shape],
                    job.decode ? "decode" : "encode", contenders[i]->name, contenders[0]->name);
            return false;
        }
    }

    double seconds[ROUNDS];
    double ratios[MAX_CONTENDERS][ROUNDS];
    for (size_t round = 0; round < rounds; round++) {
        seconds[round] = run(contenders[0], job, &arrays, CALLS);
        for (size_t i = 1; i < count; i++)
            ratios[i][round] = seconds[round] / run(contenders[i], job, &arrays, CALLS);
    }
    printf("%s %s %12.2f", shape_names[job.shape], job.decode ? "decode" : "encode",
           median(seconds, rounds) * 1e9 / CALLS / CODES);
    for (size_t i = 1; i < count; i++)
        printf(" %8.2f", median(ratios[i], rounds));
    printf("\n");
    return true;
}

int main(int argc, char **argv)
{
    const bool quick = argc == 2 && strcmp(argv[1], "--quick") == 0;
    if (argc > 1 && !quick) {
        fprintf(stderr, "usage: %s [--quick]\n", argv[0]);
        return 2;
    }

    const struct morton_kernels *contenders[MAX_CONTENDERS] = {baseline(), &public_calls};
    size_t count = 2;
    for (size_t i = 0; twzi_morton_kernels[i]; i++) {
        if (!(twzi_morton_kernels[i]->cpu_features & ~twzi_cpu_features()))
            contenders[count++] = twzi_morton_kernels[i];
    }

    printf("Morton arrays of %d codes: median speed, as a multiple of the %s loop's\n", CODES,
           contenders[0]->name);
    for (size_t offset = 0; offset <= 16; offset += 16) {
        printf("\n%-12s %12s", offset ? "16 bytes off" : "aligned", "loop ns/code");
        for (size_t i = 1; i < count; i++)
            printf(" %8s", contenders[i]->name);
        printf("\n");
        for (unsigned row = 0; row < 2 * MORTON_SHAPES; row++) {
            const struct job job = {(enum morton_shape)(row / 2), row % 2 == 1, offset};
            if (!measure(contenders, count, job, quick ? QUICK_ROUNDS : ROUNDS))
                return 1;
        }
    }
    return 0;
}
