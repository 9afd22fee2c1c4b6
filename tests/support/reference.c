#include "reference.h"

static struct reference_mip measure(const twz_surface *given, uint32_t number)
{
    struct reference_mip mip = {.surface = *given, .mip = number};
    twz_surface *surface = &mip.surface;
    surface->depth = at_least_1(surface->depth);
    surface->element_width = at_least_1(surface->element_width);
    surface->element_height = at_least_1(surface->element_height);
    surface->mips = at_least_1(surface->mips);
    surface->layers = at_least_1(surface->layers);
    mip.width = count_of_parts(at_least_1(surface->width >> number), surface->element_width);
    mip.height = count_of_parts(at_least_1(surface->height >> number), surface->element_height);
    mip.depth = at_least_1(surface->depth >> number);
    reference_formula(&mip, 0, 0, 0, 0, &mip.size);
    return mip;
}

static bool is_smallest_first(const twz_surface *surface)
{
    return surface->layout == TWZ_LAYOUT_DREAMCAST && surface->mips > 1;
}

/* In bits, from the start of the layer. Number `mips` is the end, unless the smallest is first. */
static uint64_t start_of(const twz_surface *surface, uint32_t number)
{
    uint64_t start = 0;
    if (is_smallest_first(surface)) {
        start = 3;
        for (uint64_t side = 1; side < surface->width >> number; side *= 2)
            start += side * side;
        return start / (surface->element_width == 2 ? 4 : 1) * surface->bits;
    }
    for (uint32_t before = 0; before < number; before++)
        start += measure(surface, before).size * 8;
    return start;
}

static uint64_t layer_bytes(const twz_surface *surface)
{
    const struct reference_mip top = measure(surface, 0);
    if (is_smallest_first(surface))
        return start_of(surface, 0) / 8 + top.size;
    const uint64_t alignment = surface->layers > 1 ? reference_layer_alignment(&top) : 1;
    return (start_of(surface, top.surface.mips) / 8 + alignment - 1) / alignment * alignment;
}

struct reference_mip reference_mip(const twz_surface *surface, uint32_t mip, uint32_t layer)
{
    struct reference_mip found = measure(surface, mip);
    found.offset = layer * layer_bytes(surface) * 8 + start_of(surface, mip);
    return found;
}

size_t reference_swizzled_size(const twz_surface *surface)
{
    return (size_t)(layer_bytes(surface) * at_least_1(surface->layers));
}

static uint64_t nibble_order(const twz_surface *surface)
{
    return surface->layout == TWZ_LAYOUT_GAMECUBE && surface->bits == 4 ? 4 : 0;
}

uint64_t reference_address(const struct reference_mip *mip, uint32_t x, uint32_t y, uint32_t z,
                           uint32_t byte)
{
    uint64_t size = 0;
    return (mip->offset + reference_formula(mip, x, y, z, byte, &size)) ^
           nibble_order(&mip->surface);
}

static void copy_bits(uint8_t *dst, uint64_t to, const uint8_t *src, uint64_t from, unsigned mask)
{
    const unsigned value = (unsigned)src[from / 8] >> from % 8 & mask;
    dst[to / 8] = (uint8_t)((dst[to / 8] & ~(mask << to % 8)) | value << to % 8);
}

static void copy_row(const struct reference_mip *mip, uint32_t left, uint32_t width, uint32_t y,
                     uint32_t z, bool swizzling, uint8_t *swizzled, uint8_t *row)
{
    const uint32_t bits = mip->surface.bits;
    for (uint32_t x = 0; x < width; x++) {
        for (uint32_t byte = 0; byte * 8 < bits; byte++) {
            const uint64_t there = reference_address(mip, left + x, y, z, byte);
            const uint64_t here = (x * bits + byte * 8) ^ nibble_order(&mip->surface);
            if (swizzling)
                copy_bits(swizzled, there, row, here, bits == 4 ? 15 : 255);
            else
                copy_bits(row, here, swizzled, there, bits == 4 ? 15 : 255);
        }
    }
}

void reference_region(const twz_surface *surface, const twz_region *region, bool swizzling,
                      uint8_t *swizzled, uint8_t *linear)
{
    const struct reference_mip mip = reference_mip(surface, region->mip, region->layer);
    const uint32_t across = mip.surface.element_width;
    const uint32_t down = mip.surface.element_height;
    const uint32_t left = region->x / across;
    const uint32_t top = region->y / down;
    const uint32_t width = region->width ? count_of_parts(region->width, across) : mip.width - left;
    const uint32_t height =
        region->height ? count_of_parts(region->height, down) : mip.height - top;
    const uint32_t depth = region->depth ? region->depth : mip.depth - region->z;
    const size_t pitch =
        region->row_pitch ? region->row_pitch : count_of_parts(width * surface->bits, 8);
    const size_t slice_pitch = region->slice_pitch ? region->slice_pitch : pitch * height;
    for (uint32_t z = 0; z < depth; z++) {
        for (uint32_t y = 0; y < height; y++)
            copy_row(&mip, left, width, top + y, region->z + z, swizzling, swizzled,
                     linear + z * slice_pitch + (surface->flip ? height - 1 - y : y) * pitch);
    }
}

size_t reference_surface(const twz_surface *surface, bool swizzling, uint8_t *swizzled,
                         uint8_t *linear)
{
    size_t size = 0;
    for (uint32_t layer = 0; layer < at_least_1(surface->layers); layer++) {
        for (uint32_t number = 0; number < at_least_1(surface->mips); number++) {
            const struct reference_mip mip = measure(surface, number);
            const twz_region whole = {.mip = number, .layer = layer};
            reference_region(surface, &whole, swizzling, swizzled, linear + size);
            size += (size_t)count_of_parts(mip.width * surface->bits, 8) * mip.height * mip.depth;
        }
    }
    return size;
}
