/* What the library tells front ends, so that they need no tables of their own. */
#include "testing.h"

#include <twizzle/texture.h>

static void test_names_end_with_their_enums(void **state)
{
    (void)state;
#define EXPECT_ENDS(type, first, last, last_name)                                                  \
    assert_string_equal(type##_name((type)0), first);                                              \
    assert_string_equal(type##_name(last), last_name);                                             \
    assert_null(type##_name((type)((last) + 1)));                                                  \
    assert_null(type##_name((type)-1))

    EXPECT_ENDS(twz_ps2_4bit, "auto", TWZ_PS2_4BIT_AS8, "as8");
    EXPECT_ENDS(twz_quality, "normal", TWZ_QUALITY_BEST, "best");
    EXPECT_ENDS(twz_compression, "auto", TWZ_COMPRESSION_RLE, "rle");
    EXPECT_ENDS(twz_turn, "none", TWZ_TURN_TRANSPOSED, "transposed");
    EXPECT_ENDS(twz_palette_order, "plain", TWZ_PALETTE_ORDER_CSM1, "csm1");
    EXPECT_ENDS(twz_palette_file, "none", TWZ_PALETTE_FILE_PAL, "pal");
    EXPECT_ENDS(twz_yuv_matrix, "bt601", TWZ_YUV_MATRIX_BT709, "bt709");
    EXPECT_ENDS(twz_yuv_range, "video", TWZ_YUV_RANGE_FULL, "full");
}

static void test_only_single_doubts_have_names(void **state)
{
    (void)state;
    assert_string_equal(twz_doubt_name(TWZ_DOUBT_RED_BLUE), "red_blue");
    assert_string_equal(twz_doubt_name(TWZ_DOUBT_OFFSET), "offset");
    for (unsigned bits = 0; bits < 256; bits++)
        assert_int_equal(!twz_doubt_name((twz_doubt)bits), !twz_doubt_text((twz_doubt)bits));
}

static void test_a_format_keeps_its_meaning_on_every_layout(void **state)
{
    (void)state;
    twz_format_info info;
    twz_format format = 1;
    for (; twz_get_format(format, &info) == TWZ_OK; format++) {
        assert_string_equal(twz_format_name(format, TWZ_LAYOUT_LINEAR), info.name);
        for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
            twz_format meant = TWZ_FORMAT_NONE;
            twz_format_from_name(&meant, twz_format_name(format, layout), layout);
            assert_int_equal(meant, format);
        }
    }
    assert_string_equal(twz_format_name(TWZ_FORMAT_RGBA8, TWZ_LAYOUT_3DS), "r8g8b8a8");
    assert_null(twz_format_name(TWZ_FORMAT_NONE, TWZ_LAYOUT_LINEAR));
    assert_null(twz_format_name(format, TWZ_LAYOUT_LINEAR));
}

static void test_a_container_with_indices_has_a_palette_file(void **state)
{
    (void)state;
    twz_container_info info;
    for (twz_container each = 1; twz_get_container(each, &info) == TWZ_OK; each++) {
        assert_int_equal(info.palette_file != TWZ_PALETTE_FILE_NONE,
                         twz_container_holds(each, TWZ_FORMAT_PAL8));
        assert_int_equal(info.palette_file == TWZ_PALETTE_FILE_PVP,
                         each == TWZ_CONTAINER_PVR || each == TWZ_CONTAINER_PVM);
        assert_int_equal(info.holds_palettes, each == TWZ_CONTAINER_PVM);
    }
}

static void test_a_full_chain_ends_where_the_layout_does(void **state)
{
    (void)state;
    static const struct {
        twz_layout layout;
        uint32_t width, height, depth, mips;
        twz_status status;
    } cases[] = {
        {TWZ_LAYOUT_LINEAR, 1, 1, 1, 1, TWZ_OK},
        {TWZ_LAYOUT_LINEAR, 2, 2, 32, 6, TWZ_OK},
        {TWZ_LAYOUT_SWITCH, 504, 156, 1, 9, TWZ_OK},
        {TWZ_LAYOUT_3DS, 64, 32, 1, 3, TWZ_OK},
        {TWZ_LAYOUT_3DS, 64, 8, 1, 1, TWZ_OK},
        {TWZ_LAYOUT_PS4, 64, 64, 1, 7, TWZ_ERROR_MIPS},
        {TWZ_LAYOUT_LINEAR, 32768, 32768, 1, 16, TWZ_ERROR_LIMIT},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        twz_surface surface = {.layout = cases[i].layout,
                               .width = cases[i].width,
                               .height = cases[i].height,
                               .depth = cases[i].depth,
                               .bits = 32};
        surface.mips = twz_full_mip_count(&surface);
        assert_int_equal(surface.mips, cases[i].mips);
        assert_int_equal(twz_surface_check(&surface, NULL), cases[i].status);
    }
    assert_int_equal(twz_full_mip_count(NULL), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_names_end_with_their_enums),
        cmocka_unit_test(test_only_single_doubts_have_names),
        cmocka_unit_test(test_a_format_keeps_its_meaning_on_every_layout),
        cmocka_unit_test(test_a_container_with_indices_has_a_palette_file),
        cmocka_unit_test(test_a_full_chain_ends_where_the_layout_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
