/* VQ, against hand-made codes and indices, and on pictures. */
#include "../image/pictures.h"
#include "cases.h"

#define VQ(name, layout_name, w, h, levels, codes)                                                 \
    .format = TWZ_FORMAT_##name, .codebook.count = (codes),                                        \
    .surface = {.layout = TWZ_LAYOUT_##layout_name, .width = (w), .height = (h), .mips = (levels)}
#define BYTES(...) ((const uint8_t[]){__VA_ARGS__})

static const twz_format formats[] = {TWZ_FORMAT_RGB565,    TWZ_FORMAT_ARGB1555, TWZ_FORMAT_ARGB4444,
                                     TWZ_FORMAT_DC_YUV422, TWZ_FORMAT_DC_BUMP,  TWZ_FORMAT_PAL8,
                                     TWZ_FORMAT_PAL4};

static twz_picture shown(const twz_texture *texture, uint32_t mip)
{
    twz_picture picture = {0};
    assert_int_equal(twz_decode(&picture, texture, &(twz_part){.mip = mip}, NULL, NULL), TWZ_OK);
    return picture;
}

static twz_texture made_from(twz_texture texture, const twz_picture *picture, twz_options options)
{
    twz_error error;
    if (twz_encode(&texture, picture, 1, &options, &error) != TWZ_OK)
        fail_msg("%s", error.text);
    return texture;
}

static twz_texture converted(twz_texture texture, const twz_texture *source)
{
    assert_int_equal(twz_convert(&texture, source, NULL, NULL), TWZ_OK);
    return texture;
}

/* Ramps with a little noise. With `soft`, a disc that fades out. */
static twz_picture scene(uint32_t side, uint64_t seed, bool soft)
{
    struct random random = {seed};
    const twz_picture picture = flat_picture(side, side, BYTES(0, 0, 0, 255));
    for (size_t i = 0; i < pixels_in(&picture); i++) {
        const int x = (int)(i % side * 240 / side), y = (int)(i / side * 240 / side);
        const int cover = (12000 - (x - 120) * (x - 120) - (y - 120) * (y - 120)) / 20;
        const int values[] = {x, y, 240 - (x + y) / 2};
        for (size_t c = 0; c < 3; c++)
            picture.rgba[4 * i + c] =
                (uint8_t)(values[(c + seed) % 3] + (int)random_between(&random, 0, 7));
        if (soft)
            picture.rgba[4 * i + 3] = (uint8_t)(cover < 0 ? 0 : cover > 255 ? 255 : cover);
    }
    return picture;
}

/* The mean squared error of R, G and B, in hundredths. It frees `picture`. */
static uint64_t error_from(const twz_picture *original, twz_picture picture)
{
    uint64_t sum = 0;
    for (size_t at = 0; at < 4 * pixels_in(original); at++) {
        const int error = at % 4 == 3 ? 0 : original->rgba[at] - picture.rgba[at];
        sum += (uint64_t)(error * error);
    }
    twz_picture_free(&picture);
    return divide_up(sum * 100, 3 * pixels_in(original));
}

static uint64_t mip_error(const twz_texture *a, const twz_texture *b, uint32_t mip)
{
    twz_picture picture = shown(a, mip);
    const uint64_t error = error_from(&picture, shown(b, mip));
    twz_picture_free(&picture);
    return error;
}

/*
 * Under this palette, and in ARGB4444, a texel's blue tells its number. The codes, from index 254,
 * number their texels in the order of memory: 0 to 7 with 16 bits, 0 to 15 with 8, and with 4 bits
 * 0 to 15 and then 15 to 0.
 */
static void check_numbers(twz_texture texture, const uint8_t *indices, size_t size, uint32_t mip,
                          const char *numbers)
{
    uint8_t palette[16][4] = {{0}}, codes[16] = {0};
    for (uint8_t i = 0; i < 16; i++) {
        palette[i][2] = (uint8_t)(17 * i);
        if (texture.format == TWZ_FORMAT_PAL4)
            codes[i] = (uint8_t)(i < 8 ? 0x10 + 0x22 * i : 0xEF - 0x22 * (i - 8));
        else
            codes[i] = (uint8_t)(texture.format == TWZ_FORMAT_PAL8 ? i : i % 2 ? 0 : i / 2);
    }
    texture.palette = (twz_palette){.count = 16, .data = palette[0]};
    texture.codebook = (twz_codebook){.count = 2, .first = 254, .data = codes};
    texture.data = indices;
    assert_int_equal(twz_texture_check(&texture, NULL, &texture.size, NULL), TWZ_OK);
    assert_int_equal(texture.size, size);
    twz_picture picture = shown(&texture, mip);
    char found[33] = "";
    for (size_t i = 0; i < pixels_in(&picture); i++)
        found[i] = "0123456789abcdef"[picture.rgba[4 * i + 2] / 17];
    assert_string_equal(found, numbers);
    twz_picture_free(&picture);
}

static void test_an_index_stands_for_8_bytes(void **state)
{
    (void)state;
    const uint8_t indices[] = {255, 254, 254, 255, 254, 255};
    check_numbers((twz_texture){VQ(ARGB4444, DREAMCAST, 4, 4, 1, 2)}, indices, 4, 0,
                  "4602571302461357");
    check_numbers((twz_texture){VQ(ARGB4444, DREAMCAST, 4, 2, 1, 2)}, indices, 2, 0, "46025713");
    check_numbers((twz_texture){VQ(ARGB4444, LINEAR, 4, 2, 1, 2)}, indices, 2, 0, "45670123");
    check_numbers((twz_texture){VQ(PAL8, DREAMCAST, 4, 4, 1, 2)}, indices, 2, 0,
                  "8a029b13ce46df57");
    check_numbers((twz_texture){VQ(PAL4, DREAMCAST, 4, 4, 1, 2)}, indices, 1, 0,
                  "fd75ec64b931a820");

    const twz_texture mips = {VQ(ARGB4444, DREAMCAST, 4, 4, 3, 2)};
    check_numbers(mips, indices, 6, 2, "7");
    check_numbers(mips, indices, 6, 1, "0213");
    check_numbers((twz_texture){VQ(PAL8, DREAMCAST, 4, 4, 3, 2)}, indices, 3, 1, "cedf");
    const twz_texture nibbles = {VQ(PAL4, DREAMCAST, 4, 4, 3, 2)};
    check_numbers(nibbles, indices, 2, 2, "c");
    check_numbers(nibbles, indices, 2, 0, "7502641331462057"); /* from the middle of a code */
    check_numbers((twz_texture){VQ(ARGB4444, LINEAR, 8, 1, 1, 2)}, BYTES(253, 255), 2, 0,
                  "00004567");
}

static void test_padding_takes_no_code(void **state)
{
    (void)state;
    twz_picture flat = flat_picture(16, 16, BYTES(255, 0, 0, 255));
    for (size_t i = 0; i < COUNT(formats); i++) {
        twz_texture wanted = {VQ(NONE, DREAMCAST, 16, 16, 5, 0)};
        wanted.format = formats[i];
        twz_texture plain = made_from(wanted, &flat, (twz_options){0});
        wanted.codebook.count = formats[i] == TWZ_FORMAT_DC_YUV422 ? 2 : 1;
        twz_texture packed = made_from(wanted, &flat, (twz_options){0});
        for (uint32_t mip = 0; mip < 5; mip++)
            assert_int_equal(mip_error(&plain, &packed, mip), 0);
        twz_texture_free(&plain);
        twz_texture_free(&packed);
    }
    twz_picture_free(&flat);
}

static void test_converting_keeps_what_it_can(void **state)
{
    (void)state;
    twz_picture picture = scene(32, 0, true);
    for (size_t i = 0; i < COUNT(formats); i++) {
        twz_texture wanted = {VQ(NONE, DREAMCAST, 32, 32, 6, 20), .codebook.first = 236};
        wanted.format = formats[i];
        twz_texture small = made_from(wanted, &picture, (twz_options){0});
        twz_texture full = converted((twz_texture){VQ(NONE, DREAMCAST, 0, 0, 0, 256)}, &small);
        assert_memory_equal(full.codebook.data, small.codebook.data, 160);
        for (size_t at = 0; at < small.size; at++)
            assert_int_equal(full.data[at] + 236, small.data[at]);
        twz_texture plain = converted((twz_texture){VQ(NONE, LINEAR, 0, 0, 0, 0)}, &small);
        twz_texture again = converted((twz_texture){VQ(NONE, DREAMCAST, 0, 0, 0, 20)}, &plain);
        twz_texture fewer = converted((twz_texture){VQ(NONE, DREAMCAST, 0, 0, 0, 5)}, &full);
        for (uint32_t mip = 0; mip < 6; mip++)
            assert_int_equal(mip_error(&small, &plain, mip) + mip_error(&small, &again, mip), 0);
        for (size_t at = 0; at < fewer.size; at++)
            assert_true(fewer.data[at] < 5);
        twz_texture *const all[] = {&small, &full, &plain, &again, &fewer};
        for (size_t k = 0; k < COUNT(all); k++)
            twz_texture_free(all[k]);
    }
    twz_picture_free(&picture);
}

static void test_small_mips_can_be_exact_or_count_more(void **state)
{
    (void)state;
    twz_picture picture = scene(64, 0, false);
    for (size_t i = 0; i < COUNT(formats); i++) {
        twz_texture wanted = {VQ(NONE, DREAMCAST, 64, 64, 7, 0)};
        wanted.format = formats[i];
        twz_texture plain = made_from(wanted, &picture, (twz_options){0});
        wanted.codebook.count = 64;
        twz_texture even = made_from(wanted, &picture, (twz_options){0});
        twz_texture exact = made_from(wanted, &picture, (twz_options){.exact_mips = 3});
        twz_texture light = made_from(wanted, &picture, (twz_options){.light_mips = 1});
        uint64_t even_error = 0, light_error = 0;
        for (uint32_t mip = 1; mip < 7; mip++) {
            assert_true(mip < 4 || !mip_error(&plain, &exact, mip));
            even_error += mip_error(&plain, &even, mip) << 2 * (6 - mip);
            light_error += mip_error(&plain, &light, mip) << 2 * (6 - mip);
        }
        assert_true(light_error < even_error);
        assert_true(formats[i] != TWZ_FORMAT_DC_YUV422 || !mip_error(&plain, &even, 6));
        twz_texture *const all[] = {&plain, &even, &exact, &light};
        for (size_t k = 0; k < COUNT(all); k++)
            twz_texture_free(all[k]);
    }
    twz_picture_free(&picture);
}

/* 256 flat colours on these ramps would leave about 20, or 35 dB, and the noise adds 5. */
static void test_quality_is_the_same_on_any_cpu_and_threads(void **state)
{
    (void)state;
    twz_picture picture = scene(256, 0, false);
    const twz_texture wanted[] = {{VQ(RGB565, DREAMCAST, 0, 0, 1, 256)},
                                  {VQ(DC_YUV422, DREAMCAST, 0, 0, 1, 256)},
                                  {VQ(DC_YUV422, LINEAR, 0, 0, 1, 256)}};
    for (size_t i = 0; i < COUNT(wanted); i++) {
        twz_texture usual = made_from(wanted[i], &picture, (twz_options){0});
        twz_texture other =
            made_from(wanted[i], &picture,
                      (twz_options){.isa = TWZ_ISA_SCALAR, .parallel_for = run_backwards});
        assert_memory_equal(usual.data, other.data, usual.size);
        assert_memory_equal(usual.codebook.data, other.codebook.data, 2048);
        assert_in_range(error_from(&picture, shown(&usual, 0)), 1, 2580); /* 34 dB */
        twz_texture_free(&usual);
        twz_texture_free(&other);
    }
    twz_picture_free(&picture);
}

static void test_clear_and_opaque_pixels_stay_so(void **state)
{
    (void)state;
    twz_picture picture = scene(128, 0, true);
    const twz_texture wanted[] = {{VQ(ARGB4444, DREAMCAST, 0, 0, 1, 256)},
                                  {VQ(ARGB1555, DREAMCAST, 0, 0, 1, 256)},
                                  {VQ(PAL8, DREAMCAST, 0, 0, 1, 256)}};
    for (size_t i = 0; i < COUNT(wanted); i++) {
        twz_texture texture = made_from(wanted[i], &picture, (twz_options){0});
        twz_picture result = shown(&texture, 0);
        for (size_t at = 3; at < 4 * pixels_in(&picture); at += 4) {
            if (is_opaque_or_clear(picture.rgba[at]))
                assert_int_equal(result.rgba[at], picture.rgba[at]);
        }
        twz_picture_free(&result);
        twz_texture_free(&texture);
    }
    twz_picture_free(&picture);
}

static void replace_with(const twz_texture *texture, const twz_picture *picture, bool new_codes)
{
    const twz_edit edit = {.picture = picture,
                           .codes = new_codes ? (uint8_t *)texture->codebook.data : NULL};
    assert_int_equal(twz_replace(texture, (uint8_t *)texture->data, &edit, NULL, NULL), TWZ_OK);
}

static void test_replacing_keeps_the_indices_of_unchanged_blocks(void **state)
{
    (void)state;
    struct random random = {7};
    for (size_t i = 0; i < COUNT(formats); i++) {
        uint8_t now[2048 + 342 + 1024], before[sizeof now];
        random_fill(&random, now, sizeof now);
        memcpy(before, now, sizeof now);
        twz_texture texture = {VQ(NONE, DREAMCAST, 32, 32, 6, 256), .codebook.data = now,
                               .data = now + 2048, .size = 342,
                               .palette = {.count = 256, .data = now + 2390}};
        texture.format = formats[i];
        twz_picture picture = shown(&texture, 0);
        replace_with(&texture, &picture, true);
        assert_memory_equal(now, before, sizeof now);

        picture.rgba[0] ^= 128;
        picture.rgba[1] ^= 128;
        replace_with(&texture, &picture, false);
        size_t changed = 0;
        for (size_t at = 0; at < sizeof now; at++)
            changed += now[at] != before[at];
        assert_memory_equal(now, before, 2048);
        assert_in_range(changed, 0, 6); /* one block in each mip */
        twz_picture_free(&picture);
    }
}

static void test_a_new_picture_gets_new_codes(void **state)
{
    (void)state;
    twz_picture old = scene(64, 0, false), fresh = scene(64, 1, false);
    const twz_texture wanted = {VQ(RGB565, DREAMCAST, 64, 64, 7, 100), .codebook.first = 156};
    twz_texture direct = made_from(wanted, &fresh, (twz_options){0});
    const uint64_t best = error_from(&fresh, shown(&direct, 0));
    for (int new_codes = 0; new_codes < 2; new_codes++) {
        twz_texture texture = made_from(wanted, &old, (twz_options){0});
        const uint64_t before = error_from(&fresh, shown(&texture, 0));
        replace_with(&texture, &fresh, new_codes);
        const uint64_t after = error_from(&fresh, shown(&texture, 0));
        assert_in_range(after, new_codes ? 0 : 2 * best, new_codes ? best * 11 / 10 : before - 1);
        twz_texture_free(&texture);
    }
    twz_texture_free(&direct);
    twz_picture_free(&old);
    twz_picture_free(&fresh);
}

static void test_a_yuv_pair_is_replaced_as_one(void **state)
{
    (void)state;
    uint8_t data[] = {128, 9, 128, 50, 0, 255, 255, 255};
    const twz_texture texture = {VQ(DC_YUV422, LINEAR, 4, 1, 1, 0), .data = data, .size = 8};
    twz_picture picture = shown(&texture, 0);
    memcpy(picture.rgba, BYTES(100, 9, 9), 3);
    twz_texture direct = made_from(texture, &picture, (twz_options){0});
    replace_with(&texture, &picture, false);
    assert_int_not_equal(data[2], 128);
    assert_memory_equal(data, direct.data, 4);
    assert_memory_equal(data + 4, BYTES(0, 255, 255, 255), 4);
    twz_texture_free(&direct);
    twz_picture_free(&picture);
}

static void test_the_smallest_pal4_mip_is_in_either_nibble(void **state)
{
    (void)state;
    static const uint8_t bytes[] = {0x50, 0x05, 0x55};
    for (size_t i = 0; i < COUNT(bytes); i++) {
        const twz_texture texture = {VQ(PAL4, DREAMCAST, 2, 2, 2, 0),
                                     .data = BYTES(0, bytes[i], 0x21, 0x43), .size = 4};
        twz_texture copy = converted((twz_texture){VQ(NONE, DREAMCAST, 0, 0, 0, 0)}, &texture);
        assert_memory_equal(copy.data, BYTES(0, 0x55, 0x21, 0x43), 4);
        uint8_t data[4];
        memcpy(data, texture.data, 4);
        assert_int_equal(twz_replace(&texture, data, &(twz_edit){.texture = &copy}, NULL, NULL),
                         TWZ_OK);
        assert_memory_equal(data, texture.data, 4);
        twz_texture_free(&copy);
    }
}

static void test_refusals_of_vq_name_the_cause(void **state)
{
    (void)state;
    const struct {
        twz_texture texture;
        const char *words;
    } cases[] = {{{VQ(RGB565, DREAMCAST, 8, 8, 1, 257)}, "1 to 256 codes"},
                 {{VQ(RGB565, DREAMCAST, 8, 8, 1, 2), .codebook.first = 255}, "past index 255"},
                 {{VQ(RGB565, 3DS, 8, 8, 1, 2)}, "not 3ds"},
                 {{VQ(RGBA8, DREAMCAST, 8, 8, 1, 2)}, "not rgba8"},
                 {{VQ(RGB565, LINEAR, 8, 8, 2, 2)}, "no mips"},
                 {{VQ(PAL4, LINEAR, 8, 8, 1, 2)}, "multiple of 16"},
                 {{VQ(RGB565, DREAMCAST, 8, 8, 4, 4)}, "too few to keep the 3 smallest"}};
    twz_picture picture = scene(8, 0, false);
    for (size_t i = 0; i < COUNT(cases); i++) {
        twz_texture texture = cases[i].texture;
        twz_error error;
        assert_int_not_equal(
            twz_encode(&texture, &picture, 1, &(twz_options){.exact_mips = 3}, &error), TWZ_OK);
        assert_says(&error, cases[i].words);
    }
    twz_picture_free(&picture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_an_index_stands_for_8_bytes),
        cmocka_unit_test(test_padding_takes_no_code),
        cmocka_unit_test(test_converting_keeps_what_it_can),
        cmocka_unit_test(test_small_mips_can_be_exact_or_count_more),
        cmocka_unit_test(test_quality_is_the_same_on_any_cpu_and_threads),
        cmocka_unit_test(test_clear_and_opaque_pixels_stay_so),
        cmocka_unit_test(test_replacing_keeps_the_indices_of_unchanged_blocks),
        cmocka_unit_test(test_a_new_picture_gets_new_codes),
        cmocka_unit_test(test_a_yuv_pair_is_replaced_as_one),
        cmocka_unit_test(test_the_smallest_pal4_mip_is_in_either_nibble),
        cmocka_unit_test(test_refusals_of_vq_name_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
