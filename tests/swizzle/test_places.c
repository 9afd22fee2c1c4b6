/* Where mips, layers and single elements lie, by figures that other tools gave. */
#include "cases.h"
#include "surfaces.h"

#include <string.h>

static twz_mip mip_of(const twz_surface *surface, uint32_t number, uint32_t layer)
{
    twz_mip mip;
    assert_int_equal(twz_get_mip(surface, number, layer, &mip), TWZ_OK);
    return mip;
}

/* Holds both ways. */
static void assert_address(const twz_surface *surface, twz_position position, uint64_t expected)
{
    uint64_t address = 0;
    twz_position found;
    assert_int_equal(twz_address_of(surface, &position, &address), TWZ_OK);
    assert_int_equal(address, expected);
    assert_int_equal(twz_position_at(surface, expected, &found), TWZ_OK);
    assert_true(found.x == position.x && found.y == position.y && found.z == position.z);
    assert_true(found.mip == position.mip && found.layer == position.layer);
    assert_int_equal(found.byte, position.byte);
}

static void assert_padding(const twz_surface *surface, uint64_t address)
{
    twz_position position;
    assert_int_equal(twz_position_at(surface, address, &position), TWZ_PADDING);
}

/* Holds both ways, on every instruction set. */
static void assert_twins(twz_surface surface, const uint8_t *linear, size_t linear_size,
                         const uint8_t *swizzled, size_t swizzled_size)
{
    assert_int_equal(twz_linear_size(&surface), linear_size);
    assert_int_equal(twz_swizzled_size(&surface), swizzled_size);
    FOR_EACH_ISA (surface.isa) {
        uint8_t got[1024];
        memset(got, 0xee, sizeof got);
        assert_int_equal(twz_swizzle(&surface, got, sizeof got, linear, linear_size), TWZ_OK);
        assert_same_bytes(&surface, "swizzling", got, swizzled, swizzled_size);
        memset(got, 0xee, sizeof got);
        assert_int_equal(twz_unswizzle(&surface, got, sizeof got, swizzled, swizzled_size), TWZ_OK);
        assert_same_bytes(&surface, "unswizzling", got, linear, linear_size);
    }
}

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

static void test_switch_mips(void **state)
{
    (void)state;
    static const uint32_t offsets[] = {0, 8192, 10240, 10752, 11264, 11776, 12288};
    static const uint32_t gobs[] = {4, 2, 1, 1, 1, 1, 1};
    const twz_surface bc1 = SURFACE(SWITCH, 100, 100, 64, BLOCK(4), .mips = 7);
    for (uint32_t i = 0; i < COUNT(offsets); i++) {
        assert_int_equal(mip_of(&bc1, i, 0).swizzled_offset, offsets[i]);
        assert_int_equal(mip_of(&bc1, i, 0).block_height_gobs, gobs[i]);
    }
    assert_int_equal(twz_swizzled_size(&bc1), 12800);
    const twz_mip second = mip_of(&bc1, 1, 0);
    assert_true(second.width == 50 && second.height == 50 && second.depth == 1);
    assert_true(second.width_elements == 13 && second.height_elements == 13);
    assert_int_equal(second.row_bytes, 104);
    assert_int_equal(second.linear_offset, 5000);
    assert_int_equal(second.linear_size, 1352);
    assert_int_equal(second.swizzled_size, 2048);

    /* A mip inherits its block height: 40 rows alone would have 4. */
    const twz_surface tall = SURFACE(SWITCH, 16, 80, 32, .mips = 2);
    assert_int_equal(mip_of(&tall, 1, 0).block_height_gobs, 8);
}

static void test_switch_cubes_and_volumes(void **state)
{
    (void)state;
    const twz_surface cube = SURFACE(SWITCH, 288, 288, 128, BLOCK(4), .mips = 9, .layers = 6);
    assert_int_equal(mip_of(&cube, 0, 5).swizzled_offset, 5 * 200704);
    assert_int_equal(twz_swizzled_size(&cube), 1204224);
    assert_padding(&cube, 200703 * 8);

    const twz_surface volume = SURFACE(SWITCH, 33, 33, 32, .depth = 33);
    assert_int_equal(mip_of(&volume, 0, 0).block_depth_gobs, 16);
    assert_int_equal(twz_swizzled_size(&volume), 368640);
    const twz_surface chain = SURFACE(SWITCH, 18, 34, 64, BLOCK(4), .depth = 3, .mips = 4);
    assert_int_equal(twz_swizzled_size(&chain), 5632);
    const twz_surface oversized =
        SURFACE(SWITCH, 36, 44, 64, BLOCK(4), .layers = 6, .block_height_gobs = 32);
    assert_int_equal(twz_swizzled_size(&oversized), 12288);
}

static void test_switch_infers_blocks(void **state)
{
    (void)state;
    /* The first and last size that give 1, 2, 4, 8 and 16 GOBs. */
    static const uint32_t heights[] = {1, 10, 11, 21, 22, 42, 43, 85, 86, 32768};
    static const uint32_t depths[] = {1, 1, 2, 2, 3, 5, 6, 10, 11, 2048};
    for (uint32_t i = 0; i < COUNT(heights); i++) {
        const twz_surface flat = SURFACE(SWITCH, 8, heights[i], 32);
        const twz_surface deep = SURFACE(SWITCH, 8, 8, 32, .depth = depths[i]);
        assert_int_equal(mip_of(&flat, 0, 0).block_height_gobs, 1U << i / 2);
        assert_int_equal(mip_of(&deep, 0, 0).block_depth_gobs, 1U << i / 2);
    }
}

static void test_switch_gob(void **state)
{
    (void)state;
    static const uint32_t rows[] = {0, 16, 64, 80, 128, 144, 192, 208};
    static const uint32_t runs[] = {0, 32, 256, 288};
    const twz_surface gob = SURFACE(SWITCH, 64, 8, 8);
    for (uint32_t y = 0; y < 8; y++) {
        for (uint32_t x = 0; x < 64; x++)
            assert_address(&gob, (twz_position){.x = x, .y = y},
                           (rows[y] + runs[x / 16] + x % 16) * 8);
    }
    /* The sixth 3-byte pixel straddles two runs. */
    const twz_surface rgb = SURFACE(SWITCH, 8, 8, 24);
    assert_address(&rgb, (twz_position){.x = 5}, 15 * 8);
    assert_address(&rgb, (twz_position){.x = 5, .byte = 1}, 32 * 8);
}

static void test_dreamcast_4x12(void **state)
{
    (void)state;
    const twz_surface surface = SURFACE(DREAMCAST, 4, 12, 16);
    assert_address(&surface, (twz_position){.x = 0, .y = 6}, 20 * 16); /* texel 24 */
    assert_address(&surface, (twz_position){.x = 2, .y = 4}, 24 * 16); /* texel 18 */
}

static void test_dreamcast_mip_table(void **state)
{
    (void)state;
    /* Bytes, for sides of 1, 2, 4 and so on to 1024. */
    static const struct {
        uint32_t bits, block, offsets[11];
    } rows[] = {
        {8, 1, {3, 4, 8, 24, 88, 344, 1368, 5464, 21848, 87384, 349528}},
        {16, 1, {6, 8, 16, 48, 176, 688, 2736, 10928, 43696, 174768, 699056}},
        {4, 1, {1, 2, 4, 12, 44, 172, 684, 2732, 10924, 43692, 174764}},
        {8, 2, {0, 1, 2, 6, 22, 86, 342, 1366, 5462, 21846, 87382}}, /* VQ indices */
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        for (uint32_t top = 1; top <= 10; top++) {
            const twz_surface surface = SURFACE(DREAMCAST, 1U << top, 1U << top, rows[i].bits,
                                                BLOCK(rows[i].block), .mips = top + 1);
            for (uint32_t mip = 0; mip <= top; mip++)
                assert_int_equal(mip_of(&surface, mip, 0).swizzled_offset,
                                 rows[i].offsets[top - mip]);
            if (top < 10)
                assert_int_equal(twz_swizzled_size(&surface), rows[i].offsets[top + 1]);
        }
    }
}

static void test_dreamcast_mips_follow_zero_padding(void **state)
{
    (void)state;
    const twz_surface pal8 = SURFACE(DREAMCAST, 4, 4, 8, .mips = 3);
    assert_twins(
        pal8, BYTES(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 20, 21, 22, 23, 30),
        BYTES(0, 0, 0, 30, 20, 22, 21, 23, 0, 4, 1, 5, 8, 12, 9, 13, 2, 6, 3, 7, 10, 14, 11, 15));
    assert_padding(&pal8, 2 * 8);
    assert_twins((twz_surface)SURFACE(DREAMCAST, 2, 2, 16, .mips = 2),
                 BYTES(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
                 BYTES(0, 0, 0, 0, 0, 0, 9, 10, 1, 2, 5, 6, 3, 4, 7, 8));

    /* Three nibbles of padding put the 1x1 mip in the high nibble of byte 1. */
    const twz_surface pal4 = SURFACE(DREAMCAST, 2, 2, 4, .mips = 2);
    assert_twins(pal4, BYTES(0x21, 0x43, 0x05), BYTES(0x00, 0x50, 0x31, 0x42));
    assert_address(&pal4, (twz_position){.mip = 1}, 12);
    assert_padding(&pal4, 8);
}

static void test_3ds_chains_and_cubes(void **state)
{
    (void)state;
    const twz_surface cube = SURFACE(3DS, 32, 32, 4, .mips = 3, .layers = 6);
    static const uint32_t offsets[] = {0, 512, 640};
    for (uint32_t face = 0; face < 6; face++) {
        for (uint32_t mip = 0; mip < 3; mip++) {
            assert_int_equal(mip_of(&cube, mip, face).swizzled_offset, face * 672 + offsets[mip]);
            assert_int_equal(mip_of(&cube, mip, face).linear_offset, face * 672 + offsets[mip]);
        }
    }
    assert_int_equal(twz_swizzled_size(&cube), 4032);
    assert_address(&cube, (twz_position){.x = 9, .y = 2, .mip = 1, .layer = 2},
                   (2 * 672 + 512) * 8 + (64 + 9) * 4);

    const twz_surface etc1 = SURFACE(3DS, 64, 16, 64, BLOCK(4), .mips = 2);
    assert_int_equal(twz_swizzled_size(&etc1), 640);
    assert_address(&etc1, (twz_position){.x = 2, .y = 1, .mip = 1}, 512 * 8 + 6 * 64);
}

static void test_xbox_cube_faces_start_on_128_bytes(void **state)
{
    (void)state;
    /* A face is 256 + 64 + 16 + 4 bytes. */
    const twz_surface cube = SURFACE(MORTON, 8, 8, 32, .mips = 4, .layers = 6);
    assert_int_equal(mip_of(&cube, 3, 0).swizzled_offset, 336);
    assert_int_equal(mip_of(&cube, 1, 5).swizzled_offset, 5 * 384 + 256);
    assert_int_equal(mip_of(&cube, 1, 5).linear_offset, 5 * 340 + 256);
    assert_padding(&cube, 340 * 8);

    static const uint8_t faces[6 * 128] = {
        [0] = 1, [128] = 2, [256] = 3, [384] = 4, [512] = 5, [640] = 6};
    assert_twins((twz_surface)SURFACE(MORTON, 1, 1, 8, .layers = 6), BYTES(1, 2, 3, 4, 5, 6), faces,
                 sizeof faces);
}

static void test_gamecube_and_vita_mips_are_back_to_back(void **state)
{
    (void)state;
    const twz_surface gamecube = SURFACE(GAMECUBE, 16, 16, 4, .mips = 5);
    const twz_surface vita = SURFACE(VITA, 16, 16, 64, BLOCK(4), .mips = 5);
    static const uint32_t whole_tiles[] = {0, 128, 160, 192, 224};
    static const uint32_t whole_blocks[] = {0, 128, 160, 168, 176};
    for (uint32_t mip = 0; mip < 5; mip++) {
        assert_int_equal(mip_of(&gamecube, mip, 0).swizzled_offset, whole_tiles[mip]);
        assert_int_equal(mip_of(&vita, mip, 0).swizzled_offset, whole_blocks[mip]);
    }
    assert_address(&gamecube, (twz_position){.x = 0}, 4); /* the left pixel is the high nibble */
    assert_address(&gamecube, (twz_position){.x = 1}, 0);
}

static void test_flip_turns_each_picture_over(void **state)
{
    (void)state;
    assert_twins((twz_surface)SURFACE(MORTON, 2, 2, 8, .flip = 1), BYTES(1, 2, 3, 4),
                 BYTES(3, 4, 1, 2));
    assert_twins((twz_surface)SURFACE(DREAMCAST, 2, 2, 4, .flip = 1), BYTES(0x21, 0x43),
                 BYTES(0x13, 0x24));
    /* Slices, mips and layers keep their order. */
    assert_twins((twz_surface)SURFACE(MORTON, 1, 2, 8, .depth = 2, .flip = 1), BYTES(1, 2, 3, 4),
                 BYTES(2, 1, 4, 3));
    assert_twins((twz_surface)SURFACE(LINEAR, 1, 4, 8, .mips = 2, .layers = 2, .flip = 1),
                 BYTES(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12),
                 BYTES(4, 3, 2, 1, 6, 5, 10, 9, 8, 7, 12, 11));
    /* The padding stays below the picture. */
    static const uint8_t tile[64] = {5, 6, 3, 4, 0, 0, 0, 0, 1, 2};
    const twz_surface padded = SURFACE(3DS, 2, 3, 8, .flip = 1);
    assert_twins(padded, BYTES(1, 2, 3, 4, 5, 6), tile, sizeof tile);
    assert_address(&padded, (twz_position){.y = 2}, 8 * 8);
}

static void test_a_flipped_region_counts_y_from_the_top(void **state)
{
    (void)state;
    const twz_surface surface = SURFACE(MORTON, 4, 4, 8, .flip = 1);
    const twz_region region = {.x = 1, .y = 0, .width = 2, .height = 2, .row_pitch = 3};
    static const uint8_t linear[] = {1, 2, 0, 3, 4};
    static const uint8_t expected[16] = {0, 3, 0, 1, 4, 0, 2};
    uint8_t swizzled[16] = {0};
    uint8_t back[5] = {0};
    assert_int_equal(twz_swizzle_region(&surface, &region, swizzled, 16, linear, 5), TWZ_OK);
    assert_memory_equal(swizzled, expected, 16);
    assert_int_equal(twz_unswizzle_region(&surface, &region, back, 5, expected, 16), TWZ_OK);
    assert_memory_equal(back, linear, 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_switch_mips),
        cmocka_unit_test(test_switch_cubes_and_volumes),
        cmocka_unit_test(test_switch_infers_blocks),
        cmocka_unit_test(test_switch_gob),
        cmocka_unit_test(test_dreamcast_4x12),
        cmocka_unit_test(test_dreamcast_mip_table),
        cmocka_unit_test(test_dreamcast_mips_follow_zero_padding),
        cmocka_unit_test(test_3ds_chains_and_cubes),
        cmocka_unit_test(test_xbox_cube_faces_start_on_128_bytes),
        cmocka_unit_test(test_gamecube_and_vita_mips_are_back_to_back),
        cmocka_unit_test(test_flip_turns_each_picture_over),
        cmocka_unit_test(test_a_flipped_region_counts_y_from_the_top),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
