/* Shrinking is an area filter, in linear light and weighted by alpha. */
#include "image/mips.h"
#include "pictures.h"

#include <math.h>

static twz_picture shrunk(const twz_picture *pictures, size_t count, uint32_t width,
                          uint32_t height, bool colour)
{
    twz_picture result = {0};
    assert_int_equal(twzi_shrink(&result, width, height, pictures, count, colour, NULL, NULL),
                     TWZ_OK);
    assert_int_equal(result.width, width);
    assert_int_equal(result.height, height);
    return result;
}

static void assert_same_and_free(twz_picture a, twz_picture b)
{
    assert_memory_equal(a.rgba, b.rgba, 4 * pixels_in(&a));
    twzi_free(a.rgba);
    twzi_free(b.rgba);
}

static void test_means_worked_by_hand(void **state)
{
    (void)state;
    static const struct {
        bool colour;
        uint8_t a[4], b[4], mean[4];
    } cases[] = {
        {true, {0, 0, 0, 255}, {255, 255, 255, 255}, {188, 188, 188, 255}},
        {false, {0, 0, 0, 255}, {255, 255, 255, 255}, {128, 128, 128, 255}},
        /* A clear pixel's colour does not bleed, unless it is not colour or there is no other. */
        {true, {200, 10, 0, 255}, {0, 255, 255, 0}, {200, 10, 0, 128}},
        {false, {200, 10, 0, 255}, {0, 255, 255, 0}, {100, 133, 128, 128}},
        {true, {0, 255, 7, 0}, {255, 255, 7, 0}, {188, 255, 7, 0}},
        /* A quarter of white's light is 137, and three quarters 225. */
        {true, {255, 0, 0, 50}, {0, 255, 0, 150}, {137, 225, 0, 100}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        twz_picture slices[2] = {flat_picture(2, 2, cases[i].a), flat_picture(2, 2, cases[i].b)};
        assert_same_and_free(shrunk(slices, 2, 1, 1, cases[i].colour),
                             flat_picture(1, 1, cases[i].mean));
        memcpy(slices[0].rgba + 4, slices[1].rgba, 8);
        for (slices[0].height = 1; slices[0].height <= 2; slices[0].height++)
            assert_same_and_free(shrunk(slices, 1, 1, 1, cases[i].colour),
                                 flat_picture(1, 1, cases[i].mean));
        twzi_free(slices[0].rgba);
        twzi_free(slices[1].rgba);
    }
}

static void test_flat_stays_flat(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 40 * 40; i++) {
        const uint32_t width = i % 40 + 1, height = i / 40 + 1;
        const uint32_t half_width = max_u32(width / 2, 1), half_height = max_u32(height / 2, 1);
        const uint8_t colour[4] = {(uint8_t)i, (uint8_t)(i * 7), (uint8_t)~i, (uint8_t)(i / 3)};
        const twz_picture flat = flat_picture(width, height, colour),
                          slices[3] = {flat, flat, flat};
        for (size_t way = 0; way < 6; way++)
            assert_same_and_free(shrunk(slices, way / 2 + 1, half_width, half_height, way & 1),
                                 flat_picture(half_width, half_height, colour));
        twzi_free(flat.rgba);
    }
}

/* How much of source pixel `from` is under result pixel `to`. */
static double overlap(uint32_t from, uint32_t source, uint32_t to, uint32_t result)
{
    const double low = fmax(from * result, to * source),
                 high = fmin((from + 1) * result, (to + 1) * source);
    return fmax(high - low, 0) / source;
}

/* Channel c of a pixel of the result, from the definitions and before rounding. */
static double reference(const twz_picture *source, const twz_picture *result, uint32_t at, size_t c,
                        bool colour)
{
    double plain = 0, weighted = 0, cover = 0;
    colour = colour && c < 3;
    for (uint32_t i = 0; i < pixels_in(source); i++) {
        const double area =
            overlap(i % source->width, source->width, at % result->width, result->width) *
            overlap(i / source->width, source->height, at / result->width, result->height);
        double value = source->rgba[4 * i + c] / 255.0;
        if (colour)
            value = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
        plain += area * value;
        weighted += area * value * source->rgba[4 * i + 3];
        cover += area * source->rgba[4 * i + 3];
    }
    if (!colour)
        return 255 * plain;
    const double light = cover > 0 ? weighted / cover : plain;
    return 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055);
}

static void test_any_size_is_the_mean_by_area(void **state)
{
    (void)state;
    struct random random = {1};
    for (int i = 0; i < 200; i++) {
        const uint32_t width = random_between(&random, 1, 6),
                       height = random_between(&random, 1, 6);
        const bool halves = i % 3 == 0, colour = i & 1;
        const twz_picture source =
            noisy_picture(&random, halves ? 2 * width : random_between(&random, width, 15),
                          halves ? 2 * height : random_between(&random, height, 15), i % 5 == 0);
        const twz_picture result = shrunk(&source, 1, width, height, colour);
        /* Light has 16 bits, which near black are a twentieth of a step each. */
        for (uint32_t at = 0; at < 4 * width * height; at++)
            assert_true(
                fabs(result.rgba[at] - reference(&source, &result, at / 4, at % 4, colour)) < 0.58);
        twzi_free(source.rgba);
        twzi_free(result.rgba);
    }
}

static void test_paths_and_band_orders_agree(void **state)
{
    (void)state;
    struct random random = {2};
    const twz_options backwards = {.parallel_for = run_backwards};
    const twz_picture source = noisy_picture(&random, 602, 700, false), twice[2] = {source, source};
    for (size_t way = 0; way < 4; way++) {
        twz_picture result = {0};
        assert_int_equal(
            twzi_shrink(&result, 301, 350, twice, way / 2 + 1, way & 1, &backwards, NULL), TWZ_OK);
        assert_same_and_free(result, shrunk(&source, 1, 301, 350, way & 1));
    }
    twzi_free(source.rgba);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_means_worked_by_hand),
        cmocka_unit_test(test_flat_stays_flat),
        cmocka_unit_test(test_any_size_is_the_mean_by_area),
        cmocka_unit_test(test_paths_and_band_orders_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
