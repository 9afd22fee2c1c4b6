/* A checked surface: its sizes, and where its mips and layers lie. */
#ifndef TWZI_CHAIN_H
#define TWZI_CHAIN_H

#include "layouts/layout.h"

struct chain {
    twz_surface surface; /* with the defaults filled in */
    const struct layout *layout;
    size_t linear_size, swizzled_size;
    size_t linear_stride, swizzled_stride; /* from one layer to the next */
    size_t swizzled_start, swizzled_end;   /* the part of a layer that its mips take */
    size_t linear_offsets[TWZ_MAX_MIPS], swizzled_offsets[TWZ_MAX_MIPS]; /* inside a layer */
    struct level level;                                                  /* at first, mip 0 */
};

twz_status twzi_open_chain(struct chain *chain, const twz_surface *given, twz_error *error);

/* Makes `chain->level` that mip, ready for addresses. */
void twzi_select_mip(struct chain *chain, uint32_t mip);

/* Both of those, with a check that the surface has the mip and the layer. */
twz_status twzi_open_mip(struct chain *chain, const twz_surface *surface, uint32_t mip,
                         uint32_t layer, twz_error *error);

static inline size_t swizzled_offset(const struct chain *chain, uint32_t mip, uint32_t layer)
{
    return layer * chain->swizzled_stride + chain->swizzled_offsets[mip];
}

static inline size_t linear_offset(const struct chain *chain, uint32_t mip, uint32_t layer)
{
    return layer * chain->linear_stride + chain->linear_offsets[mip];
}

#endif
