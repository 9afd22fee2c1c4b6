#include "reorder.h"

enum {
    /* Reading and writing take most of the time, so a thread pays only from this much output. */
    PAYING_SHARE_BYTES = 24 << 20,
    /* For someone who asks for threads. */
    LEAST_SHARE_BYTES = 2 << 20,
    /* Rows of elements that hold whole tiles of any console, or whole squares of a Morton order. */
    LEAST_BAND_ROWS = 256,
    MAX_SHARES = 128
};

/*
 * Each thread takes a share: a run of bands, counted through the first mips of all layers. Whoever
 * has a layer's band also has the matching rows of its smaller mips.
 */
typedef struct split {
    const twz_surface *surface;
    data_order order;
    const buffer *to, *from;
    uint32_t band_rows, bands_per_layer, bands, shares;
    twz_status results[MAX_SHARES];
} split;

/* Converts the rows of elements from `top` up to `bottom`, in every slice of a mip. */
static twz_status reorder_rows(const split *work, twz_region region, const twz_mip *mip,
                               uint32_t top, uint32_t bottom)
{
    const twz_surface *surface = work->surface;
    uint32_t element_height = at_least_one(surface->element_height);
    region.y = top * element_height;
    region.height =
        (bottom == mip->height_elements ? mip->height : bottom * element_height) - region.y;
    region.slice_pitch = mip->row_bytes * mip->height_elements;
    size_t first_row = surface->flip ? mip->height_elements - bottom : top;
    size_t start = mip->linear_offset + first_row * mip->row_bytes;

    const buffer *to = work->to;
    const buffer *from = work->from;
    if (work->order == ORDER_SWIZZLED)
        return twz_swizzle_region(surface, &region, to->data, to->size, from->data + start,
                                  from->size - start);
    return twz_unswizzle_region(surface, &region, to->data + start, to->size - start, from->data,
                                from->size);
}

/* Where a band begins in a mip. Mips too small to be cut go whole to the last band, which also
 * keeps together the smallest 4-bit ones, that may share a byte. */
static uint32_t band_top(const split *work, uint32_t band, uint32_t level, const twz_mip *mip)
{
    uint32_t top = (band >> level) * work->band_rows;
    return band < work->bands_per_layer && top < mip->height_elements ? top : mip->height_elements;
}

static twz_status reorder_bands(const split *work, uint32_t layer, uint32_t first, uint32_t end)
{
    twz_status status = TWZ_OK;
    for (uint32_t level = 0; level < at_least_one(work->surface->mips) && !status; level++) {
        twz_mip mip;
        status = twz_get_mip(work->surface, level, layer, &mip);
        if (status)
            break;
        uint32_t top = band_top(work, first, level, &mip);
        uint32_t bottom = band_top(work, end, level, &mip);
        if (top < bottom)
            status =
                reorder_rows(work, (twz_region){.mip = level, .layer = layer}, &mip, top, bottom);
    }
    return status;
}

static void reorder_share(void *context, size_t share)
{
    split *work = context;
    uint32_t band = (uint32_t)(share * work->bands / work->shares);
    uint32_t end = (uint32_t)((share + 1) * work->bands / work->shares);
    while (band < end && !work->results[share]) {
        uint32_t first = band % work->bands_per_layer;
        uint32_t count = work->bands_per_layer - first;
        if (count > end - band)
            count = end - band;
        work->results[share] =
            reorder_bands(work, band / work->bands_per_layer, first, first + count);
        band += count;
    }
}

static twz_status plan_split(split *work, uint32_t threads)
{
    const twz_surface *surface = work->surface;
    twz_mip mip;
    twz_status status = twz_get_mip(surface, 0, 0, &mip);
    if (status)
        return status;
    work->band_rows = LEAST_BAND_ROWS;
    /* A custom pattern may put 4-bit elements from any two rows of a tile into one byte. */
    if (surface->pattern && surface->pattern->tile_height > work->band_rows)
        work->band_rows = surface->pattern->tile_height;
    work->bands_per_layer = (mip.height_elements + work->band_rows - 1) / work->band_rows;
    work->bands = work->bands_per_layer * at_least_one(surface->layers);

    size_t share_bytes = threads ? LEAST_SHARE_BYTES : PAYING_SHARE_BYTES;
    const size_t limits[] = {threads ? threads : os_core_count(), work->bands,
                             work->to->size / share_bytes};
    work->shares = MAX_SHARES;
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        if (work->shares > limits[i])
            work->shares = (uint32_t)limits[i];
    }
    return TWZ_OK;
}

twz_status reorder(const twz_surface *surface, data_order order, const buffer *to,
                   const buffer *from, uint32_t threads)
{
    split work = {.surface = surface, .order = order, .to = to, .from = from};
    twz_status status = plan_split(&work, threads);
    if (status)
        return status;
    if (work.shares < 2) {
        return (order == ORDER_SWIZZLED ? twz_swizzle : twz_unswizzle)(surface, to->data, to->size,
                                                                       from->data, from->size);
    }
    os_parallel_for(work.shares, work.shares, reorder_share, &work);
    for (uint32_t i = 0; i < work.shares && !status; i++)
        status = work.results[i];
    return status;
}
