/* twz_detect, on dumps whose truth is known because they are made here. */
#include "testing.h"

#include <stdlib.h>
#include <string.h>
#include <twizzle/texture.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Random values on a square lattice, and straight slopes between them. */
static uint32_t cloud(uint32_t x, uint32_t y, uint32_t cell, uint64_t seed)
{
    uint32_t sum = 0;
    for (uint32_t corner = 0; corner < 4; corner++) {
        const uint32_t right = corner & 1;
        const uint32_t down = corner >> 1;
        struct random random = {((seed * 64 + cell) * 4096 + x / cell + right) * 4096 + y / cell +
                                down};
        sum += random_between(&random, 0, 255) * (right ? x % cell : cell - x % cell) *
               (down ? y % cell : cell - y % cell);
    }
    return sum / (cell * cell);
}

/* Warm and opaque, and streaked from side to side as a landscape is. */
static twz_picture landscape(uint32_t width, uint32_t height)
{
    twz_picture picture = {0};
    assert_int_equal(twz_picture_new(&picture, width, height, NULL), TWZ_OK);
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++) {
            uint8_t *pixel = picture.rgba + 4 * ((size_t)y * width + x);
            const uint32_t light =
                (5 * cloud(x, 2 * y, 37, 1) + 2 * cloud(x, 2 * y, 11, 2) + cloud(x, y, 3, 3)) / 11;
            for (uint32_t c = 0; c < 3; c++)
                pixel[c] = (uint8_t)(light + 15 * (2 - c) + cloud(x, y, 23, 4 + c) / 7);
            pixel[3] = 255;
        }
    }
    return picture;
}

struct sample {
    twz_texture texture;
    size_t header, trailer; /* bytes of noise */
};

static struct guarded make_dump(const struct sample *sample)
{
    twz_texture texture = sample->texture;
    twz_picture picture = landscape(texture.surface.width, texture.surface.height);
    const twz_options options = {.quality = TWZ_QUALITY_FAST};
    assert_int_equal(twz_encode(&texture, &picture, 1, &options, NULL), TWZ_OK);
    struct guarded dump = guarded_new(sample->header + texture.size + sample->trailer, true, 0);
    random_fill(&(struct random){sample->header}, dump.bytes, dump.size);
    memcpy(dump.bytes + sample->header, texture.data, texture.size);
    twz_texture_free(&texture);
    twz_picture_free(&picture);
    return dump;
}

static void check_picture(const twz_candidate *candidate, const struct sample *sample,
                          const struct guarded *dump)
{
    twz_texture truth = sample->texture;
    truth.data = dump->bytes + sample->header;
    truth.size = dump->size - sample->header;
    if (truth.format == TWZ_FORMAT_PAL4 || truth.format == TWZ_FORMAT_PAL8)
        truth.format = truth.format == TWZ_FORMAT_PAL4 ? TWZ_FORMAT_L4 : TWZ_FORMAT_L8;
    twz_picture pictures[2] = {{0}, {0}};
    assert_int_equal(twz_decode(&pictures[0], &truth, NULL, NULL, NULL), TWZ_OK);
    assert_int_equal(twz_decode(&pictures[1], &candidate->texture, NULL, NULL, NULL), TWZ_OK);
    assert_int_equal(pictures[1].width, pictures[0].width);
    assert_int_equal(pictures[1].height, pictures[0].height);
    assert_memory_equal(pictures[1].rgba, pictures[0].rgba,
                        (size_t)4 * pictures[0].width * pictures[0].height);
    assert_ptr_equal(candidate->texture.data, dump->bytes + candidate->offset);
    twz_picture_free(&pictures[0]);
    twz_picture_free(&pictures[1]);
}

#define SURFACE(name, w, h, ...)                                                                   \
    .surface = {.layout = TWZ_LAYOUT_##name, .width = (w), .height = (h), __VA_ARGS__}

static const struct sample samples[] = {
    {{SURFACE(LINEAR, 150, 70, .mips = 1), .format = TWZ_FORMAT_RGB8}, 37, 0},
    {{SURFACE(3DS, 128, 128, .mips = 3), .format = TWZ_FORMAT_3DS_ETC1}, 0, 0},
    {{SURFACE(SWITCH, 128, 64, .mips = 1), .format = TWZ_FORMAT_BC1}, 48, 0},
    {{SURFACE(SWITCH, 200, 120, .block_height_gobs = 2), .format = TWZ_FORMAT_BC7}, 0, 500},
    {{SURFACE(DREAMCAST, 128, 64, .mips = 1), .format = TWZ_FORMAT_RGB565}, 16, 0},
    {{SURFACE(MORTON, 128, 64, .mips = 4), .format = TWZ_FORMAT_BGRA8}, 0, 0},
    {{SURFACE(PSP, 100, 76, .mips = 1), .format = TWZ_FORMAT_RGBA8}, 1001, 333},
    {{SURFACE(PS2, 128, 128, .mips = 1), .format = TWZ_FORMAT_PAL8}, 320, 0},
    {{SURFACE(PS5, 256, 128, .tile_mode = 5), .format = TWZ_FORMAT_BC3}, 0, 0},
    {{SURFACE(GAMECUBE, 96, 64, .mips = 1), .format = TWZ_FORMAT_ARGB8}, 32, 0},
    {{SURFACE(GAMECUBE, 128, 128, .mips = 1), .format = TWZ_FORMAT_L4}, 0, 0},
    {{SURFACE(XBOX360, 256, 128, .mips = 1), .format = TWZ_FORMAT_BC1, .byte_swap = 16}, 0, 0},
    /* One row of tiles, whose width only the mips give away. */
    {{SURFACE(SWITCH, 176, 64, .mips = 4), .format = TWZ_FORMAT_BC3}, 0, 0},
    /* Alpha that says nothing, before colour that is no BC block. */
    {{SURFACE(3DS, 128, 64, .mips = 1), .format = TWZ_FORMAT_3DS_ETC1A4}, 64, 0},
    {{SURFACE(WIIU, 128, 64, .pipe_bank = 3), .format = TWZ_FORMAT_RGBA8}, 0, 0},
};

static void test_the_first_candidate_is_the_picture(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        struct guarded dump = make_dump(&samples[i]);
        twz_candidate candidates[8];
        size_t count = 0;
        assert_int_equal(twz_detect(candidates, 8, &count, dump.bytes, dump.size, NULL, NULL, NULL),
                         TWZ_OK);
        assert_in_range(count, 1, 8);
        check_picture(&candidates[0], &samples[i], &dump);
        if (samples[i].texture.format == TWZ_FORMAT_PAL8)
            assert_true(candidates[0].doubts & TWZ_DOUBT_PALETTE);
        float sum = candidates[0].confidence;
        for (size_t j = 1; j < count; j++) {
            assert_true(candidates[j].confidence <= candidates[j - 1].confidence);
            sum += candidates[j].confidence;
        }
        assert_true(sum > 0.5F && sum <= 1);
        guarded_free(&dump);
    }
}

/* Only the header tells the zeros of its padding from those of the picture's top. */
static void test_a_header_that_states_the_offset_is_believed(void **state)
{
    (void)state;
    const struct sample sample = {
        {SURFACE(LINEAR, 72, 50, .mips = 1), .format = TWZ_FORMAT_RGBA8}, 748, 200};
    struct guarded dump = make_dump(&sample);
    memset(dump.bytes, 0, sample.header + (size_t)3 * 72 * 4);
    static const uint8_t header[] = {'T', 'E', 'X', '0', 0, 0, 2, 236, 0, 72, 0, 50};
    memcpy(dump.bytes, header, sizeof header);
    twz_candidate candidate;
    size_t count = 0;
    assert_int_equal(twz_detect(&candidate, 1, &count, dump.bytes, dump.size, NULL, NULL, NULL),
                     TWZ_OK);
    assert_int_equal(count, 1);
    check_picture(&candidate, &sample, &dump);
    guarded_free(&dump);
}

static void backwards(void *pool, size_t count, void (*task)(void *, size_t), void *context)
{
    (void)pool;
    while (count)
        task(context, --count);
}

static void test_equal_pictures_are_one_candidate_on_any_threads(void **state)
{
    (void)state;
    const struct sample sample = {
        {SURFACE(3DS, 64, 64, .mips = 1), .format = TWZ_FORMAT_RGB565}, 0, 0};
    struct guarded dump = make_dump(&sample);
    const twz_options options[2] = {{.isa = TWZ_ISA_SCALAR}, {.parallel_for = backwards}};
    twz_candidate found[2][3];
    for (size_t i = 0; i < 2; i++) {
        size_t count = 0;
        assert_int_equal(
            twz_detect(found[i], 3, &count, dump.bytes, dump.size, NULL, &options[i], NULL),
            TWZ_OK);
        assert_int_equal(count, 3);
    }
    assert_int_equal(found[0][0].texture.surface.layout, TWZ_LAYOUT_3DS);
    assert_int_equal(found[0][0].same_layouts, 1U << TWZ_LAYOUT_PS4);
    assert_true(found[0][0].doubts & TWZ_DOUBT_RED_BLUE);
    for (size_t i = 0; i < 3; i++) {
        assert_true(found[0][i].confidence == found[1][i].confidence);
        assert_int_equal(found[0][i].texture.format, found[1][i].texture.format);
    }
    guarded_free(&dump);
}

static void test_clues_bind_every_candidate(void **state)
{
    (void)state;
    const struct sample *sample = &samples[6];
    struct guarded dump = make_dump(sample);
    twz_clues clues = {
        .texture = {.surface = {.layout = TWZ_LAYOUT_PSP, .width = 98}, .format = TWZ_FORMAT_BGRA8},
        .offset = 1001};
    twz_candidate candidates[8];
    size_t count = 0;
    assert_int_equal(twz_detect(candidates, 8, &count, dump.bytes, dump.size, &clues, NULL, NULL),
                     TWZ_OK);
    assert_true(count > 0);
    assert_int_equal(candidates[0].texture.surface.height, 76);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(candidates[i].texture.surface.layout, TWZ_LAYOUT_PSP);
        assert_int_equal(candidates[i].texture.surface.width, 98);
        assert_int_equal(candidates[i].texture.format, TWZ_FORMAT_BGRA8);
        assert_int_equal(candidates[i].offset, 1001);
    }

    twz_error error;
    clues.texture.surface.height = 4096;
    assert_int_equal(twz_detect(candidates, 8, &count, dump.bytes, dump.size, &clues, NULL, &error),
                     TWZ_ERROR_MISMATCH);
    assert_non_null(strstr(error.text, "fits in"));
    clues.offset = dump.size;
    assert_int_equal(twz_detect(candidates, 8, &count, dump.bytes, dump.size, &clues, NULL, NULL),
                     TWZ_ERROR_SHORT_SOURCE);
    clues = (twz_clues){.reserved[3] = 1};
    assert_int_equal(twz_detect(candidates, 8, &count, dump.bytes, dump.size, &clues, NULL, NULL),
                     TWZ_ERROR_ARGUMENT);
    guarded_free(&dump);
}

static void test_noise_and_blanks_are_no_textures(void **state)
{
    (void)state;
    static const size_t sizes[] = {0, 1, 47, 48, 49, 97, 239, 1000, 70001};
    for (size_t i = 0; i < 3 * COUNT_OF(sizes); i++) {
        struct guarded dump = guarded_new(sizes[i / 3], i % 2, 0);
        memset(dump.bytes, 0, dump.size);
        /* All zeros, half noise, and all noise. */
        random_fill(&(struct random){i}, dump.bytes, dump.size * (i % 3) / 2);
        twz_candidate candidate;
        size_t count = 1;
        assert_int_equal(twz_detect(&candidate, 1, &count, dump.bytes, dump.size, NULL, NULL, NULL),
                         TWZ_OK);
        if (i % 3 != 1 || dump.size > 1000)
            assert_int_equal(count, 0);
        guarded_free(&dump);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_first_candidate_is_the_picture),
        cmocka_unit_test(test_a_header_that_states_the_offset_is_believed),
        cmocka_unit_test(test_equal_pictures_are_one_candidate_on_any_threads),
        cmocka_unit_test(test_clues_bind_every_candidate),
        cmocka_unit_test(test_noise_and_blanks_are_no_textures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
