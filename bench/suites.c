#include "suites.h"

#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)
#define PEERS (1U << BASELINE | 1U << TEGRA)

static const uint32_t squares[][2] = {{32, 32},     {64, 64},     {128, 128},   {256, 256},
                                      {512, 512},   {1024, 1024}, {2048, 2048}, {4096, 4096},
                                      {8192, 8192}, {0, 0}};
static const uint32_t odd_sizes[][2] = {{504, 156}, {1920, 1080}, {0, 0}};
static const uint32_t chains[][2] = {{256, 256}, {2048, 2048}, {0, 0}};
static const uint32_t tile[][2] = {{8, 8}, {0, 0}};

const struct suite suites[] = {
    {"tile", "one 8x8 tile", tile, .most_bytes = KIB, .wanted = PEERS | 1U << KEPT_PLAN},
    {"small", "under 64 KiB", squares, .most_bytes = 64 * KIB - 1, .wanted = PEERS},
    {"medium", "64 to 256 KiB", squares, 64 * KIB, 256 * KIB, .wanted = PEERS},
    {"between", "over 256 KiB, under 1 MiB", squares, 256 * KIB + 1, MIB - 1, .wanted = PEERS},
    {"large", "1 MiB and up", squares, MIB, 256 * MIB, .wanted = PEERS},
    {"off16", "1 MiB and up, both buffers 16 bytes off", squares, MIB, 256 * MIB, 16,
     .wanted = 1U << TEGRA},
    {"avx2", "1 MiB and up, capped at AVX2", squares, MIB, 256 * MIB, .isa = TWZ_ISA_AVX2},
    {"odd", "odd sizes", odd_sizes, .most_bytes = 256 * MIB, .wanted = PEERS | 1U << NEIGHBOUR},
    {"mips", "full mip chains", chains, .most_bytes = 256 * MIB, .mips = true, .wanted = PEERS},
};

const size_t suite_count = sizeof suites / sizeof suites[0];

bool make_case(struct bench_case *which, const struct suite *suite, twz_layout layout,
               uint32_t bits, const uint32_t size[2])
{
    /* From 64 bits up, an element is a compressed block. */
    const uint32_t block = bits >= 64 ? 4 : 1;
    *which = (struct bench_case){
        .surface = {.layout = layout,
                    .width = size[0],
                    .height = size[1],
                    .element_width = block,
                    .element_height = block,
                    .bits = bits,
                    .mips = 1,
                    .isa = suite->isa},
        .misalignment = suite->misalignment,
        .wanted = suite->wanted,
    };
    twz_surface *surface = &which->surface;
    if (suite->sizes == tile)
        surface->element_width = surface->element_height = 1;
    if (suite->mips) {
        surface->mips = (uint32_t)__builtin_ctz(size[0]) + (layout == TWZ_LAYOUT_3DS ? -2U : 1U);
    }
    const size_t bytes = twz_linear_size(surface);
    if (suite->sizes == tile && twz_swizzled_size(surface) != bytes)
        return false;
    return bytes && bytes >= suite->least_bytes && bytes <= suite->most_bytes;
}
