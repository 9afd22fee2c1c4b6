/* The kernels against the reference, on random surfaces, regions, pitches and alignments. */
#include "reference.h"
#include "surfaces.h"
#include "testing.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES = 96 << 10
};

/* TWIZZLE_TEST_SCALE=100 runs a hundred times as many. */
static size_t draws_of(twz_layout layout)
{
    const char *scale = getenv("TWIZZLE_TEST_SCALE");
    return (layout == TWZ_LAYOUT_CUSTOM ? 500 : 60) * (scale ? strtoul(scale, NULL, 10) : 1);
}

static struct guarded random_buffer(struct random *random, size_t size)
{
    const bool at_end = random_between(random, 0, 1);
    const size_t gap = random_between(random, 0, 1) ? 0 : random_between(random, 0, 63);
    struct guarded buffer = guarded_new(size, at_end, gap);
    random_fill(random, buffer.bytes, size);
    return buffer;
}

static void check_surface(struct random *random, twz_surface *surface, bool swizzling)
{
    const size_t swizzled_size = twz_swizzled_size(surface);
    const size_t linear_size = twz_linear_size(surface);
    assert_int_equal(swizzled_size, reference_swizzled_size(surface));
    struct guarded src = random_buffer(random, swizzling ? linear_size : swizzled_size);
    struct guarded dst = random_buffer(random, swizzling ? swizzled_size : linear_size);
    uint8_t *expected = calloc(dst.size, 1);
    assert_int_equal(reference_surface(surface, swizzling, swizzling ? expected : src.bytes,
                                       swizzling ? src.bytes : expected),
                     linear_size);
    FOR_EACH_ISA (surface->isa) {
        memset(dst.bytes, 0xee, dst.size);
        assert_int_equal((swizzling ? twz_swizzle : twz_unswizzle)(surface, dst.bytes, dst.size,
                                                                   src.bytes, src.size),
                         TWZ_OK);
        assert_same_bytes(surface, swizzling ? "swizzling" : "unswizzling", dst.bytes, expected,
                          dst.size);
    }
    free(expected);
    guarded_free(&src);
    guarded_free(&dst);
}

/* The plan is run from a copy, and the original is overwritten first. */
static twz_status run_moved_plan(const twz_surface *surface, const twz_region *region,
                                 bool swizzling, struct guarded *dst, const struct guarded *src)
{
    twz_plan plans[2];
    assert_int_equal(
        (swizzling ? twz_plan_swizzle : twz_plan_unswizzle)(&plans[0], surface, region, NULL),
        TWZ_OK);
    plans[1] = plans[0];
    memset(&plans[0], 0xff, sizeof plans[0]);
    return twz_run_plan(&plans[1], dst->bytes, dst->size, src->bytes, src->size);
}

static void check_region(struct random *random, twz_surface *surface, bool swizzling)
{
    size_t linear_size = 0;
    const twz_region region = random_region(random, surface, &linear_size);
    const size_t swizzled_size = twz_swizzled_size(surface);
    struct guarded src = random_buffer(random, swizzling ? linear_size : swizzled_size);
    struct guarded dst = random_buffer(random, swizzling ? swizzled_size : linear_size);
    uint8_t *before = malloc(2 * dst.size);
    uint8_t *expected = before + dst.size;
    memcpy(before, dst.bytes, dst.size);
    memcpy(expected, dst.bytes, dst.size);
    reference_region(surface, &region, swizzling, swizzling ? expected : src.bytes,
                     swizzling ? src.bytes : expected);
    FOR_EACH_ISA (surface->isa) {
        memcpy(dst.bytes, before, dst.size);
        const twz_status status =
            random_between(random, 0, 1)
                ? run_moved_plan(surface, &region, swizzling, &dst, &src)
                : (swizzling ? twz_swizzle_region : twz_unswizzle_region)(
                      surface, &region, dst.bytes, dst.size, src.bytes, src.size);
        assert_int_equal(status, TWZ_OK);
        assert_same_bytes(surface, swizzling ? "swizzling a region" : "unswizzling a region",
                          dst.bytes, expected, dst.size);
    }
    free(before);
    guarded_free(&src);
    guarded_free(&dst);
}

static void check_addresses(struct random *random, twz_surface *surface, bool unused)
{
    (void)unused;
    twz_position position = {0};
    position.mip = random_between(random, 0, at_least_1(surface->mips) - 1);
    position.layer = random_between(random, 0, at_least_1(surface->layers) - 1);
    const struct reference_mip mip = reference_mip(surface, position.mip, position.layer);
    twz_mip info;
    assert_int_equal(twz_get_mip(surface, position.mip, position.layer, &info), TWZ_OK);
    assert_int_equal(info.swizzled_offset, mip.offset / 8);
    assert_int_equal(info.swizzled_size, mip.size);
    for (int i = 0; i < 20; i++) {
        position.x = random_between(random, 0, mip.width - 1);
        position.y = random_between(random, 0, mip.height - 1);
        position.z = random_between(random, 0, mip.depth - 1);
        position.byte = random_between(random, 0, (surface->bits - 1) / 8);
        uint64_t address = 0;
        twz_position found;
        assert_int_equal(twz_address_of(surface, &position, &address), TWZ_OK);
        assert_int_equal(
            address, reference_address(&mip, position.x, position.y, position.z, position.byte));
        assert_int_equal(twz_position_at(surface, address, &found), TWZ_OK);
        assert_memory_equal(&found, &position, sizeof found);
    }
}

/* Padding is what stays zero when every element is all ones. */
static void check_padding(struct random *random, twz_surface *surface, bool unused)
{
    (void)unused;
    const size_t size = twz_swizzled_size(surface);
    uint8_t *swizzled = calloc(2, size + twz_linear_size(surface));
    memset(swizzled + size, 0xff, twz_linear_size(surface));
    reference_surface(surface, true, swizzled, swizzled + size);
    for (uint32_t i = 0; i < 200; i++) {
        const uint32_t nibble =
            i < 8 && i < 2 * size ? i : random_between(random, 0, (uint32_t)size * 2 - 1);
        twz_position found;
        assert_int_equal(twz_position_at(surface, (uint64_t)nibble * 4, &found),
                         swizzled[nibble / 2] >> nibble % 2 * 4 & 15 ? TWZ_OK : TWZ_PADDING);
    }
    free(swizzled);
}

static uint64_t deposit(uint32_t value, uint64_t mask)
{
    uint64_t result = 0;
    for (; mask; mask &= mask - 1, value >>= 1)
        result |= value & 1 ? mask & (0 - mask) : 0;
    return result;
}

static void check_masks(struct random *random, twz_surface *surface, bool unused)
{
    (void)unused;
    twz_masks masks;
    const twz_status status = twz_get_masks(surface, 0, &masks, NULL);
    assert_true(status == TWZ_OK || status == TWZ_NO_MASKS);
    const struct reference_mip mip = reference_mip(surface, 0, 0);
    for (int i = 0; status == TWZ_OK && i < 100; i++) {
        const uint32_t x = random_between(random, 0, mip.width - 1);
        const uint32_t y = random_between(random, 0, mip.height - 1);
        const uint32_t z = random_between(random, 0, mip.depth - 1);
        uint64_t size = 0;
        assert_int_equal((deposit(x, masks.x) | deposit(y, masks.y) | deposit(z, masks.z)) *
                             surface->bits,
                         reference_formula(&mip, x, y, z, 0, &size));
    }
}

static void on_random_surfaces(uint64_t seed, void (*check)(struct random *, twz_surface *, bool))
{
    struct random random = {seed};
    for (twz_layout layout = 0; layout < layout_count(); layout++) {
        for (size_t draw = 0; draw < draws_of(layout); draw++) {
            twz_pattern pattern;
            twz_surface surface = random_surface(&random, layout, MOST_BYTES, &pattern);
            check(&random, &surface, draw % 2);
        }
    }
}

#define PROPERTY(name, seed, check)                                                                \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        on_random_surfaces(seed, check);                                                           \
    }

PROPERTY(test_surfaces_match_the_reference, 1, check_surface)
PROPERTY(test_regions_match_and_touch_nothing_else, 2, check_region)
PROPERTY(test_addresses_and_positions_are_inverses, 3, check_addresses)
PROPERTY(test_padding_has_no_position, 4, check_padding)
PROPERTY(test_masks_give_every_index, 5, check_masks)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_surfaces_match_the_reference),
        cmocka_unit_test(test_regions_match_and_touch_nothing_else),
        cmocka_unit_test(test_addresses_and_positions_are_inverses),
        cmocka_unit_test(test_padding_has_no_position),
        cmocka_unit_test(test_masks_give_every_index),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
