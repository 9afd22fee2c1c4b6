/* YUV frames, against the standards' colour bars and equations. */
#include "base/base.h"
#include "testing.h"

#include <stdlib.h>
#include <string.h>

static void test_colour_bars(void **state)
{
    (void)state;
    /* White, yellow, cyan, green, magenta, red, blue and black at 100%. */
    static const uint8_t colours[8][3] = {{255, 255, 255}, {255, 255, 0}, {0, 255, 255},
                                          {0, 255, 0},     {255, 0, 255}, {255, 0, 0},
                                          {0, 0, 255},     {0, 0, 0}};
    static const struct {
        twz_yuv_matrix matrix;
        twz_yuv_range range;
        uint8_t yuv[8][3];
    } bars[] = {
        {TWZ_YUV_MATRIX_BT601,
         TWZ_YUV_RANGE_VIDEO,
         {{235, 128, 128},
          {210, 16, 146},
          {170, 166, 16},
          {145, 54, 34},
          {106, 202, 222},
          {81, 90, 240},
          {41, 240, 110},
          {16, 128, 128}}},
        {TWZ_YUV_MATRIX_BT709,
         TWZ_YUV_RANGE_VIDEO,
         {{235, 128, 128},
          {219, 16, 138},
          {188, 154, 16},
          {173, 42, 26},
          {78, 214, 230},
          {63, 102, 240},
          {32, 240, 118},
          {16, 128, 128}}},
        {TWZ_YUV_MATRIX_BT601,
         TWZ_YUV_RANGE_FULL,
         {{255, 128, 128},
          {226, 1, 149},
          {179, 171, 1},
          {150, 44, 21},
          {105, 212, 235},
          {76, 85, 255},
          {29, 255, 107},
          {0, 128, 128}}},
        {TWZ_YUV_MATRIX_BT709,
         TWZ_YUV_RANGE_FULL,
         {{255, 128, 128},
          {237, 1, 140},
          {201, 157, 1},
          {182, 30, 12},
          {73, 226, 244},
          {54, 99, 255},
          {18, 255, 116},
          {0, 128, 128}}},
    };
    for (size_t i = 0; i < COUNT_OF(bars) * 8; i++) {
        const twz_yuv_frame frame = {.format = TWZ_YUV_FORMAT_420P,
                                     .matrix = bars[i / 8].matrix,
                                     .range = bars[i / 8].range,
                                     .width = 1,
                                     .height = 1,
                                     .data = bars[i / 8].yuv[i % 8],
                                     .size = 3};
        twz_picture picture;
        assert_int_equal(twz_decode_yuv(&picture, &frame, NULL, NULL), TWZ_OK);
        /* The published values are rounded themselves. */
        for (size_t channel = 0; channel < 3; channel++)
            assert_in_range(abs(picture.rgba[channel] - colours[i % 8][channel]), 0, 1);
        twz_picture_free(&picture);
    }
}

static void check_pixel(const twz_yuv_frame *frame, size_t x, size_t y, const uint8_t *rgba)
{
    const size_t pairs = (frame->width + 1) / 2;
    const size_t down = frame->format == TWZ_YUV_FORMAT_420P ? 2 : 1;
    const bool packed = frame->format == TWZ_YUV_FORMAT_YUYV;
    const size_t pair = y / down * pairs + x / 2;
    const size_t u_at = packed ? 4 * pair + 1 : (size_t)frame->width * frame->height + pair;
    const size_t v_at = u_at + (packed ? 2 : pairs * ((frame->height + down - 1) / down));
    const int stored = frame->data[packed ? 4 * pair + x % 2 * 2 : y * frame->width + x];
    const double luma = frame->range ? stored : (stored - 16) * 255.0 / 219;
    const double scale = frame->range ? 2 : 2 * 255.0 / 224;
    const double kr = frame->matrix ? 0.2126 : 0.299;
    const double kb = frame->matrix ? 0.0722 : 0.114;
    const double red = luma + (frame->data[v_at] - 128) * scale * (1 - kr);
    const double blue = luma + (frame->data[u_at] - 128) * scale * (1 - kb);
    const double exact[] = {red, (luma - kr * red - kb * blue) / (1 - kr - kb), blue, 255};
    for (size_t i = 0; i < 4; i++) {
        assert_true(rgba[i] == 255 || exact[i] < rgba[i] + 0.5002);
        assert_true(rgba[i] == 0 || exact[i] > rgba[i] - 0.5002);
    }
}

static void test_any_frame_is_rounded_from_the_equations(void **state)
{
    (void)state;
    struct random random = {3};
    for (uint32_t turn = 0; turn < 48; turn++) {
        twz_yuv_frame frame = {.format = (twz_yuv_format)(1 + turn % 3),
                               .matrix = (twz_yuv_matrix)(turn % 2),
                               .range = (twz_yuv_range)(turn / 2 % 2),
                               .width = random_between(&random, 1, turn < 24 ? 600 : 9),
                               .height = random_between(&random, 1, turn < 24 ? 9 : 150)};
        assert_int_equal(twz_yuv_frame_check(&frame, &frame.size, NULL), TWZ_OK);
        struct guarded room = guarded_new(frame.size, true, 0);
        random_fill(&random, room.bytes, frame.size);
        frame.data = room.bytes;
        twz_picture picture;
        twz_picture plain;
        assert_int_equal(twz_decode_yuv(&picture, &frame, NULL, NULL), TWZ_OK);
        assert_int_equal(
            twz_decode_yuv(&plain, &frame, &(twz_options){.isa = TWZ_ISA_SCALAR}, NULL), TWZ_OK);
        const size_t pixels = (size_t)frame.width * frame.height;
        assert_memory_equal(picture.rgba, plain.rgba, 4 * pixels);
        for (size_t i = 0; i < pixels; i++)
            check_pixel(&frame, i % frame.width, i / frame.width, picture.rgba + 4 * i);
        twz_picture_free(&picture);
        twz_picture_free(&plain);
        frame.size--;
        assert_int_equal(twz_decode_yuv(&picture, &frame, NULL, NULL), TWZ_ERROR_SHORT_SOURCE);
        guarded_free(&room);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_colour_bars),
        cmocka_unit_test(test_any_frame_is_rounded_from_the_equations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
