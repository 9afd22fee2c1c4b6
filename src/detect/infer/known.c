/* Trying each named layout with each set of its options. */
#include "inquiry.h"

enum {
    SAMPLES = 32,
    MOST_GOBS = 32,
    MOST_TILE_MODE = 16,
    PIPE_BANKS = 8
};

/* Spares most wrong layouts a pass over the whole surface. */
static bool samples_agree(const struct inquiry *inquiry, const twz_surface *surface)
{
    const uint32_t *extent = inquiry->extent;
    for (unsigned i = 1; i <= SAMPLES && surface->bits >= 8; i++) {
        const uint64_t dice = scramble(i);
        const twz_position at = {.x = (uint32_t)(dice % extent[0]),
                                 .y = (uint32_t)((dice >> 20) % extent[1]),
                                 .z = (uint32_t)((dice >> 40) % extent[2])};
        const size_t row = (size_t)at.z * extent[1] + (surface->flip ? extent[1] - 1 - at.y : at.y);
        uint64_t address;
        if (twz_address_of(surface, &at, &address) != TWZ_OK ||
            inquiry->swizzled[address / 8] !=
                inquiry->linear[row * inquiry->mip.row_bytes + (size_t)at.x * (surface->bits / 8)])
            return false;
    }
    return true;
}

static bool is_listed(const struct inquiry *inquiry, const twz_surface *surface)
{
    for (size_t i = 0; i < inquiry->known_count; i++) {
        const twz_surface *listed = &inquiry->answers->matches[i].surface;
        if (listed->layout == surface->layout &&
            listed->block_height_gobs == surface->block_height_gobs &&
            listed->block_depth_gobs == surface->block_depth_gobs &&
            listed->tile_mode == surface->tile_mode && listed->pipe_bank == surface->pipe_bank &&
            listed->ps2_4bit == surface->ps2_4bit)
            return true;
    }
    return false;
}

static void try_surface(struct inquiry *inquiry, twz_surface surface)
{
    twz_mip mip;
    if (twz_get_mip(&surface, 0, 0, &mip) != TWZ_OK || mip.swizzled_size > inquiry->swizzled_size ||
        (inquiry->byte_swap && mip.swizzled_size % (inquiry->byte_swap / 8)))
        return;
    /* A block that is larger than the surface needs shrinks to one that is tried anyway. */
    surface.block_height_gobs = mip.block_height_gobs;
    surface.block_depth_gobs = mip.block_depth_gobs;
    if (inquiry->known_count + 1 < MOST_MATCHES && !is_listed(inquiry, &surface) &&
        samples_agree(inquiry, &surface) && twzi_reproduces(inquiry, &surface))
        inquiry->answers->matches[inquiry->known_count++] =
            (twz_match){.surface = surface, .byte_swap = inquiry->byte_swap};
}

static void try_blocks(struct inquiry *inquiry, twz_surface surface)
{
    try_surface(inquiry, surface);
    for (uint32_t depth = 1; depth <= MOST_GOBS; depth *= 2) {
        for (uint32_t height = 1; height <= MOST_GOBS; height *= 2) {
            surface.block_height_gobs = height;
            surface.block_depth_gobs = depth;
            try_surface(inquiry, surface);
        }
    }
}

static void try_tile_modes(struct inquiry *inquiry, twz_surface surface)
{
    for (surface.tile_mode = 1; surface.tile_mode <= MOST_TILE_MODE; surface.tile_mode++) {
        for (surface.pipe_bank = 0; surface.pipe_bank < PIPE_BANKS; surface.pipe_bank++) {
            /* Modes without macro tiles take a pipe and bank, and ignore them. */
            twz_tiling tiling;
            if (twz_get_tiling(&surface, 0, &tiling) == TWZ_OK &&
                (!surface.pipe_bank || tiling.pattern.invert))
                try_surface(inquiry, surface);
        }
    }
}

static void try_uploads(struct inquiry *inquiry, twz_surface surface)
{
    for (int upload = TWZ_PS2_4BIT_PAGES; upload <= TWZ_PS2_4BIT_AS8; upload++) {
        surface.ps2_4bit = (twz_ps2_4bit)upload;
        try_surface(inquiry, surface);
    }
}

void twzi_try_known_layouts(struct inquiry *inquiry)
{
    twz_surface surface = inquiry->shape;
    for (int layout = 0; twz_layout_name((twz_layout)layout); layout++) {
        surface.layout = (twz_layout)layout;
        if (layout == TWZ_LAYOUT_SWITCH)
            try_blocks(inquiry, surface);
        else if (layout == TWZ_LAYOUT_PS5 || layout == TWZ_LAYOUT_WIIU)
            try_tile_modes(inquiry, surface);
        else if (layout == TWZ_LAYOUT_PS2 && surface.bits == 4)
            try_uploads(inquiry, surface);
        else if (layout != TWZ_LAYOUT_CUSTOM)
            try_surface(inquiry, surface);
    }
}
