#include "baseline.h"

#include <string.h>

static bool find_masks(struct baseline_mip *mip, const twz_pattern *pattern)
{
    uint32_t next_x = 1;
    uint32_t next_y = 1;
    mip->x_mask = SIZE_MAX << pattern->count;
    mip->y_mask = 0;
    for (uint32_t bit = 0; bit < pattern->count; bit++) {
        const twz_term term = pattern->terms[bit];
        if (term.x == next_x && !term.y) {
            mip->x_mask |= (size_t)1 << bit;
            next_x *= 2;
        } else if (term.y == next_y && !term.x) {
            mip->y_mask |= (size_t)1 << bit;
            next_y *= 2;
        } else {
            return false;
        }
    }
    return !pattern->invert;
}

bool baseline_prepare(struct baseline *baseline, const twz_surface *surface)
{
    baseline->mip_count = surface->mips ? surface->mips : 1;
    for (uint32_t number = 0; number < baseline->mip_count; number++) {
        struct baseline_mip *mip = &baseline->mips[number];
        twz_tiling tiling;
        twz_mip info;
        if (twz_get_tiling(surface, number, &tiling) != TWZ_OK ||
            twz_get_mip(surface, number, 0, &info) != TWZ_OK || tiling.turn_bits ||
            !find_masks(mip, &tiling.pattern))
            return false;
        mip->bits = tiling.bits;
        mip->nibble_order = surface->layout == TWZ_LAYOUT_GAMECUBE;
        mip->width = info.width_elements * surface->bits / tiling.bits;
        mip->height = info.height_elements;
        mip->tile_row = (size_t)tiling.tiles_across << tiling.pattern.count;
        mip->linear_offset = info.linear_offset;
        mip->swizzled_offset = info.swizzled_offset;
    }
    return true;
}

static inline __attribute__((always_inline)) void
copy_element(uint8_t *dst, size_t to, const uint8_t *src, size_t from, size_t bits)
{
    if (bits > 4) {
        memcpy(dst + to * (bits / 8), src + from * (bits / 8), bits / 8);
        return;
    }
    const unsigned nibble = (unsigned)src[from / 2] >> from % 2 * 4 & 15;
    dst[to / 2] = (uint8_t)((dst[to / 2] & 0xf0U >> to % 2 * 4) | nibble << to % 2 * 4);
}

static inline __attribute__((always_inline)) void
walk(struct baseline_mip mip, bool swizzling, uint8_t *dst, const uint8_t *src, size_t bits)
{
    size_t linear = 0;
    size_t tile_row = 0;
    size_t y_part = 0;
    for (uint32_t y = 0; y < mip.height; y++) {
        size_t x_part = 0;
        for (uint32_t x = 0; x < mip.width; x++, linear++) {
            const size_t order = bits == 4 ? mip.nibble_order : 0;
            const size_t there = (tile_row + y_part + x_part) ^ order;
            const size_t here = linear ^ order;
            copy_element(dst, swizzling ? there : here, src, swizzling ? here : there, bits);
            x_part = (x_part - mip.x_mask) & mip.x_mask;
        }
        linear += bits == 4 ? linear % 2 : 0;
        y_part = (y_part - mip.y_mask) & mip.y_mask;
        tile_row += y_part ? 0 : mip.tile_row;
    }
}

static inline __attribute__((always_inline)) void
walk_any_size(const struct baseline_mip *mip, bool swizzling, uint8_t *dst, const uint8_t *src)
{
    if (mip->bits == 32)
        walk(*mip, swizzling, dst, src, 32);
    else if (mip->bits == 4)
        walk(*mip, swizzling, dst, src, 4);
    else if (mip->bits == 8)
        walk(*mip, swizzling, dst, src, 8);
    else if (mip->bits == 16)
        walk(*mip, swizzling, dst, src, 16);
    else if (mip->bits == 24)
        walk(*mip, swizzling, dst, src, 24);
    else if (mip->bits == 64)
        walk(*mip, swizzling, dst, src, 64);
    else
        walk(*mip, swizzling, dst, src, 128);
}

void baseline_run(const struct baseline *baseline, bool swizzling, uint8_t *dst, const uint8_t *src)
{
    for (uint32_t number = 0; number < baseline->mip_count; number++) {
        const struct baseline_mip *mip = &baseline->mips[number];
        if (swizzling)
            walk_any_size(mip, true, dst + mip->swizzled_offset, src + mip->linear_offset);
        else
            walk_any_size(mip, false, dst + mip->linear_offset, src + mip->swizzled_offset);
    }
}
