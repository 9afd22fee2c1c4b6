/* ASTC through astcenc. The corpus holds real blocks; these are the specification's simplest. */
#include "one_row.h"

enum {
    COLUMNS = 3,
    ROWS = 2,
    PITCH = 4 * 12 * COLUMNS + 8,
    BLOCK_PITCH = 16 * COLUMNS + 5
};

static void need_astcenc(void)
{
    if (!twzi_format(TWZ_FORMAT_ASTC_4X4)->codec) {
        print_message("skipped: this build has no astcenc\n");
        skip();
    }
}

static struct coding rectangle(int id, uint8_t *blocks, uint8_t *rgba)
{
    struct coding coding = one_row((twz_format)id, blocks, rgba, COLUMNS);
    coding.rows = ROWS;
    coding.element_pitch = BLOCK_PITCH;
    coding.rgba_pitch = PITCH;
    coding.srgb = id % 2;
    return coding;
}

static void test_blocks_of_one_colour_land_in_their_places(void **state)
{
    (void)state;
    need_astcenc();
    uint8_t blocks[ROWS * BLOCK_PITCH];
    for (size_t i = 0; i < COLUMNS * ROWS; i++) {
        uint8_t *block = blocks + i / COLUMNS * BLOCK_PITCH + i % COLUMNS * 16;
        store_le(block, 0xFFFFFFFFFFFFFDFC, 8); /* a void extent; four 16-bit channels follow */
        for (size_t c = 0; c < 4; c++)
            store_le(block + 8 + 2 * c, 257 * (40 * i + 10 * c), 2);
    }
    for (int id = TWZ_FORMAT_ASTC_4X4; id <= TWZ_FORMAT_ASTC_12X12; id++) {
        uint8_t rgba[12 * ROWS * PITCH] = {0};
        const struct coding coding = rectangle(id, blocks, rgba);
        assert_int_equal(coding.format->codec->decode(&coding, NULL), TWZ_OK);
        for (size_t at = 0; at < sizeof rgba; at++) {
            const size_t column = at % PITCH / 4 / coding.format->element_width;
            const size_t row = at / PITCH / coding.format->element_height;
            const size_t colour = 40 * (row * COLUMNS + column) + 10 * (at % 4);
            assert_int_equal(rgba[at], column < COLUMNS && row < ROWS ? colour : 0);
        }
    }
}

static void test_a_reserved_block_is_magenta(void **state)
{
    (void)state;
    need_astcenc();
    uint8_t rgba[64];
    decode_row(TWZ_FORMAT_ASTC_4X4, rgba, (const uint8_t[16]){0}, 1);
    assert_memory_equal(rgba, "\xFF\0\xFF\xFF", 4);
}

/* The sum of squared errors after encoding and decoding, over the number of values. */
static double mean_error(int id, twz_quality quality, uint32_t noise)
{
    uint8_t rgba[12 * ROWS * PITCH], back[sizeof rgba], blocks[ROWS * BLOCK_PITCH], alone[16];
    struct random random = {5};
    for (size_t at = 0; at < sizeof rgba; at++) {
        const size_t ramp = 40 * (at % 4) + at % PITCH / 4 + 2 * (at / PITCH);
        back[at] = rgba[at] = (uint8_t)(ramp + random_between(&random, 0, noise));
    }
    struct coding coding = rectangle(id, blocks, rgba);
    const struct pixel_format *format = coding.format;
    coding.quality = quality;
    assert_int_equal(format->codec->encode(&coding, NULL), TWZ_OK);

    /* A block does not depend on those beside it or before it. */
    struct coding last = coding;
    last.columns = last.rows = 1;
    last.elements = alone;
    last.rgba += format->element_height * PITCH + (COLUMNS - 1) * 4 * format->element_width;
    assert_int_equal(format->codec->encode(&last, NULL), TWZ_OK);
    assert_memory_equal(alone, blocks + BLOCK_PITCH + (COLUMNS - 1) * 16, 16);

    coding.rgba = back;
    assert_int_equal(format->codec->decode(&coding, NULL), TWZ_OK);
    double sum = 0;
    for (size_t at = 0; at < sizeof rgba; at++)
        sum += (rgba[at] - back[at]) * (rgba[at] - back[at]);
    return sum / (4 * COLUMNS * ROWS * format->element_width * format->element_height);
}

static void test_a_ramp_survives_in_every_size(void **state)
{
    (void)state;
    need_astcenc();
    for (int id = TWZ_FORMAT_ASTC_4X4; id <= TWZ_FORMAT_ASTC_12X12; id++) {
        /* astcenc stops sooner on larger blocks. Flat ones would be off by 5/12 of their area. */
        const struct pixel_format *format = twzi_format((twz_format)id);
        const double area = format->element_width * format->element_height;
        assert_true(mean_error(id, TWZ_QUALITY_NORMAL, 0) < area / 8);
    }
}

static void test_more_effort_gives_less_error(void **state)
{
    (void)state;
    need_astcenc();
    assert_true(mean_error(TWZ_FORMAT_ASTC_6X6, TWZ_QUALITY_BEST, 40) <
                mean_error(TWZ_FORMAT_ASTC_6X6, TWZ_QUALITY_FAST, 40));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_blocks_of_one_colour_land_in_their_places),
        cmocka_unit_test(test_a_reserved_block_is_magenta),
        cmocka_unit_test(test_a_ramp_survives_in_every_size),
        cmocka_unit_test(test_more_effort_gives_less_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
