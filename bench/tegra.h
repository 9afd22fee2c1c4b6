/* The peer tegra_swizzle, from a shared library that was built elsewhere with its C interface. */
#ifndef BENCH_TEGRA_H
#define BENCH_TEGRA_H

#include <stdbool.h>
#include <twizzle/twizzle.h>

struct tegra_block {
    uint32_t width, height, depth;
};

typedef void tegra_function(uint32_t width, uint32_t height, uint32_t depth, const uint8_t *src,
                            size_t src_size, uint8_t *dst, size_t dst_size,
                            struct tegra_block block, uint32_t block_height_gobs,
                            uint32_t element_bytes, uint32_t mips, uint32_t layers);

struct tegra {
    tegra_function *swizzle, *unswizzle;
};

/* On failure it says why on stderr. */
bool tegra_load(struct tegra *tegra, const char *path);

#endif
