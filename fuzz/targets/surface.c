/* Descriptions of surfaces: their sizes, addresses and regions agree with whole conversions. */
#include "fuzz.h"

#include <stdlib.h>

enum {
    MOST_BYTES = 1 << 18 /* a larger surface is only asked about */
};

/* Both are null for a large surface. */
struct sample {
    twz_surface surface;
    size_t linear_size, swizzled_size;
    uint8_t *linear, *swizzled;
};

static void convert(struct sample *sample)
{
    const twz_surface *surface = &sample->surface;
    const size_t linear_size = sample->linear_size, swizzled_size = sample->swizzled_size;
    twz_surface scalar = *surface;
    scalar.isa = TWZ_ISA_SCALAR;
    uint8_t *source = noise(0, linear_size), *again = noise(1, swizzled_size);
    sample->linear = allocate(linear_size);
    sample->swizzled = allocate(swizzled_size);
    REQUIRE(twz_swizzle(surface, again, swizzled_size - 1, source, linear_size) ==
            TWZ_ERROR_SHORT_DESTINATION);
    REQUIRE_OK(twz_swizzle(surface, sample->swizzled, swizzled_size, source, linear_size));
    REQUIRE_OK(
        twz_unswizzle(surface, sample->linear, linear_size, sample->swizzled, swizzled_size));
    /* A row of 4-bit elements may end in half a byte that is not kept. */
    REQUIRE(surface->bits == 4 || same_bytes(sample->linear, source, linear_size));
    REQUIRE_OK(twz_swizzle(&scalar, again, swizzled_size, sample->linear, linear_size));
    REQUIRE(same_bytes(again, sample->swizzled, swizzled_size));
    free(source);
    free(again);
}

static const uint8_t *linear_row(const struct sample *sample, const twz_mip *mip, size_t y,
                                 size_t z)
{
    const size_t row = sample->surface.flip ? mip->height_elements - 1 - y : y;
    return sample->linear + mip->linear_offset + (z * mip->height_elements + row) * mip->row_bytes;
}

static void check_address(const struct sample *sample, uint64_t address)
{
    const twz_surface *surface = &sample->surface;
    twz_position at;
    const twz_status status = twz_position_at(surface, address, &at);
    if (status == TWZ_PADDING && sample->swizzled && surface->bits > 4)
        REQUIRE(!sample->swizzled[address / 8]);
    if (status != TWZ_OK)
        return;
    uint64_t back;
    twz_mip mip;
    REQUIRE_OK(twz_address_of(surface, &at, &back));
    REQUIRE(back / 8 == address / 8 && address / 8 < sample->swizzled_size);
    REQUIRE_OK(twz_get_mip(surface, at.mip, at.layer, &mip));
    if (sample->linear && surface->bits > 4)
        REQUIRE(sample->swizzled[address / 8] ==
                linear_row(sample, &mip, at.y, at.z)[at.x * (surface->bits / 8) + at.byte]);
}

static void check_position(const struct sample *sample, struct input *input)
{
    twz_position at = {0}, back;
    uint32_t *const fields[] = {&at.x, &at.y, &at.z, &at.mip, &at.layer, &at.byte};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        *fields[i] = take_number(input);
    uint64_t address;
    if (twz_address_of(&sample->surface, &at, &address) == TWZ_OK) {
        REQUIRE_OK(twz_position_at(&sample->surface, address, &back));
        REQUIRE(back.x == at.x && back.y == at.y && back.z == at.z && back.mip == at.mip &&
                back.layer == at.layer && back.byte == at.byte);
        check_address(sample, address);
    }
    twz_masks masks;
    twz_tiling tiling;
    if (succeeded(twz_get_masks(&sample->surface, at.mip, &masks, fresh_error())))
        REQUIRE(!(masks.x & masks.y) && !((masks.x | masks.y) & masks.z));
    if (twz_get_tiling(&sample->surface, at.mip, &tiling) == TWZ_OK)
        REQUIRE(tiling.pattern.count <= TWZ_MAX_PATTERN_BITS && tiling.tiles_across);
}

static size_t elements(uint32_t pixels, uint32_t element_side)
{
    return element_side ? ((size_t)pixels + element_side - 1) / element_side : pixels;
}

static void convert_region(const struct sample *sample, const twz_region *region,
                           const twz_plan *plan)
{
    const twz_surface *surface = &sample->surface;
    twz_mip mip;
    REQUIRE_OK(twz_get_mip(surface, region->mip, region->layer, &mip));
    const size_t columns =
        elements(region->width ? region->width : mip.width - region->x, surface->element_width);
    const size_t rows =
        elements(region->height ? region->height : mip.height - region->y, surface->element_height);
    const size_t slices = region->depth ? region->depth : mip.depth - region->z;
    const size_t row_bytes = (columns * surface->bits + 7) / 8;
    const uint64_t row_pitch = region->row_pitch ? region->row_pitch : row_bytes;
    const uint64_t slice_pitch = region->slice_pitch ? region->slice_pitch : row_pitch * rows;
    const uint64_t size = (slices - 1) * slice_pitch + (rows - 1) * row_pitch + row_bytes;
    if (size > MOST_BYTES)
        return;

    uint8_t *box = allocate(size);
    REQUIRE(twz_run_plan(plan, box, size - 1, sample->swizzled, sample->swizzled_size) ==
            TWZ_ERROR_SHORT_DESTINATION);
    REQUIRE_OK(twz_run_plan(plan, box, size, sample->swizzled, sample->swizzled_size));
    const size_t left = elements(region->x, surface->element_width) * surface->bits / 8;
    const size_t top = elements(region->y, surface->element_height);
    for (size_t i = 0; surface->bits > 4 && i < rows * slices; i++) {
        const size_t y = i % rows, z = i / rows;
        REQUIRE(same_bytes(box + z * slice_pitch + (surface->flip ? rows - 1 - y : y) * row_pitch,
                           linear_row(sample, &mip, top + y, region->z + z) + left, row_bytes));
    }
    uint8_t *copy =
        repeated((struct input){sample->swizzled, sample->swizzled_size}, sample->swizzled_size);
    REQUIRE_OK(twz_swizzle_region(surface, region, copy, sample->swizzled_size, box, size));
    REQUIRE(same_bytes(copy, sample->swizzled, sample->swizzled_size));
    free(copy);
    free(box);
}

static void check_region(const struct sample *sample, struct input *input)
{
    twz_region region = {0};
    uint32_t *const fields[] = {&region.x, &region.y,     &region.width, &region.height,
                                &region.z, &region.depth, &region.mip,   &region.layer};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        *fields[i] = take_number(input);
    region.row_pitch = take_number(input);
    region.slice_pitch = take_number(input);
    twz_plan plan;
    if (succeeded(twz_plan_unswizzle(&plan, &sample->surface, &region, fresh_error())) &&
        sample->linear)
        convert_region(sample, &region, &plan);
}

void run_surface(const struct target *target, struct input input)
{
    (void)target;
    twz_pattern pattern;
    struct sample sample = {.surface = take_surface(&input, &pattern)};
    sample.linear_size = twz_linear_size(&sample.surface);
    sample.swizzled_size = twz_swizzled_size(&sample.surface);
    REQUIRE(twz_full_mip_count(&sample.surface) <= 32);
    if (succeeded(twz_surface_check(&sample.surface, fresh_error()))) {
        REQUIRE(sample.linear_size && sample.linear_size <= TWZ_MAX_BYTES);
        REQUIRE(sample.swizzled_size && sample.swizzled_size <= TWZ_MAX_BYTES);
        if (sample.linear_size <= MOST_BYTES && sample.swizzled_size <= MOST_BYTES)
            convert(&sample);
        check_address(&sample, take(&input, 4) % sample.swizzled_size * 8);
    } else {
        REQUIRE(!sample.linear_size && !sample.swizzled_size);
    }
    check_region(&sample, &input);
    check_position(&sample, &input);
    free(sample.linear);
    free(sample.swizzled);
}

void sow_surface(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const uint8_t quarter_bits[] = {1, 2, 2, 4, 4, 6, 8, 8, 16, 32};
    sow_layouts(seeds, quarter_bits, sizeof quarter_bits, 32);
    sow_layouts(seeds, quarter_bits, 1, 128);
}
