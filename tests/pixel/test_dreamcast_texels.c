/* YUV422 and bump texels, against values worked by hand from the decoders' equations. */
#include "one_row.h"

#define BYTES(...) ((const uint8_t[]){__VA_ARGS__})

static void test_yuv_divides_towards_zero_and_clamps(void **state)
{
    (void)state;
    /* u, v: 0, 0; -3, -5 (adding -6, +4, -5); 127, -128 (adding -176, +44, +218). */
    const uint8_t texels[] = {128, 7, 128, 200, 125, 100, 123, 2, 255, 30, 0, 220};
    uint8_t rgba[24];
    decode_row(TWZ_FORMAT_DC_YUV422, rgba, texels, 6);
    assert_memory_equal(rgba, BYTES(7, 7, 7, 255, 200, 200, 200, 255), 8);
    assert_memory_equal(rgba + 8, BYTES(94, 104, 95, 255, 0, 6, 0, 255), 8);
    assert_memory_equal(rgba + 16, BYTES(0, 74, 248, 255, 44, 255, 255, 255), 8);
    uint8_t again[4];
    encode_row(TWZ_FORMAT_DC_YUV422, again, rgba, 2);
    assert_memory_equal(again, texels, 4);
}

static void test_a_yuv_texel_without_a_partner_is_rgb565(void **state)
{
    (void)state;
    uint8_t rgba[4], texel[2];
    decode_row(TWZ_FORMAT_DC_YUV422, rgba, BYTES(0x01, 0xF8), 1);
    assert_memory_equal(rgba, BYTES(255, 0, 8, 255), 4);
    encode_row(TWZ_FORMAT_DC_YUV422, texel, rgba, 1);
    assert_memory_equal(texel, BYTES(0x01, 0xF8), 2);
}

static void test_yuv_finds_a_pair_that_it_can_hold(void **state)
{
    (void)state;
    struct random random = {1};
    for (int i = 0; i < 20000; i++) {
        uint8_t texels[4], rgba[8], again[8];
        for (size_t at = 0; at < 4; at++) /* so near to grey that nothing is clamped */
            texels[at] = (uint8_t)random_between(&random, 84, 172);
        decode_row(TWZ_FORMAT_DC_YUV422, rgba, texels, 2);
        encode_row(TWZ_FORMAT_DC_YUV422, texels, rgba, 2);
        decode_row(TWZ_FORMAT_DC_YUV422, again, texels, 2);
        assert_memory_equal(again, rgba, 8);
    }
}

static void test_bump_texels_show_as_normals(void **state)
{
    (void)state;
    static const uint8_t cases[][6] = {{9, 255, 128, 128, 255, 255}, {0, 0, 255, 128, 128, 255},
                                       {64, 0, 128, 255, 128, 255},  {128, 0, 1, 128, 128, 255},
                                       {192, 0, 128, 1, 128, 255},   {32, 85, 205, 205, 191, 255}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t rgba[4];
        decode_row(TWZ_FORMAT_DC_BUMP, rgba, cases[i], 1);
        assert_memory_equal(rgba, cases[i] + 2, 4);
    }
}

static void test_normals_round_to_the_nearest_angles(void **state)
{
    (void)state;
    /* Azimuths of 90, 180, 270 and 45 degrees are 63.75, 127.5, 191.25 and 31.9 steps. The normal
     * (1, 1, 1) leans by 54.7 degrees, or 155.1 steps. One that points inwards lies flat. */
    static const uint8_t cases[][6] = {{128, 128, 255, 0, 0, 255}, {128, 128, 128, 0, 0, 255},
                                       {128, 255, 128, 0, 64, 0},  {0, 128, 128, 0, 128, 0},
                                       {128, 0, 128, 0, 191, 0},   {138, 138, 138, 0, 32, 100},
                                       {200, 128, 3, 0, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t texel[2];
        encode_row(TWZ_FORMAT_DC_BUMP, texel, cases[i], 1);
        assert_memory_equal(texel, cases[i] + 4, 2);
    }
}

static void test_the_names(void **state)
{
    (void)state;
    static const char *const names[] = {"YUV", "yuv422", "bump", "normal", "PAL4BPP", "pal8bpp"};
    static const twz_format formats[] = {TWZ_FORMAT_DC_YUV422, TWZ_FORMAT_DC_YUV422,
                                         TWZ_FORMAT_DC_BUMP,   TWZ_FORMAT_DC_BUMP,
                                         TWZ_FORMAT_PAL4,      TWZ_FORMAT_PAL8};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        twz_format format = TWZ_FORMAT_NONE;
        assert_int_equal(twz_format_from_name(&format, names[i], TWZ_LAYOUT_DREAMCAST), TWZ_OK);
        assert_int_equal(format, formats[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_yuv_divides_towards_zero_and_clamps),
        cmocka_unit_test(test_a_yuv_texel_without_a_partner_is_rgb565),
        cmocka_unit_test(test_yuv_finds_a_pair_that_it_can_hold),
        cmocka_unit_test(test_bump_texels_show_as_normals),
        cmocka_unit_test(test_normals_round_to_the_nearest_angles),
        cmocka_unit_test(test_the_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
