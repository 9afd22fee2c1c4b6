/* The float formats, against the CPU's own arithmetic. */
#include "one_row.h"

#include <math.h>
#include <string.h>

static int shown(double value)
{
    return value >= 1 ? 255 : value > 0 ? (int)(value * 255 + 0.5) : 0; /* a NaN is 0 */
}

/* A float with 5 bits of exponent. Only a half is wide enough to have the sign. */
static double small_float(uint32_t bits, int mantissa_bits)
{
    const uint32_t unit = 1u << mantissa_bits, mantissa = bits % unit;
    const int exponent = (int)(bits / unit % 32);
    const double size = exponent == 31 ? (mantissa ? NAN : INFINITY)
                        : exponent     ? ldexp(mantissa + unit, exponent - 15 - mantissa_bits)
                                       : ldexp(mantissa, -14 - mantissa_bits);
    return bits / unit / 32 ? -size : size;
}

static void decode_word(twz_format format, uint8_t rgba[4], uint32_t word)
{
    uint8_t element[4];
    store_le(element, word, 4);
    decode_row(format, rgba, element, 1);
}

static uint32_t encode_word(twz_format format, const uint8_t rgba[4])
{
    uint8_t element[4] = {0};
    encode_row(format, element, rgba, 1);
    return (uint32_t)load_le(element, 4);
}

static void test_every_small_float_decodes(void **state)
{
    (void)state;
    uint8_t rgba[4];
    for (uint32_t bits = 0; bits < 65536; bits++) {
        decode_word(TWZ_FORMAT_R16F, rgba, bits);
        assert_int_equal(rgba[0], shown(small_float(bits, 10)));
    }
    for (uint32_t red = 0; red < 2048; red++) {
        const uint32_t green = 2047 - red, blue = red * 3 % 1024;
        decode_word(TWZ_FORMAT_BGR101111F, rgba, blue << 22 | green << 11 | red);
        assert_int_equal(rgba[0], shown(small_float(red, 6)));
        assert_int_equal(rgba[1], shown(small_float(green, 6)));
        assert_int_equal(rgba[2], shown(small_float(blue, 5)));
        assert_int_equal(rgba[3], 255);
    }
}

static void test_floats_decode(void **state)
{
    (void)state;
    struct random random = {3};
    for (uint32_t top = 0; top < 65536; top++) {
        const uint32_t bits = top << 16 | (top % 128 ? random_between(&random, 0, 65535) : 0);
        float value;
        memcpy(&value, &bits, 4);
        uint8_t rgba[4];
        decode_word(TWZ_FORMAT_R32F, rgba, bits);
        assert_int_equal(rgba[0], shown(value));
    }
}

static void expect_nearest(uint32_t bits, int mantissa_bits, double wanted)
{
    const double miss = fabs(small_float(bits, mantissa_bits) - wanted);
    assert_true(miss < fabs(small_float(bits + 1, mantissa_bits) - wanted));
    assert_true(!bits || miss < fabs(small_float(bits - 1, mantissa_bits) - wanted));
}

static void test_floats_encode_to_the_nearest(void **state)
{
    (void)state;
    for (int value = 0; value < 256; value++) {
        uint8_t rgba[4];
        memset(rgba, value, 4);
        const float single = (float)(value / 255.0);
        uint32_t bits;
        memcpy(&bits, &single, 4);
        assert_int_equal(encode_word(TWZ_FORMAT_R32F, rgba), bits);
        expect_nearest(encode_word(TWZ_FORMAT_R16F, rgba), 10, value / 255.0);
        expect_nearest(encode_word(TWZ_FORMAT_BGR101111F, rgba) % 2048, 6, value / 255.0);
        expect_nearest(encode_word(TWZ_FORMAT_BGR101111F, rgba) >> 22, 5, value / 255.0);
    }
}

static void test_channels_follow_one_another(void **state)
{
    (void)state;
    uint8_t rgba[4];
    /* 1, 0.5, 0.25 and 0.125 */
    const char *halves = "\0\x3C\0\x38\0\x34\0\x30";
    const char *floats = "\0\0\x80\x3F\0\0\0\x3F\0\0\x80\x3E\0\0\0\x3E";
    decode_row(TWZ_FORMAT_RG16F, rgba, halves, 1);
    assert_memory_equal(rgba, "\xFF\x80\0\xFF", 4);
    decode_row(TWZ_FORMAT_RGBA16F, rgba, halves, 1);
    assert_memory_equal(rgba, "\xFF\x80\x40\x20", 4);
    decode_row(TWZ_FORMAT_RG32F, rgba, floats, 1);
    assert_memory_equal(rgba, "\xFF\x80\0\xFF", 4);
    decode_row(TWZ_FORMAT_RGB32F, rgba, floats, 1);
    assert_memory_equal(rgba, "\xFF\x80\x40\xFF", 4);
    decode_row(TWZ_FORMAT_RGBA32F, rgba, floats, 1);
    assert_memory_equal(rgba, "\xFF\x80\x40\x20", 4);
}

static void test_shared_exponent(void **state)
{
    (void)state;
    struct random random = {4};
    for (uint32_t i = 0; i < 20000; i++) {
        const uint32_t word = (uint32_t)random_next(&random);
        uint8_t rgba[4], back[4];
        decode_word(TWZ_FORMAT_EBGR5999F, rgba, word);
        for (unsigned c = 0; c < 3; c++) {
            assert_int_equal(rgba[c], shown(ldexp(word >> 9 * c & 511, (int)(word >> 27) - 24)));
            rgba[c] = (uint8_t)random_between(&random, 0, i % 256);
        }
        decode_word(TWZ_FORMAT_EBGR5999F, back, encode_word(TWZ_FORMAT_EBGR5999F, rgba));
        assert_memory_equal(back, rgba, 4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_small_float_decodes),
        cmocka_unit_test(test_floats_decode),
        cmocka_unit_test(test_floats_encode_to_the_nearest),
        cmocka_unit_test(test_channels_follow_one_another),
        cmocka_unit_test(test_shared_exponent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
