/* Converting a whole surface. */
#include "call.h"
#include "chain.h"
#include "padding.h"
#include "walk.h"

#include <string.h>

/* The bytes of a layer that lie before its first mip and after its last. */
static void clear_gaps(const struct chain *chain, uint8_t *swizzled)
{
    const size_t after = chain->swizzled_stride - chain->swizzled_end;
    for (uint32_t layer = 0; layer < chain->surface.layers; layer++) {
        uint8_t *start = swizzled + layer * chain->swizzled_stride;
        memset(start, 0, chain->swizzled_start);
        memset(start + chain->swizzled_end, 0, after);
    }
}

/* An odd row of 4-bit elements ends in a nibble that nothing else would write. */
static void clear_spare_nibbles(const struct level *level, uint8_t *linear)
{
    const size_t row_bytes = level_row_bytes(level);
    for (size_t end = (size_t)level_linear_size(level); end; end -= row_bytes)
        linear[end - 1] = 0;
}

static void convert_mip(struct chain *chain, struct job *job, uint32_t mip, uint8_t *dst,
                        const uint8_t *src)
{
    twzi_select_mip(chain, mip);
    const struct level *level = &chain->level;
    const size_t row_bytes = level_row_bytes(level);
    const bool flip = chain->surface.flip;
    job->box = (struct box){{0, 0, 0},
                            {level->extent[AXIS_X], level->extent[AXIS_Y], level->extent[AXIS_Z]}};
    job->slice_pitch = row_bytes * level->extent[AXIS_Y];
    job->start = flip ? job->slice_pitch - row_bytes : 0;
    job->row_pitch = flip ? 0 - row_bytes : row_bytes;

    for (uint32_t layer = 0; layer < chain->surface.layers; layer++) {
        const size_t linear = linear_offset(chain, mip, layer);
        const size_t swizzled = swizzled_offset(chain, mip, layer);
        uint8_t *to = dst + (job->swizzling ? swizzled : linear);
        if (job->swizzling && level_has_padding(level))
            twzi_clear_padding(level, to);
        if (!job->swizzling && level->unit_bits == 4 && level->extent[AXIS_X] % 2)
            clear_spare_nibbles(level, to);
        twzi_walk(level, job,
                  buffers_of(job->swizzling, to, src + (job->swizzling ? linear : swizzled)));
    }
}

static twz_status convert(const twz_surface *surface, bool swizzling, void *dst, size_t dst_size,
                          const void *src, size_t src_size)
{
    struct chain chain;
    twz_status status = twzi_open_chain(&chain, surface, NULL);
    if (status != TWZ_OK)
        return status;
    status = check_buffers(
        (struct buffer){dst, dst_size, swizzling ? chain.swizzled_size : chain.linear_size},
        (struct buffer){src, src_size, swizzling ? chain.linear_size : chain.swizzled_size});
    if (status != TWZ_OK)
        return status;

    if (swizzling && chain.swizzled_end - chain.swizzled_start != chain.swizzled_stride)
        clear_gaps(&chain, dst);
    struct job job;

    job.total_bytes = chain.linear_size;
    job.swizzling = swizzling;
    job.kernel = widest_kernel(surface->isa);
    for (uint32_t mip = 0; mip < chain.surface.mips; mip++)
        convert_mip(&chain, &job, mip, dst, src);
    return TWZ_OK;
}

twz_status twz_swizzle(const twz_surface *surface, void *dst, size_t dst_size, const void *src,
                       size_t src_size)
{
    return convert(surface, true, dst, dst_size, src, src_size);
}

twz_status twz_unswizzle(const twz_surface *surface, void *dst, size_t dst_size, const void *src,
                         size_t src_size)
{
    return convert(surface, false, dst, dst_size, src, src_size);
}
