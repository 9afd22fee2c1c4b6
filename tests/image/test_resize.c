/* twz_resize, against values worked by hand. */
#include "pictures.h"

/* Resizes a row of four opaque greys, and compares one channel. */
static void check_row(twz_resampling how, uint32_t width, size_t channel, const uint8_t *expected)
{
    uint8_t rgba[] = {0, 0, 0, 255, 64, 64, 64, 255, 128, 128, 128, 255, 240, 240, 240, 255};
    const twz_picture row = {.width = 4, .height = 1, .rgba = rgba};
    twz_picture result = {0};
    assert_int_equal(twz_resize(&result, width, 1, &row, &how, NULL, NULL), TWZ_OK);
    for (size_t x = 0; x < width; x++)
        assert_int_equal(result.rgba[4 * x + channel], expected[x]);
    twz_picture_free(&result);
}

#define CHECK_ROW(how, channel, ...)                                                               \
    check_row(how, sizeof((const uint8_t[]){__VA_ARGS__}), channel, (const uint8_t[]){__VA_ARGS__})

static void test_filters(void **state)
{
    (void)state;
    CHECK_ROW((twz_resampling){.filter = TWZ_FILTER_BOX}, 0, 32, 184);
    CHECK_ROW((twz_resampling){.filter = TWZ_FILTER_POINT}, 0, 64, 240);
    CHECK_ROW((twz_resampling){.filter = TWZ_FILTER_TRIANGLE}, 0, 0, 16, 48, 80, 112, 156, 212,
              240);
    CHECK_ROW((twz_resampling){.filter = TWZ_FILTER_MITCHELL}, 0, 4, 64, 131, 234); /* 1, 16, 1 */
    CHECK_ROW((twz_resampling){.filter = TWZ_FILTER_LANCZOS3}, 0, 0, 64, 128, 240);
    CHECK_ROW((twz_resampling){.linear_light = 1}, 0, 44, 195);
}

static void test_edges_and_shifts(void **state)
{
    (void)state;
    twz_resampling how = {.filter = TWZ_FILTER_CATMULL_ROM, .shift_x = 0.5F}; /* -1, 9, 9, -1 */
    CHECK_ROW(how, 0, 0, 28, 93, 188);
    how.edge = TWZ_EDGE_WRAP;
    CHECK_ROW(how, 0, 123, 13, 93, 203);
    how.edge = TWZ_EDGE_REFLECT;
    how.shift_x = -0.5F;
    CHECK_ROW(how, 0, 28, 93, 188, 254);
    how = (twz_resampling){.filter = TWZ_FILTER_TRIANGLE, .edge = TWZ_EDGE_ZERO, .shift_x = 0.25F};
    CHECK_ROW(how, 3, 191, 255, 255, 255);
    how.edge = TWZ_EDGE_IGNORE;
    CHECK_ROW(how, 3, 255, 255, 255, 255);
}

static void test_flat_stays_flat(void **state)
{
    (void)state;
    const twz_options backwards = {.parallel_for = run_backwards};
    for (uint32_t filter = 0; filter <= TWZ_FILTER_WELCH; filter++) {
        const uint8_t colour[4] = {1, 130, 255, (uint8_t)(filter % 3 * 127)};
        const twz_resampling how = {.filter = (twz_filter)filter, .linear_light = filter & 1};
        twz_picture flat = flat_picture(7, 90, colour), result = {0};
        assert_int_equal(twz_resize(&result, 19, 41, &flat, &how, &backwards, NULL), TWZ_OK);
        for (size_t i = 0; i < pixels_in(&result); i++)
            assert_memory_equal(result.rgba + 4 * i, colour, 4);
        twz_picture_free(&flat);
        twz_picture_free(&result);
    }
}

static void test_clear_pixels_lend_no_colour(void **state)
{
    (void)state;
    uint8_t rgba[] = {200, 0, 0, 254, 0, 200, 0, 0};
    const twz_picture pair = {.width = 2, .height = 1, .rgba = rgba};
    const uint8_t expected[2][4] = {{200, 0, 0, 127}, {100, 100, 0, 127}};
    for (uint32_t unweighted = 0; unweighted < 2; unweighted++) {
        const twz_resampling how = {.unweighted = unweighted};
        twz_picture result = {0};
        assert_int_equal(twz_resize(&result, 1, 1, &pair, &how, NULL, NULL), TWZ_OK);
        assert_memory_equal(result.rgba, expected[unweighted], 4);
        twz_picture_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_filters),
        cmocka_unit_test(test_edges_and_shifts),
        cmocka_unit_test(test_flat_stays_flat),
        cmocka_unit_test(test_clear_pixels_lend_no_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
