/* Formats of single pixels in whole numbers. */
#include "one_row.h"

#include <stdlib.h>
#include <string.h>

/* Worked out from each format's definition. Every one holds in both directions. */
static const struct {
    twz_format format;
    uint8_t element[8], rgba[4];
} known[] = {
    {TWZ_FORMAT_RGBA8, {1, 2, 3, 4}, {1, 2, 3, 4}},
    {TWZ_FORMAT_BGRA8, {1, 2, 3, 4}, {3, 2, 1, 4}},
    {TWZ_FORMAT_ARGB8, {1, 2, 3, 4}, {2, 3, 4, 1}},
    {TWZ_FORMAT_ABGR8, {1, 2, 3, 4}, {4, 3, 2, 1}},
    {TWZ_FORMAT_RGBX8, {1, 2, 3, 255}, {1, 2, 3, 255}},
    {TWZ_FORMAT_BGRX8, {1, 2, 3, 255}, {3, 2, 1, 255}},
    {TWZ_FORMAT_RGB8, {1, 2, 3}, {1, 2, 3, 255}},
    {TWZ_FORMAT_BGR8, {1, 2, 3}, {3, 2, 1, 255}},
    {TWZ_FORMAT_RG8, {1, 2}, {1, 2, 0, 255}},
    {TWZ_FORMAT_GR8, {1, 2}, {2, 1, 0, 255}},
    {TWZ_FORMAT_R8, {9}, {9, 0, 0, 255}},
    {TWZ_FORMAT_LA8, {1, 2}, {1, 1, 1, 2}},
    {TWZ_FORMAT_AL8, {1, 2}, {2, 2, 2, 1}},
    {TWZ_FORMAT_L8, {9}, {9, 9, 9, 255}},
    {TWZ_FORMAT_A8, {9}, {0, 0, 0, 9}},
    {TWZ_FORMAT_L4, {3}, {0x33, 0x33, 0x33, 255}},
    {TWZ_FORMAT_A4, {3}, {0, 0, 0, 0x33}},
    {TWZ_FORMAT_R8_SNORM, {0}, {128, 0, 0, 255}},
    {TWZ_FORMAT_RG8_SNORM, {0x81, 0x7F}, {0, 255, 0, 255}},
    {TWZ_FORMAT_RGBA8_SNORM, {0xC0, 0xFF, 1, 0x40}, {63, 126, 129, 192}},
    {TWZ_FORMAT_L16, {9, 9}, {9, 9, 9, 255}},
    {TWZ_FORMAT_R16, {9, 9}, {9, 0, 0, 255}},
    {TWZ_FORMAT_RG16, {1, 1, 2, 2}, {1, 2, 0, 255}},
    {TWZ_FORMAT_RGBA16, {1, 1, 2, 2, 3, 3, 4, 4}, {1, 2, 3, 4}},
    {TWZ_FORMAT_LA44, {0x12}, {0x11, 0x11, 0x11, 0x22}},
    {TWZ_FORMAT_AL44, {0x12}, {0x22, 0x22, 0x22, 0x11}},
    {TWZ_FORMAT_GR44, {0x12}, {0x22, 0x11, 0, 255}},
    {TWZ_FORMAT_RGB565, {0x03, 0xE4}, {231, 130, 24, 255}}, /* 11100 100000 00011 */
    {TWZ_FORMAT_BGR565, {0x03, 0xE4}, {24, 130, 231, 255}},
    {TWZ_FORMAT_GC_RGB565, {0xE4, 0x03}, {231, 130, 24, 255}},
    {TWZ_FORMAT_ARGB1555, {0x03, 0x72}, {231, 132, 24, 0}}, /* 0 11100 10000 00011 */
    {TWZ_FORMAT_ABGR1555, {0x03, 0xF2}, {24, 132, 231, 255}},
    {TWZ_FORMAT_XRGB1555, {0x03, 0xF2}, {231, 132, 24, 255}},
    {TWZ_FORMAT_RGBA5551, {0x06, 0xE4}, {231, 132, 24, 0}},
    {TWZ_FORMAT_BGRA5551, {0x07, 0xE4}, {24, 132, 231, 255}},
    {TWZ_FORMAT_ARGB4444, {0x34, 0x12}, {0x22, 0x33, 0x44, 0x11}},
    {TWZ_FORMAT_ABGR4444, {0x34, 0x12}, {0x44, 0x33, 0x22, 0x11}},
    {TWZ_FORMAT_RGBA4444, {0x34, 0x12}, {0x11, 0x22, 0x33, 0x44}},
    {TWZ_FORMAT_BGRA4444, {0x34, 0x12}, {0x33, 0x22, 0x11, 0x44}},
    {TWZ_FORMAT_ABGR2101010, {0xFF, 0x0B, 0x48, 0x40}, {255, 128, 1, 85}}, /* 1, 4, 514, 1023 */
    {TWZ_FORMAT_ARGB2101010, {0xFF, 0x0B, 0x48, 0x40}, {1, 128, 255, 85}},
    {TWZ_FORMAT_GC_RGB5A3, {0xF2, 0x03}, {231, 132, 24, 255}},
    {TWZ_FORMAT_GC_RGB5A3, {0x51, 0x23}, {0x11, 0x22, 0x33, 182}},
    {TWZ_FORMAT_GC_RGB5A3, {0x71, 0x23}, {0x11, 0x22, 0x33, 255}},
};

static void test_known_pixels(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        uint8_t element[8] = {0}, rgba[4];
        decode_row(known[i].format, rgba, known[i].element, 1);
        encode_row(known[i].format, element, known[i].rgba, 1);
        if (memcmp(rgba, known[i].rgba, 4) != 0 || memcmp(element, known[i].element, 8) != 0)
            fail_msg("row %zu, of %s", i, twzi_format(known[i].format)->name);
    }
}

static void test_values_that_are_never_written(void **state)
{
    (void)state;
    uint8_t rgba[8];
    decode_row(TWZ_FORMAT_R8_SNORM, rgba, "\x80", 1);
    assert_int_equal(rgba[0], 0);
    decode_row(TWZ_FORMAT_BGRX8, rgba, "\1\2\3\4", 1);
    assert_int_equal(rgba[3], 255);
    decode_row(TWZ_FORMAT_R16, rgba, "\x80\x00\x81\x00", 2); /* either side of 257 / 2 */
    assert_true(rgba[0] == 0 && rgba[4] == 1);
}

static void test_the_left_pixel_is_the_low_nibble(void **state)
{
    (void)state;
    uint8_t rgba[12];
    decode_row(TWZ_FORMAT_A4, rgba, "\x21\x43", 3);
    assert_memory_equal(rgba, "\0\0\0\x11\0\0\0\x22\0\0\0\x33", 12);

    static const uint8_t palette[256][4] = {[1] = "one", [2] = "two", [3] = "tri", [0x21] = "big"};
    struct coding coding = one_row(TWZ_FORMAT_PAL4, "\x21\x43", rgba, 3);
    coding.palette = palette;
    assert_int_equal(coding.format->codec->decode(&coding, NULL), TWZ_OK);
    assert_memory_equal(rgba, "one\0two\0tri", 12);
    coding.format = twzi_format(TWZ_FORMAT_PAL8);
    coding.columns = 1;
    assert_int_equal(coding.format->codec->decode(&coding, NULL), TWZ_OK);
    assert_memory_equal(rgba, "big", 4);
}

static void test_grey_weighs_the_channels(void **state)
{
    (void)state;
    uint8_t grey[3];
    encode_row(TWZ_FORMAT_L8, grey, "\xFF\0\0\0\0\xFF\0\0\0\0\xFF", 3);
    assert_true(grey[0] == 54 && grey[1] == 182 && grey[2] == 19);
}

static bool codes_pixels(const struct pixel_format *format)
{
    /* Neither YUV nor a normal's angles keep channels apart: see test_dreamcast_texels.c. */
    return format->element_width == 1 && !format->colours && !has_pairs(format) &&
           twzi_format_id(format) != TWZ_FORMAT_DC_BUMP;
}

/* Decodes every element there is, and looks for one that encoding should have preferred. */
static void test_encoding_finds_the_nearest(void **state)
{
    (void)state;
    static uint8_t words[65536][2], all[65536][4];
    for (uint32_t i = 0; i < 65536; i++)
        store_le(words[i], i, 2);
    const struct pixel_format *format;
    for (int id = 1; (format = twzi_format((twz_format)id)) != NULL; id++) {
        if (!codes_pixels(format) || format->bits > 16 || id == TWZ_FORMAT_GC_RGB5A3)
            continue;
        decode_row((twz_format)id, all, words, 65536);
        bool exists[4][256] = {{false}};
        for (size_t i = 0; i < sizeof all; i++)
            exists[i % 4][all[i / 4][i % 4]] = true;
        for (int value = 0; value < 256; value++) {
            uint8_t rgba[4], element[2];
            memset(rgba, value, 4);
            encode_row((twz_format)id, element, rgba, 1);
            decode_row((twz_format)id, rgba, element, 1);
            for (int i = 0; i < 4 * 256; i++) {
                if (exists[i % 4][i / 4] && abs(i / 4 - value) < abs(rgba[i % 4] - value))
                    fail_msg("%s: %d became %d, not %d", format->name, value, rgba[i % 4], i / 4);
            }
        }
    }
}

/* What `replace` and exact palettes rest on. */
static void test_a_decoded_pixel_encodes_to_itself(void **state)
{
    (void)state;
    enum {
        COUNT = 8192
    };
    static uint8_t elements[16 * COUNT], first[4 * COUNT], second[4 * COUNT];
    struct random random = {1};
    const struct pixel_format *format;
    for (int id = 1; (format = twzi_format((twz_format)id)) != NULL; id++) {
        if (!codes_pixels(format))
            continue;
        random_fill(&random, elements, (size_t)COUNT * format->bits / 8);
        decode_row((twz_format)id, first, elements, COUNT);
        encode_row((twz_format)id, elements, first, COUNT);
        decode_row((twz_format)id, second, elements, COUNT);
        if (memcmp(first, second, sizeof first) != 0)
            fail_msg("%s", format->name);
    }
}

/* Two rows with a gap, between guard pages, against one pixel at a time. */
static void check_rectangle(twz_format id, uint32_t columns, twz_isa isa, struct random *random)
{
    struct coding coding = one_row(id, NULL, NULL, columns);
    const size_t bits = coding.format->bits, row_bytes = coding.element_pitch;
    struct guarded elements = guarded_new(2 * row_bytes + 3, true, 0);
    struct guarded pixels = guarded_new(2 * coding.rgba_pitch + 4, true, 0);
    coding.elements = elements.bytes;
    coding.rgba = pixels.bytes;
    coding.element_pitch += 3;
    coding.rgba_pitch += 4;
    coding.rows = 2;
    coding.isa = isa;
    for (int encoding = 0; encoding < 2; encoding++) {
        random_fill(random, elements.bytes, elements.size);
        random_fill(random, pixels.bytes, pixels.size);
        const uint8_t *gap = encoding ? elements.bytes + row_bytes : pixels.bytes + 4 * columns;
        const uint64_t in_gap = load_le(gap, 3);
        const struct codec *codec = coding.format->codec;
        assert_int_equal((encoding ? codec->encode : codec->decode)(&coding, NULL), TWZ_OK);
        assert_int_equal(load_le(gap, 3), in_gap);
        for (size_t i = 0; i < 2 * (size_t)columns; i++) {
            const size_t x = i / 2, y = i % 2;
            const uint8_t *pixel = pixels.bytes + y * coding.rgba_pitch + 4 * x;
            uint8_t element[16], alone[16];
            memcpy(element, elements.bytes + y * coding.element_pitch + x * bits / 8,
                   (bits + 7) / 8);
            if (bits == 4)
                element[0] = element[0] >> 4 * (x % 2) & 15;
            (encoding ? encode_row : decode_row)(id, alone, encoding ? pixel : element, 1);
            if (memcmp(alone, encoding ? element : pixel, encoding ? (bits + 7) / 8 : 4) != 0)
                fail_msg("%s, isa %d, pixel %zu of %u", coding.format->name, isa, x, columns);
        }
    }
    guarded_free(&elements);
    guarded_free(&pixels);
}

static void test_any_width_on_any_instruction_set(void **state)
{
    (void)state;
    struct random random = {2};
    const struct pixel_format *format;
    for (int id = 1; (format = twzi_format((twz_format)id)) != NULL; id++) {
        for (int isa = 0; codes_pixels(format) && isa <= TWZ_ISA_NEON; isa++) {
            for (uint32_t most = 9; most < 2000; most *= 5) {
                check_rectangle((twz_format)id, random_between(&random, most / 2, most),
                                (twz_isa)isa, &random);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_known_pixels),
        cmocka_unit_test(test_values_that_are_never_written),
        cmocka_unit_test(test_the_left_pixel_is_the_low_nibble),
        cmocka_unit_test(test_grey_weighs_the_channels),
        cmocka_unit_test(test_encoding_finds_the_nearest),
        cmocka_unit_test(test_a_decoded_pixel_encodes_to_itself),
        cmocka_unit_test(test_any_width_on_any_instruction_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
