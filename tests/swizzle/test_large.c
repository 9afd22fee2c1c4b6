/* From STREAMED_BYTES up kernels store past the cache; from UNCACHED_BYTES they also prefetch, and
 * stream into rows that start anywhere. */
#include "cases.h"
#include "reference.h"
#include "surfaces.h"
#include "swizzle/tuning.h"

#include <string.h>

enum {
    FILLER = 0xee
};

/* Both orders of the same data. Without a region, of the whole surface. */
struct twins {
    twz_surface surface;
    const twz_region *region;
    struct guarded linear, swizzled;
};

/* The source and the destination start these many bytes after a page. */
static void check_way(struct twins *twins, bool swizzling, size_t src_offset, size_t dst_offset)
{
    twz_surface *surface = &twins->surface;
    const struct guarded *from = swizzling ? &twins->linear : &twins->swizzled;
    const struct guarded *to = swizzling ? &twins->swizzled : &twins->linear;
    struct guarded src = guarded_new(from->size, false, src_offset);
    struct guarded dst = guarded_new(to->size, false, dst_offset);
    memcpy(src.bytes, from->bytes, src.size);
    FOR_EACH_ISA (surface->isa) {
        memset(dst.bytes, FILLER, dst.size);
        twz_status status;
        if (twins->region)
            status = (swizzling ? twz_swizzle_region : twz_unswizzle_region)(
                surface, twins->region, dst.bytes, dst.size, src.bytes, src.size);
        else
            status = (swizzling ? twz_swizzle : twz_unswizzle)(surface, dst.bytes, dst.size,
                                                               src.bytes, src.size);
        assert_int_equal(status, TWZ_OK);
        assert_same_bytes(surface, swizzling ? "swizzling" : "unswizzling", dst.bytes, to->bytes,
                          dst.size);
    }
    guarded_free(&src);
    guarded_free(&dst);
}

/* Frees the twins. */
static void check_twins(struct twins *twins)
{
    static const size_t offsets[][2] = {{0, 0}, {16, 16}, {1, 0}, {0, 1}};
    for (size_t i = 0; i < COUNT(offsets); i++) {
        check_way(twins, true, offsets[i][0], offsets[i][1]);
        check_way(twins, false, offsets[i][0], offsets[i][1]);
    }
    guarded_free(&twins->linear);
    guarded_free(&twins->swizzled);
}

static struct twins new_twins(twz_surface surface, const twz_region *region, size_t linear_size)
{
    struct twins twins = {surface, region, guarded_new(linear_size, true, 0),
                          guarded_new(reference_swizzled_size(&surface), true, 0)};
    random_fill(&(struct random){linear_size}, twins.linear.bytes, linear_size);
    memset(twins.swizzled.bytes, region ? FILLER : 0, twins.swizzled.size);
    return twins;
}

/* The height grows in steps of `rows` until the surface is large, wherever that is tuned to be. */
static void check_surface_of(size_t bytes, twz_surface surface, uint32_t rows)
{
    assert_int_equal(twz_surface_check(&surface, NULL), TWZ_OK);
    while (twz_linear_size(&surface) < bytes && surface.height < TWZ_MAX_SIDE)
        surface.height += rows;
    assert_true(twz_linear_size(&surface) >= bytes);
    struct twins twins = new_twins(surface, NULL, twz_linear_size(&surface));
    reference_surface(&surface, true, twins.swizzled.bytes, twins.linear.bytes);
    check_twins(&twins);
}

static void check_surface(twz_surface surface, uint32_t rows)
{
    check_surface_of(STREAMED_BYTES, surface, rows);
}

static void skip_without_streams(void)
{
    if (twz_isa_in_use(TWZ_ISA_SSE2) != TWZ_ISA_SSE2) {
        print_message("skipped: this CPU has no kernels with streaming stores\n");
        skip();
    }
}

static void test_ragged_and_flipped(void **state)
{
    (void)state;
    check_surface((twz_surface)SURFACE(SWITCH, 1021, 3, 32, .flip = 1), 8);
}

static void test_rows_of_whole_cache_lines(void **state)
{
    (void)state;
    skip_without_streams();
    check_surface((twz_surface)SURFACE(3DS, 1024, 8, 32, .flip = 1), 8);
    check_surface((twz_surface)SURFACE(DREAMCAST, 512, 512, 16), 512);
}

static void test_mips_and_layers(void **state)
{
    (void)state;
    skip_without_streams();
    check_surface((twz_surface)SURFACE(SWITCH, 1024, 4, 128, BLOCK(4), .mips = 5, .layers = 3), 4);
}

static void test_4_and_24_bits(void **state)
{
    (void)state;
    skip_without_streams();
    check_surface((twz_surface)SURFACE(DREAMCAST, 1024, 1024, 4), 1024);
    check_surface((twz_surface)SURFACE(3DS, 1088, 5, 24), 8);
}

static void test_xor_terms_and_tiles_that_share_memory(void **state)
{
    (void)state;
    skip_without_streams();
    check_surface((twz_surface)SURFACE(PS2, 2112, 4, 8), 4);
    check_surface((twz_surface)SURFACE(XBOX360, 1056, 7, 16), 32);
    check_surface((twz_surface)SURFACE(WIIU, 1040, 1, 32, .pipe_bank = 5), 16);
}

static void test_surfaces_that_come_from_main_memory(void **state)
{
    (void)state;
    skip_without_streams();
    check_surface_of(UNCACHED_BYTES, (twz_surface)SURFACE(SWITCH, 1531, 3, 32, .flip = 1), 8);
    check_surface_of(UNCACHED_BYTES, (twz_surface)SURFACE(PS2, 8192, 128, 4), 128);
    check_surface_of(UNCACHED_BYTES, (twz_surface)SURFACE(3DS, 2048, 8, 24), 8);
}

/* Its edges cut tiles, and its rows have gaps that must stay as they are. */
static void test_a_region(void **state)
{
    (void)state;
    skip_without_streams();
    const size_t row_bytes = 1050 * 4;
    const uint32_t rows = (uint32_t)(STREAMED_BYTES / row_bytes) + 1;
    const twz_region region = {.x = 16, .y = 5, .width = 1050, .height = rows, .row_pitch = 4288};
    struct twins twins = new_twins((twz_surface)SURFACE(PS4, 1100, rows + 20, 32), &region,
                                   region.row_pitch * (rows - 1) + row_bytes);
    for (size_t at = row_bytes; at < twins.linear.size; at += region.row_pitch)
        memset(twins.linear.bytes + at, FILLER, region.row_pitch - row_bytes);
    reference_region(&twins.surface, &region, true, twins.swizzled.bytes, twins.linear.bytes);
    check_twins(&twins);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_ragged_and_flipped),
        cmocka_unit_test(test_rows_of_whole_cache_lines),
        cmocka_unit_test(test_mips_and_layers),
        cmocka_unit_test(test_4_and_24_bits),
        cmocka_unit_test(test_xor_terms_and_tiles_that_share_memory),
        cmocka_unit_test(test_surfaces_that_come_from_main_memory),
        cmocka_unit_test(test_a_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
