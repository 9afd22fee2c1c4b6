/* A reserved field can get a meaning later only if no program could ever leave junk in it. */
#include "testing.h"

#include <twizzle/texture.h>

static uint8_t pixels[8 * 8 * 4];

typedef struct inputs {
    twz_picture picture;
    twz_options options;
    twz_resampling resampling;
    twz_packing packing;
    twz_sprite sprite;
    twz_texture texture;
    twz_palette palette;
    twz_part part;
    twz_edit edit;
    twz_yuv_frame frame;
    twz_clues clues;
    twz_pair pair;
} inputs;

typedef struct outputs {
    twz_picture picture;
    twz_texture texture;
    twz_bytes bytes;
    twz_inference inference;
    twz_candidate candidate;
    twz_sprite sprite;
    size_t count;
    uint8_t data[sizeof pixels];
} outputs;

static inputs in;
static outputs out;

static void start_again(void)
{
    twz_picture_free(&out.picture);
    twz_texture_free(&out.texture);
    twz_bytes_free(&out.bytes);
    twz_inference_free(&out.inference);
    out.texture.format = TWZ_FORMAT_RGB565;
    in = (inputs){
        .picture = {.width = 8, .height = 8, .rgba = pixels},
        .packing.mips = &in.resampling,
        .sprite = {.width = 8, .height = 8},
        .texture = {.surface = {.width = 8, .height = 8},
                    .format = TWZ_FORMAT_RGBA8,
                    .data = pixels,
                    .size = sizeof pixels},
        .palette = {.count = 16, .data = pixels},
        .edit.picture = &in.picture,
        .frame = {.format = TWZ_YUV_FORMAT_YUYV,
                  .width = 8,
                  .height = 8,
                  .data = pixels,
                  .size = sizeof pixels},
        .pair = {.surface = {.width = 2, .height = 2, .bits = 8},
                 .linear = pixels,
                 .swizzled = pixels,
                 .linear_size = 4,
                 .swizzled_size = 4},
    };
}

#define LAST(array) (array)[sizeof(array) / sizeof *(array)-1]

/* The call works, until the last reserved field of that input is set. */
#define REFUSES(input, call)                                                                       \
    start_again();                                                                                 \
    assert_int_equal(call, TWZ_OK);                                                                \
    start_again();                                                                                 \
    LAST(in.input.reserved) = 1;                                                                   \
    assert_int_equal(call, TWZ_ERROR_ARGUMENT)

static void test_pictures(void **state)
{
    (void)state;
    const twz_picture other = {.width = 8, .height = 8, .rgba = out.data};
    REFUSES(picture, twz_encode(&out.texture, &in.picture, 1, NULL, NULL));
    REFUSES(picture, twz_replace(&in.texture, out.data, &in.edit, NULL, NULL));
    REFUSES(picture, twz_cut_sprite(&out.picture, &in.picture, &in.sprite, NULL));
    REFUSES(picture, twz_paste_sprite(&in.picture, &other, &in.sprite, NULL));
    REFUSES(picture, twz_paste_sprite(&other, &in.picture, &in.sprite, NULL));
    REFUSES(picture, twz_resize(&out.picture, 4, 4, &in.picture, NULL, NULL, NULL));
    REFUSES(picture, twz_find_trim(&out.sprite, &in.picture, NULL));
    REFUSES(picture, twz_truncate(&in.picture, TWZ_FORMAT_RGB565, NULL));
    REFUSES(picture, twz_pack_atlas(&out.texture, &in.picture, 1, NULL, NULL, NULL));
    REFUSES(picture, twz_pad_picture(&out.texture, &in.picture, NULL, NULL, NULL));
}

static void test_options(void **state)
{
    (void)state;
    const twz_options *options = &in.options;
    REFUSES(options, twz_decode(&out.picture, &in.texture, NULL, options, NULL));
    REFUSES(options, twz_encode(&out.texture, &in.picture, 1, options, NULL));
    REFUSES(options, twz_convert(&out.texture, &in.texture, options, NULL));
    REFUSES(options, twz_replace(&in.texture, out.data, &in.edit, options, NULL));
    REFUSES(options, twz_compress(&out.bytes, TWZ_COMPRESSION_RLE, pixels, 8, options, NULL));
    REFUSES(options, twz_decode_yuv(&out.picture, &in.frame, options, NULL));
    REFUSES(options, twz_resize(&out.picture, 4, 4, &in.picture, NULL, options, NULL));
    REFUSES(options, twz_pack_atlas(&out.texture, &in.picture, 1, NULL, options, NULL));
    REFUSES(options, twz_pad_picture(&out.texture, &in.picture, NULL, options, NULL));
    REFUSES(options, twz_write(&out.bytes, TWZ_CONTAINER_DDS, &in.texture, 1, NULL, options, NULL));
    REFUSES(options, twz_detect(&out.candidate, 1, &out.count, pixels, 64, NULL, options, NULL));
    REFUSES(options, twz_infer(&out.inference, &in.pair, options, NULL));
}

static void test_textures(void **state)
{
    (void)state;
    REFUSES(texture, twz_texture_check(&in.texture, NULL, NULL, NULL));
    REFUSES(texture.surface, twz_texture_check(&in.texture, NULL, NULL, NULL));
    REFUSES(texture.palette, twz_texture_check(&in.texture, NULL, NULL, NULL));
    REFUSES(texture.codebook, twz_texture_check(&in.texture, NULL, NULL, NULL));
    REFUSES(texture.crop, twz_texture_check(&in.texture, NULL, NULL, NULL));
    REFUSES(texture, twz_convert(&out.texture, &in.texture, NULL, NULL));
    REFUSES(texture, twz_write(&out.bytes, TWZ_CONTAINER_DDS, &in.texture, 1, NULL, NULL, NULL));
    REFUSES(part, twz_decode(&out.picture, &in.texture, &in.part, NULL, NULL));
    REFUSES(edit, twz_replace(&in.texture, out.data, &in.edit, NULL, NULL));
    REFUSES(edit.part, twz_replace(&in.texture, out.data, &in.edit, NULL, NULL));
    REFUSES(palette, twz_write_palette(&out.bytes, TWZ_PALETTE_FILE_PAL, &in.palette, NULL));
}

static void test_other_inputs(void **state)
{
    (void)state;
    REFUSES(sprite, twz_cut_sprite(&out.picture, &in.picture, &in.sprite, NULL));
    REFUSES(resampling, twz_resize(&out.picture, 4, 4, &in.picture, &in.resampling, NULL, NULL));
    REFUSES(resampling, twz_pack_atlas(&out.texture, &in.picture, 1, &in.packing, NULL, NULL));
    REFUSES(packing, twz_pad_picture(&out.texture, &in.picture, &in.packing, NULL, NULL));
    REFUSES(frame, twz_yuv_frame_check(&in.frame, NULL, NULL));
    REFUSES(clues, twz_detect(&out.candidate, 1, &out.count, pixels, 64, &in.clues, NULL, NULL));
    REFUSES(clues.texture,
            twz_detect(&out.candidate, 1, &out.count, pixels, 64, &in.clues, NULL, NULL));
    REFUSES(clues.texture.surface,
            twz_detect(&out.candidate, 1, &out.count, pixels, 64, &in.clues, NULL, NULL));
    REFUSES(pair, twz_infer(&out.inference, &in.pair, NULL, NULL));
    REFUSES(pair.surface, twz_infer(&out.inference, &in.pair, NULL, NULL));
    REFUSES(pair.surface, twz_make_numbered(&out.bytes, &in.pair.surface, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_pictures),
        cmocka_unit_test(test_options),
        cmocka_unit_test(test_textures),
        cmocka_unit_test(test_other_inputs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
