/* Dithering keeps the mean, and leaves alone what is exact or clear. */
#include "image/dither.h"
#include "pictures.h"

#include <math.h>

static void dither(twz_picture *picture, struct snapper bits, float strength)
{
    assert_int_equal(twzi_dither_to_bits(picture, bits.context, strength, NULL), TWZ_OK);
}

static double mean_of(const twz_picture *picture, size_t channel)
{
    double sum = 0;
    for (size_t i = 0; i < pixels_in(picture); i++)
        sum += picture->rgba[4 * i + channel];
    return sum / (double)pixels_in(picture);
}

/*
 * Red is 100, to one bit. The top row wants 100, 143.8 and 51.3. The second runs from the right and
 * wants 109.1, 128.8 and 55.2. At half strength the top row wants 100, 121.9 and 126.7.
 */
static void test_errors_worked_by_hand(void **state)
{
    (void)state;
    static const struct {
        float strength;
        uint32_t height;
        uint8_t reds[6];
    } cases[] = {{1, 2, {0, 255, 0, 0, 255, 0}}, {0.5F, 1, {0, 0, 0}}, {0, 2, {0}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        twz_picture picture = flat_picture(3, cases[i].height, (const uint8_t[4]){100, 77, 0, 255});
        dither(&picture, SNAPPER(1, 0, 1, 1), cases[i].strength);
        for (size_t p = 0; p < pixels_in(&picture); p++)
            assert_memory_equal(picture.rgba + 4 * p,
                                ((const uint8_t[4]){cases[i].reds[p], 77, 0, 255}), 4);
        twzi_free(picture.rgba);
    }
}

static void test_the_mean_is_kept(void **state)
{
    (void)state;
    for (uint32_t value = 3; value < 256; value += 9) {
        const uint8_t colour[4] = {(uint8_t)value, (uint8_t)~value, 93, value & 1 ? 255 : 110};
        twz_picture picture = flat_picture(64, 64, colour);
        dither(&picture, SNAPPER(4, 5, 6, 4), 1);
        for (size_t c = 0; c < 4; c++)
            assert_true(fabs(mean_of(&picture, c) - colour[c]) < 0.3);
        twzi_free(picture.rgba);
    }
}

static void test_all_is_storable_and_exact_channels_stay(void **state)
{
    (void)state;
    const struct snapper formats[] = {SNAPPER(5, 6, 5, 8), SNAPPER(4, 4, 4, 4),
                                      SNAPPER(5, 5, 5, 1)};
    for (uint32_t i = 0; i < 30; i++) {
        struct random random = {i}, again = {i};
        const twz_picture source = noisy_picture(&random, i + 1, 30 - i, false);
        twz_picture picture = noisy_picture(&again, i + 1, 30 - i, false);
        dither(&picture, formats[i % 3], 1);
        for (size_t at = 0; at < 4 * pixels_in(&source); at += 4) {
            uint8_t snapped[2][4];
            memcpy(snapped[0], source.rgba + at, 4);
            memcpy(snapped[1], picture.rgba + at, 4);
            snap_to_bits(formats[i % 3].context, snapped, 2);
            assert_memory_equal(snapped[1], picture.rgba + at, 4);
            for (size_t c = 0; c < 4; c++)
                if (snapped[0][c] == source.rgba[at + c])
                    assert_int_equal(picture.rgba[at + c], snapped[0][c]);
        }
        twzi_free(source.rgba);
        twzi_free(picture.rgba);
    }
}

static void test_clear_pixels_stop_error(void **state)
{
    (void)state;
    /* Each red would come out as 255 with the error of the one before. */
    uint8_t rgba[] = {120, 0, 0, 255, 120, 0, 0, 0, 120, 0, 0, 255};
    twz_picture picture = {.width = 3, .height = 1, .rgba = rgba};
    dither(&picture, SNAPPER(1, 1, 1, 1), 1);
    assert_memory_equal(rgba, ((const uint8_t[]){0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 255}), 12);
}

static void test_a_palette_is_mixed_but_its_own_colours_stay(void **state)
{
    (void)state;
    const struct palette palette = {
        {{0, 0, 0, 255}, {200, 200, 200, 255}, {201, 201, 201, 255}, {0, 0, 0, 0}}, 4};
    const twz_options options = {.dither = 1};
    const twz_picture picture = flat_picture(64, 64, (const uint8_t[4]){50, 50, 50, 255});
    uint8_t indices[64 * 64];
    memcpy(picture.rgba + 4 * 1000, palette.colours, 16);
    assert_int_equal(twzi_map_to_palette(indices, &picture, &palette, &options, NULL), TWZ_OK);
    assert_memory_equal(indices + 1000, ((const uint8_t[]){0, 1, 2, 3}), 4);
    uint32_t counts[4] = {0};
    for (size_t i = 0; i < sizeof indices; i++)
        counts[indices[i]]++;
    assert_in_range(counts[1] + counts[2], 1024 - 40, 1024 + 40);
    assert_int_equal(counts[3], 1);
    twzi_free(picture.rgba);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_errors_worked_by_hand),
        cmocka_unit_test(test_the_mean_is_kept),
        cmocka_unit_test(test_all_is_storable_and_exact_channels_stay),
        cmocka_unit_test(test_clear_pixels_stop_error),
        cmocka_unit_test(test_a_palette_is_mixed_but_its_own_colours_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
