/* The quantiser, its search, and the palettes made with them. */
#include "pictures.h"
#include "surfaces.h"

#include <stdlib.h>

/* Gives the picture as its palette shows it. */
static twz_picture paletted(struct palette *palette, uint32_t most, const twz_picture *picture,
                            struct snapper snapper, const twz_options *options)
{
    const twz_picture shown = flat_picture(picture->width, picture->height, (const uint8_t[4]){0});
    assert_int_equal(twzi_make_palette(palette, most, picture, 1, snapper, options, NULL), TWZ_OK);
    assert_in_range(palette->count, 1, most);
    assert_int_equal(twzi_map_to_palette(shown.rgba, picture, palette, options, NULL), TWZ_OK);
    for (size_t i = pixels_in(picture); i--;) {
        assert_true(shown.rgba[i] < palette->count);
        memcpy(shown.rgba + 4 * i, palette->colours[shown.rgba[i]], 4);
    }
    return shown;
}

static uint32_t distance(const uint8_t *vector, const uint8_t *code, uint32_t pixels)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < 4 * (size_t)pixels; i++) {
        const uint8_t alpha = vector[i | 3];
        const uint32_t square = (uint32_t)((vector[i] - code[i]) * (vector[i] - code[i]));
        sum += square * (i % 4 < 3 ? colour_weight(alpha) : ALPHA_WEIGHT);
        if (i % 4 == 3 && square && (alpha == 0 || alpha == 255))
            sum += ALPHA_PENALTY;
    }
    return sum;
}

static void test_search_equals_trying_every_code(void **state)
{
    (void)state;
    static const uint32_t sizes[] = {1, 2, 4, 8, 16};
    struct random random = {1};
    for (uint32_t round = 0; round < 60; round++) {
        const uint32_t pixels = sizes[round % 5];
        const bool opaque = round & 1;
        struct codebook book = {.pixels = pixels, .count = random_between(&random, 1, 256)};
        const twz_picture noise = noisy_picture(&random, pixels, 256 + 50, opaque);
        /* Coarse greys make ties, and put codes right at the bound of the search. */
        for (size_t i = 0; round % 3 == 0 && i < 4 * pixels_in(&noise); i += 4)
            memset(noise.rgba + i, noise.rgba[i] & 0xfc, 3);
        memcpy(book.codes, noise.rgba, 4 * pixels * book.count);
        twz_options options = {0};
        FOR_EACH_ISA (options.isa) {
            struct search *search = twzi_search_new(false, &options, NULL);
            twzi_search_prepare(search, &book, opaque);
            for (size_t v = 256; v < noise.height; v++) {
                const uint8_t *vector = noise.rgba + 4 * v * pixels;
                struct match best = {0, UINT32_MAX};
                for (uint32_t code = 0; code < book.count; code++) {
                    const uint32_t far = distance(vector, book.codes + 4 * code * pixels, pixels);
                    if (far < best.distance)
                        best = (struct match){code, far};
                }
                const struct match found = twzi_search(search, vector);
                assert_memory_equal(&found, &best, sizeof best);
            }
            twzi_free(search);
        }
        twzi_free(noise.rgba);
    }
}

static void assert_exact_once_snapped(twz_picture picture, uint32_t most, struct snapper snapper)
{
    struct palette palette;
    const twz_picture shown = paletted(&palette, most, &picture, snapper, NULL);
    snapper.snap(snapper.context, (uint8_t(*)[4])picture.rgba, pixels_in(&picture));
    assert_memory_equal(shown.rgba, picture.rgba, 4 * pixels_in(&picture));
    twzi_free(shown.rgba);
    twzi_free(picture.rgba);
}

static void test_few_colours_are_exact(void **state)
{
    (void)state;
    struct random random = {2};
    for (uint32_t most = 1; most <= 256; most += 15) {
        const twz_picture picture = noisy_picture(&random, most, 5, false);
        for (size_t i = most; i < pixels_in(&picture); i++)
            memcpy(picture.rgba + 4 * i, picture.rgba + 4 * random_between(&random, 0, most - 1),
                   4);
        assert_exact_once_snapped(picture, most, SNAPPER(8, 8, 8, 8));
    }
    /* Few only once snapped; the second has too many colours to count. */
    assert_exact_once_snapped(noisy_picture(&random, 30, 30, false), 16, SNAPPER(1, 1, 1, 1));
    assert_exact_once_snapped(noisy_picture(&random, 400, 400, false), 8, SNAPPER(1, 1, 1, 0));
}

static void test_codes_are_weighted_means(void **state)
{
    (void)state;
    const uint8_t dark[] = {10, 0, 0, 255, 50, 8, 0, 255},
                  light[] = {200, 200, 200, 255, 210, 220, 230, 255};
    const struct vectors sets[] = {{dark, 1, 3}, {dark + 4, 1, 1}, {light, 2, 1}};
    const struct quantiser quantiser = {sets, 3, 1, 2, SNAPPER(8, 8, 8, 8)};
    struct codebook book;
    assert_int_equal(twzi_quantise(&book, &quantiser, NULL, NULL), TWZ_OK);
    assert_int_equal(book.count, 2);
    const size_t darker = book.codes[0] < 128 ? 0 : 4;
    assert_memory_equal(book.codes + darker, ((const uint8_t[]){20, 2, 0, 255}), 4);
    assert_memory_equal(book.codes + 4 - darker, ((const uint8_t[]){205, 210, 215, 255}), 4);
}

/* 16 even steps over 256 values are off by at most 8. */
static void test_ramps_get_even_steps(void **state)
{
    (void)state;
    for (size_t channel = 0; channel < 4; channel++) {
        const twz_picture ramp = flat_picture(256, 1, (const uint8_t[4]){255, 255, 255, 255});
        for (size_t i = 0; i < 256; i++)
            ramp.rgba[4 * i + channel] = (uint8_t)i;
        struct palette palette;
        const twz_picture shown = paletted(&palette, 16, &ramp, SNAPPER(8, 8, 8, 8), NULL);
        for (size_t i = 0; i < 4 * 256; i++)
            assert_in_range(abs(shown.rgba[i] - ramp.rgba[i]), 0, 13);
        twzi_free(ramp.rgba);
        twzi_free(shown.rgba);
    }
}

static void test_hidden_colours_take_one_entry(void **state)
{
    (void)state;
    struct random random = {3};
    const twz_picture picture = noisy_picture(&random, 50, 50, true);
    for (size_t i = 15; i < pixels_in(&picture); i++)
        picture.rgba[4 * i + 3] = 0;
    struct palette palette;
    const twz_picture shown = paletted(&palette, 16, &picture, SNAPPER(8, 8, 8, 8), NULL);
    assert_memory_equal(shown.rgba, picture.rgba, 4 * 15);
    twzi_free(picture.rgba);
    twzi_free(shown.rgba);
}

static void test_codes_are_storable_and_keep_opaque_and_clear(void **state)
{
    (void)state;
    const struct snapper snappers[] = {SNAPPER(8, 8, 8, 8), SNAPPER(4, 4, 4, 4),
                                       SNAPPER(5, 5, 5, 1)};
    struct random random = {4};
    struct search *search = twzi_search_new(false, NULL, NULL);
    for (uint32_t round = 0; round < 36; round++) {
        const uint32_t pixels = round & 1 ? 4 : 1, most = (1U << pixels) + round / 6 * round;
        const twz_picture noise = noisy_picture(&random, pixels, 600, false);
        const struct vectors set = {noise.rgba, noise.height, 1};
        const struct quantiser quantiser = {&set, 1, pixels, most, snappers[round % 3]};
        struct codebook book;
        assert_int_equal(twzi_quantise(&book, &quantiser, NULL, NULL), TWZ_OK);
        assert_int_equal(book.count, most);
        struct codebook snapped = book;
        snap_to_bits(quantiser.snapper.context, (uint8_t(*)[4])snapped.codes, most * pixels);
        assert_memory_equal(snapped.codes, book.codes, 4 * most * pixels);

        twzi_search_prepare(search, &book, true);
        for (size_t i = 0; i < pixels_in(&noise); i++) {
            const uint32_t code = twzi_search(search, noise.rgba + 4 * (i - i % pixels)).code;
            const uint8_t alpha = noise.rgba[4 * i + 3];
            if (alpha == 0 || alpha == 255)
                assert_int_equal(book.codes[4 * (code * pixels + i % pixels) + 3], alpha);
        }
        twzi_free(noise.rgba);
    }
    twzi_free(search);
}

static void test_a_sampled_picture_keeps_its_one_clear_pixel(void **state)
{
    (void)state;
    struct random random = {5};
    const twz_picture picture = noisy_picture(&random, 900, 900, true);
    picture.rgba[4 * 123457 + 3] = 0;
    struct palette palette;
    const twz_picture shown = paletted(&palette, 4, &picture, SNAPPER(8, 8, 8, 8), NULL);
    for (size_t i = 3; i < 4 * pixels_in(&picture); i += 4)
        assert_int_equal(shown.rgba[i], picture.rgba[i]);
    twzi_free(picture.rgba);
    twzi_free(shown.rgba);
}

static void test_mapping_worked_by_hand(void **state)
{
    (void)state;
    static const struct {
        struct palette palette;
        uint8_t pixel[4], index;
    } cases[] = {
        {{{{1, 2, 4, 9}, {1, 2, 3, 9}, {1, 2, 3, 9}}, 3}, {1, 2, 3, 9}, 1},
        {{{{0, 0, 0, 0}, {9, 9, 9, 0}}, 2}, {9, 9, 9, 0}, 1},
        {{{{9, 9, 9, 255}, {0, 0, 0, 0}}, 2}, {0, 0, 0, 0}, 1},
        {{{{255, 0, 0, 254}, {0, 255, 255, 255}}, 2}, {255, 0, 0, 255}, 1},
        {{{{0, 0, 0, 255}, {250, 0, 0, 255}}, 2}, {255, 0, 0, 0}, 1},
        {{{{255, 0, 0, 0}, {0, 0, 255, 255}}, 2}, {255, 0, 0, 128}, 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const twz_picture picture = flat_picture(1, 1, cases[i].pixel);
        uint8_t index = 99;
        assert_int_equal(twzi_map_to_palette(&index, &picture, &cases[i].palette, NULL, NULL),
                         TWZ_OK);
        assert_int_equal(index, cases[i].index);
        twzi_free(picture.rgba);
    }
}

static void test_no_isa_order_or_place_changes_a_result(void **state)
{
    (void)state;
    struct random random = {6};
    const twz_picture picture = noisy_picture(&random, 150, 900, false);
    const size_t half = 2 * pixels_in(&picture);
    for (size_t i = 0; i < half; i++)
        picture.rgba[half + i] = picture.rgba[i] = picture.rgba[i % 80000];
    struct palette expected, palette;
    const twz_picture first = paletted(&expected, 40, &picture, SNAPPER(5, 5, 5, 4), NULL);
    assert_memory_equal(first.rgba, first.rgba + half, half);
    twz_options options = {.parallel_for = run_backwards};
    FOR_EACH_ISA (options.isa) {
        const twz_picture shown = paletted(&palette, 40, &picture, SNAPPER(5, 5, 5, 4), &options);
        assert_memory_equal(&palette, &expected, sizeof palette);
        assert_memory_equal(shown.rgba, first.rgba, 2 * half);
        twzi_free(shown.rgba);
    }
    twzi_free(picture.rgba);
    twzi_free(first.rgba);
}

static void test_impossible_counts_are_named(void **state)
{
    (void)state;
    uint8_t bytes[4] = {0};
    const twz_picture picture = {.width = 1, .height = 1, .rgba = bytes};
    struct palette palette = {0};
    twz_error error;
    assert_int_equal(
        twzi_make_palette(&palette, 257, &picture, 1, SNAPPER(8, 8, 8, 8), NULL, &error),
        TWZ_ERROR_ARGUMENT);
    assert_non_null(strstr(error.text, "not 257"));
    assert_int_equal(twzi_map_to_palette(bytes, &picture, &palette, NULL, &error),
                     TWZ_ERROR_ARGUMENT);
    assert_non_null(strstr(error.text, "not 0"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_search_equals_trying_every_code),
        cmocka_unit_test(test_few_colours_are_exact),
        cmocka_unit_test(test_codes_are_weighted_means),
        cmocka_unit_test(test_ramps_get_even_steps),
        cmocka_unit_test(test_hidden_colours_take_one_entry),
        cmocka_unit_test(test_codes_are_storable_and_keep_opaque_and_clear),
        cmocka_unit_test(test_a_sampled_picture_keeps_its_one_clear_pixel),
        cmocka_unit_test(test_mapping_worked_by_hand),
        cmocka_unit_test(test_no_isa_order_or_place_changes_a_result),
        cmocka_unit_test(test_impossible_counts_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
