/* Decoding, encoding, converting and replacing, against hand-worked bytes and on random textures.
 */
#include "cases.h"

#include <stdlib.h>
#include <twizzle/texture.h>

#define TEXTURE(name, layout_name, w, h)                                                           \
    .format = TWZ_FORMAT_##name,                                                                   \
    .surface = {.layout = TWZ_LAYOUT_##layout_name, .width = (w), .height = (h)}
#define DATA(...)                                                                                  \
    .data = (const uint8_t[]){__VA_ARGS__}, .size = sizeof((const uint8_t[]){__VA_ARGS__})

static void backwards(void *pool, size_t count, void (*task)(void *, size_t), void *context)
{
    (void)pool;
    while (count--)
        task(context, count);
}

static twz_picture decoded(const twz_texture *texture, uint32_t mip, uint32_t layer, uint32_t slice)
{
    twz_picture picture = {0};
    twz_error error;
    if (twz_decode(&picture, texture, &(twz_part){.mip = mip, .layer = layer, .slice = slice}, NULL,
                   &error) != TWZ_OK)
        fail_msg("%s", error.text);
    return picture;
}

static twz_picture random_picture(struct random *random, uint32_t width, uint32_t height)
{
    twz_picture picture = {0};
    assert_int_equal(twz_picture_new(&picture, width, height, NULL), TWZ_OK);
    random_fill(random, picture.rgba, (size_t)width * height * 4);
    return picture;
}

/* The texture shows these pixels first, and they encode back to its bytes. */
static void check_both_ways(twz_texture texture, const uint8_t *pixels, size_t size)
{
    twz_picture picture = decoded(&texture, 0, 0, 0);
    assert_memory_equal(picture.rgba, pixels, size);
    twz_texture made = texture;
    assert_int_equal(twz_encode(&made, &picture, 1, NULL, NULL), TWZ_OK);
    assert_int_equal(made.size, texture.size);
    assert_memory_equal(made.data, texture.data, texture.size);
    twz_texture_free(&made);
    twz_picture_free(&picture);
}

#define CHECK_BOTH_WAYS(texture, ...)                                                              \
    check_both_ways(texture, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void test_what_the_stored_bytes_mean(void **state)
{
    (void)state;
    const twz_texture red = {TEXTURE(R8, LINEAR, 1, 1), DATA(7)};
    CHECK_BOTH_WAYS(red, 7, 7, 7, 255);
    const twz_texture mask = {
        TEXTURE(R8, LINEAR, 1, 1), DATA(7),
        .selectors = {TWZ_SELECTOR_ONE, TWZ_SELECTOR_ZERO, TWZ_SELECTOR_ONE, TWZ_SELECTOR_RED}};
    CHECK_BOTH_WAYS(mask, 255, 0, 255, 7);
    const twz_texture pair = {
        TEXTURE(RG8, LINEAR, 1, 1), DATA(7, 9),
        .selectors = {TWZ_SELECTOR_RED, TWZ_SELECTOR_RED, TWZ_SELECTOR_RED, TWZ_SELECTOR_GREEN}};
    CHECK_BOTH_WAYS(pair, 7, 7, 7, 9);
    const twz_texture half = {TEXTURE(RGBA8, LINEAR, 2, 1), DATA(1, 2, 3, 128, 4, 5, 6, 64),
                              .half_alpha = 1};
    CHECK_BOTH_WAYS(half, 1, 2, 3, 255, 4, 5, 6, 128);
    const twz_texture times_alpha = {TEXTURE(RGBA8, LINEAR, 1, 1), DATA(51, 20, 0, 51),
                                     .premultiplied = 1};
    CHECK_BOTH_WAYS(times_alpha, 255, 100, 0, 51);
    const twz_texture swapped = {TEXTURE(L8, LINEAR, 4, 1), DATA(1, 2, 3, 4), .byte_swap = 32};
    CHECK_BOTH_WAYS(swapped, 4, 4, 4, 255, 3, 3, 3, 255);
    twz_texture padded = {TEXTURE(L8, LINEAR, 1, 2), DATA(1, 0, 0, 0, 2, 0, 0, 0),
                          .row_alignment = 4};
    CHECK_BOTH_WAYS(padded, 1, 1, 1, 255, 2, 2, 2, 255);
    padded.surface.flip = 1;
    CHECK_BOTH_WAYS(padded, 2, 2, 2, 255, 1, 1, 1, 255);
    const twz_texture high_first = {TEXTURE(L4, GAMECUBE, 2, 1), DATA([0] = 0x1f, [31] = 0)};
    CHECK_BOTH_WAYS(high_first, 17, 17, 17, 255, 255, 255, 255, 255);
}

static void test_the_ps2_palette_order(void **state)
{
    (void)state;
    uint8_t greys[256];
    for (int i = 0; i < 256; i++)
        greys[i] = (uint8_t)i;
    twz_texture texture = {
        TEXTURE(PAL8, LINEAR, 3, 1), DATA(8, 49, 24),
        .palette = {
            .format = TWZ_FORMAT_L8, .order = TWZ_PALETTE_ORDER_CSM1, .count = 256, .data = greys}};
    CHECK_BOTH_WAYS(texture, 16, 16, 16, 255, 41, 41, 41, 255, 24, 24, 24, 255);
    const twz_texture small = {TEXTURE(PAL4, LINEAR, 2, 1), DATA(0x98), .palette = texture.palette};
    CHECK_BOTH_WAYS(small, 8, 8, 8, 255, 9, 9, 9, 255);
}

static void test_few_colours_get_an_exact_palette(void **state)
{
    (void)state;
    struct random random = {1};
    twz_picture picture = random_picture(&random, 64, 16);
    for (size_t i = 200; i < 1024; i++)
        memcpy(picture.rgba + 4 * i, picture.rgba + 4 * (i % 200), 4);
    twz_texture texture = {TEXTURE(PAL8, PS2, 0, 0), .palette.order = TWZ_PALETTE_ORDER_CSM1};
    assert_int_equal(twz_encode(&texture, &picture, 1, NULL, NULL), TWZ_OK);
    twz_picture back = decoded(&texture, 0, 0, 0);
    assert_memory_equal(back.rgba, picture.rgba, 4096);
    twz_picture_free(&back);
    twz_picture_free(&picture);
    twz_texture_free(&texture);
}

static void test_mips_of_a_volume_average_its_slices(void **state)
{
    (void)state;
    uint8_t pixels[3][4] = {{10, 0, 0, 255}, {20, 0, 0, 255}, {60, 0, 0, 255}};
    const twz_picture slices[] = {
        {1, 1, pixels[0], {0}}, {1, 1, pixels[1], {0}}, {1, 1, pixels[2], {0}}};
    twz_texture texture = {.format = TWZ_FORMAT_R8, .surface = {.depth = 3, .mips = 2}};
    const twz_options options = {.not_colour = 1};
    assert_int_equal(twz_encode(&texture, slices, 3, &options, NULL), TWZ_OK);
    assert_memory_equal(texture.data, ((uint8_t[]){10, 20, 60, 30}), 4);
    const twz_edit edit = {.picture = &slices[2], .part.slice = 0};
    assert_int_equal(twz_replace(&texture, texture.memory, &edit, &options, NULL), TWZ_OK);
    assert_memory_equal(texture.data, ((uint8_t[]){60, 20, 60, 47}), 4);
    twz_texture_free(&texture);
}

/* Random bytes in any format and layout, with mips where the layout has them. */
static twz_texture random_texture(struct random *random, twz_format format, const uint8_t *palette)
{
    for (;;) {
        twz_texture texture = {.format = format, .palette = {.count = 256, .data = palette}};
        texture.surface.layout = (twz_layout)random_between(random, 0, TWZ_LAYOUT_WIIU);
        texture.surface.width = random_between(random, 0, 1) ? 32 : random_between(random, 17, 70);
        texture.surface.height = random_between(random, 0, 1) ? 32 : random_between(random, 17, 70);
        texture.surface.mips = random_between(random, 1, 4);
        texture.surface.layers = random_between(random, 1, 2);
        texture.surface.flip = random_between(random, 0, 3) == 0;
        texture.byte_swap = random_between(random, 0, 3) ? 0 : 16;
        if (twz_texture_check(&texture, &texture.surface, &texture.size, NULL) != TWZ_OK ||
            !texture.size)
            continue;
        texture.data = texture.memory = malloc(texture.size);
        random_fill(random, texture.memory, texture.size);
        return texture;
    }
}

static void on_every_format(uint64_t seed, void (*check)(struct random *, const twz_texture *,
                                                         const twz_format_info *))
{
    struct random random = {seed};
    uint8_t palette[1024];
    random_fill(&random, palette, sizeof palette);
    twz_format_info info;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        for (int draw = 0; info.can_decode && draw < 2; draw++) {
            const twz_texture texture = random_texture(&random, format, palette);
            check(&random, &texture, &info);
            free(texture.memory);
        }
    }
}

/* In plain rows and without a byte swap, so that elements can be found. */
static twz_texture plain_copy(const twz_texture *texture, const uint8_t *data)
{
    twz_texture source = *texture;
    twz_texture plain = {0};
    source.data = data;
    assert_int_equal(twz_convert(&plain, &source, NULL, NULL), TWZ_OK);
    return plain;
}

static void check_layouts_show_one_picture(struct random *random, const twz_texture *texture,
                                           const twz_format_info *info)
{
    (void)info;
    const uint32_t mip = random_between(random, 0, texture->surface.mips - 1);
    twz_texture plain = plain_copy(texture, texture->data);
    twz_picture pictures[] = {decoded(texture, mip, texture->surface.layers - 1, 0),
                              decoded(&plain, mip, texture->surface.layers - 1, 0)};
    assert_memory_equal(pictures[0].rgba, pictures[1].rgba,
                        (size_t)pictures[0].width * pictures[0].height * 4);
    twz_picture_free(&pictures[0]);
    twz_picture_free(&pictures[1]);
    twz_texture_free(&plain);
}

static void check_unedited_replace(struct random *random, const twz_texture *texture,
                                   const twz_format_info *info)
{
    (void)random;
    (void)info;
    uint8_t *data = memcpy(malloc(texture->size), texture->data, texture->size);
    twz_picture picture = decoded(texture, 0, 0, 0);
    twz_texture plain = plain_copy(texture, texture->data);
    assert_int_equal(twz_replace(texture, data, &(twz_edit){.picture = &picture}, NULL, NULL),
                     TWZ_OK);
    assert_memory_equal(data, texture->data, texture->size);
    assert_int_equal(twz_replace(texture, data, &(twz_edit){.texture = &plain}, NULL, NULL),
                     TWZ_OK);
    assert_memory_equal(data, texture->data, texture->size);
    twz_texture_free(&plain);
    twz_picture_free(&picture);
    free(data);
}

/* Changing the first pixel may change the first element of each mip of that layer, or the first
 * YUV pair, and no other. */
static void check_local_edit(struct random *random, const twz_texture *texture,
                             const twz_format_info *info)
{
    (void)random;
    uint8_t *data = memcpy(malloc(texture->size), texture->data, texture->size);
    twz_picture picture = decoded(texture, 0, 0, 0);
    for (int channel = 0; channel < 4; channel++)
        picture.rgba[channel] ^= 0x80;
    assert_int_equal(twz_replace(texture, data, &(twz_edit){.picture = &picture}, NULL, NULL),
                     info->can_encode ? TWZ_OK : TWZ_ERROR_UNSUPPORTED);
    twz_texture before = plain_copy(texture, texture->data);
    twz_texture after = plain_copy(texture, data);
    const size_t element_bytes = texture->format == TWZ_FORMAT_DC_YUV422 ? 4 : (info->bits + 7) / 8;
    if (info->can_encode && !info->colours)
        assert_memory_not_equal(before.data, after.data, element_bytes);
    for (uint32_t mip = 0; mip < before.surface.mips; mip++) {
        twz_mip place;
        assert_int_equal(twz_get_mip(&before.surface, mip, 0, &place), TWZ_OK);
        uint8_t *first = (uint8_t *)after.memory + place.linear_offset;
        if (info->bits == 4)
            *first = (uint8_t)((*first & 0xf0) | (before.data[place.linear_offset] & 15));
        else
            memcpy(first, before.data + place.linear_offset, element_bytes);
    }
    assert_memory_equal(before.data, after.data, before.size);
    twz_texture_free(&before);
    twz_texture_free(&after);
    twz_picture_free(&picture);
    free(data);
}

static void test_every_layout_shows_the_same_picture(void **state)
{
    (void)state;
    on_every_format(2, check_layouts_show_one_picture);
}

static void test_putting_back_an_export_changes_nothing(void **state)
{
    (void)state;
    on_every_format(3, check_unedited_replace);
}

static void test_an_edit_reaches_only_its_own_elements(void **state)
{
    (void)state;
    on_every_format(4, check_local_edit);
}

static void test_a_new_picture_brings_its_own_mips(void **state)
{
    (void)state;
    struct random random = {5};
    twz_picture pictures[] = {random_picture(&random, 70, 33), random_picture(&random, 70, 33)};
    twz_texture textures[2];
    for (int i = 0; i < 2; i++) {
        textures[i] = (twz_texture){.format = TWZ_FORMAT_BGRA8,
                                    .surface = {.layout = TWZ_LAYOUT_SWITCH, .mips = 4}};
        assert_int_equal(twz_encode(&textures[i], &pictures[i], 1, NULL, NULL), TWZ_OK);
    }
    twz_texture top = {.format = TWZ_FORMAT_BGRA8};
    assert_int_equal(twz_encode(&top, &pictures[1], 1, NULL, NULL), TWZ_OK);
    const twz_edit edits[] = {
        {.picture = &pictures[1]}, {.texture = &top}, {.texture = &textures[1]}};
    uint8_t *data = malloc(textures[0].size);
    for (size_t i = 0; i < COUNT(edits); i++) {
        memcpy(data, textures[0].data, textures[0].size);
        assert_int_equal(twz_replace(&textures[0], data, &edits[i], NULL, NULL), TWZ_OK);
        assert_memory_equal(data, textures[1].data, textures[1].size);
    }
    free(data);
    twz_texture_free(&top);
    for (int i = 0; i < 2; i++) {
        twz_texture_free(&textures[i]);
        twz_picture_free(&pictures[i]);
    }
}

static void test_bands_join_up_in_any_order(void **state)
{
    (void)state;
    struct random random = {6};
    twz_picture picture = random_picture(&random, 1001, 203);
    twz_texture flipped = {.format = TWZ_FORMAT_RGBA8,
                           .surface = {.layout = TWZ_LAYOUT_PS4, .flip = 1}};
    assert_int_equal(
        twz_encode(&flipped, &picture, 1, &(twz_options){.parallel_for = backwards}, NULL), TWZ_OK);
    uint8_t *expected = malloc(flipped.size);
    assert_int_equal(
        twz_swizzle(&flipped.surface, expected, flipped.size, picture.rgba, (size_t)1001 * 203 * 4),
        TWZ_OK);
    assert_memory_equal(flipped.data, expected, flipped.size);
    twz_texture plain = plain_copy(&flipped, flipped.data);
    assert_memory_equal(plain.data, picture.rgba, plain.size);
    free(expected);
    twz_texture_free(&plain);
    twz_texture_free(&flipped);
    twz_picture_free(&picture);
}

static void test_refusals_name_the_cause(void **state)
{
    (void)state;
    twz_error error;
    twz_picture picture = {0};
    const twz_texture cut = {TEXTURE(BC3, SWITCH, 512, 512), DATA(0)};
    assert_int_equal(twz_decode(&picture, &cut, NULL, NULL, &error), TWZ_ERROR_SHORT_SOURCE);
    assert_says(&error, "needs 262144 bytes");
    const twz_texture indices = {TEXTURE(PAL8, LINEAR, 1, 1), DATA(0)};
    assert_int_equal(twz_decode(&picture, &indices, NULL, NULL, &error), TWZ_ERROR_UNSUPPORTED);
    assert_says(&error, "needs a palette");
    const twz_texture grey = {TEXTURE(L8, LINEAR, 2, 1), DATA(0, 0)};
    assert_int_equal(twz_decode(&picture, &grey, &(twz_part){.layer = 1}, NULL, &error),
                     TWZ_ERROR_RANGE);
    assert_says(&error, "no layer 1");
    assert_null(picture.rgba);

    uint8_t bytes[4] = {0};
    const twz_edit edit = {.picture = &(twz_picture){1, 1, bytes, {0}}};
    assert_int_equal(twz_replace(&grey, bytes, &edit, NULL, &error), TWZ_ERROR_MISMATCH);
    assert_says(&error, "is 1x1, and the one that it replaces is 2x1");
    twz_texture cube = {.format = TWZ_FORMAT_L8, .cube = 1};
    assert_int_equal(twz_encode(&cube, edit.picture, 1, NULL, &error), TWZ_ERROR_LAYERS);
    assert_says(&error, "6 square layers");
    assert_null(cube.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_what_the_stored_bytes_mean),
        cmocka_unit_test(test_the_ps2_palette_order),
        cmocka_unit_test(test_few_colours_get_an_exact_palette),
        cmocka_unit_test(test_mips_of_a_volume_average_its_slices),
        cmocka_unit_test(test_every_layout_shows_the_same_picture),
        cmocka_unit_test(test_putting_back_an_export_changes_nothing),
        cmocka_unit_test(test_an_edit_reaches_only_its_own_elements),
        cmocka_unit_test(test_a_new_picture_brings_its_own_mips),
        cmocka_unit_test(test_bands_join_up_in_any_order),
        cmocka_unit_test(test_refusals_name_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
