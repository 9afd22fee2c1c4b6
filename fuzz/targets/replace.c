/* twz_replace on textures of any description: an unchanged picture changes no byte, and a changed
 * one no other layer and no larger mip. */
#include "fuzz.h"

#include <stdlib.h>

enum {
    MOST_PIXELS = 1 << 11,
    MOST_BYTES = 1 << 17,
    TABLE_BYTES = 256 * 16 /* of the largest palette, and more than any codebook */
};

static twz_picture decode(const twz_texture *texture, const twz_part *part)
{
    twz_picture picture = {0};
    REQUIRE_OK(twz_decode(&picture, texture, part, NULL, fresh_error()));
    return picture;
}

static uint8_t *copy_of(const uint8_t *bytes, size_t size)
{
    return repeated((struct input){bytes, size}, size);
}

static void try_edit(const twz_texture *texture, twz_edit edit, const twz_options *options,
                     bool is_unchanged)
{
    const size_t code_bytes = (size_t)texture->codebook.count * 8;
    uint8_t *data = copy_of(texture->data, texture->size);
    uint8_t *codes = copy_of(texture->codebook.data, code_bytes);
    twz_texture after = *texture;
    after.data = data;
    if (code_bytes && options->not_colour)
        after.codebook.data = edit.codes = codes;
    if (succeeded(twz_replace(&after, data, &edit, options, fresh_error()))) {
        if (is_unchanged)
            REQUIRE(same_bytes(data, texture->data, texture->size) &&
                    same_bytes(codes, texture->codebook.data, code_bytes));
        /* One code may serve several of the smallest mips. */
        if ((edit.part.mip || edit.part.layer) && !code_bytes) {
            twz_picture old = decode(texture, NULL), now = decode(&after, NULL);
            REQUIRE(same_picture(&old, &now));
            twz_picture_free(&old);
            twz_picture_free(&now);
        }
    }
    free(data);
    free(codes);
}

static void try_edits(const twz_texture *texture, twz_edit edit, const twz_options *options,
                      struct input input)
{
    twz_picture picture = {0};
    if (!succeeded(twz_decode(&picture, texture, &edit.part, options, fresh_error())))
        return;
    edit.picture = &picture;
    try_edit(texture, edit, options, true);

    twz_texture other = {.format = (twz_format)take(&input, 1)};
    other.surface.mips = take(&input, 1) % 4;
    const size_t size = (size_t)picture.width * picture.height * 4;
    const size_t start = take(&input, 2) % size;
    picture.rgba[start] ^= 0x80;
    for (size_t at = start; at < size && input.size; at++)
        picture.rgba[at] ^= (uint8_t)take(&input, 1);
    if (!other.format) {
        try_edit(texture, edit, options, false);
    } else if (is_worth_decoding(other.format, (struct input){picture.rgba, size}) &&
               succeeded(twz_encode(&other, &picture, 1, options, fresh_error()))) {
        try_edit(texture, (twz_edit){.texture = &other, .part = edit.part}, options, false);
        twz_texture_free(&other);
    }
    twz_picture_free(&picture);
}

void run_replace(const struct target *target, struct input input)
{
    (void)target;
    const struct input whole = input;
    twz_pattern pattern;
    twz_texture texture = take_texture(&input, &pattern);
    const twz_options options = take_options(&input);
    twz_edit edit = {.part.mip = take_number(&input)};
    edit.part.layer = take_number(&input);
    edit.part.slice = take_number(&input);
    twz_surface surface;
    if (!succeeded(twz_texture_check(&texture, &surface, &texture.size, fresh_error())) ||
        (uint64_t)surface.width * surface.height * surface.depth * surface.layers > MOST_PIXELS ||
        texture.size > MOST_BYTES || !is_worth_decoding(texture.format, whole))
        return;
    uint8_t *data = take(&input, 1) ? repeated(input, texture.size) : noise(0, texture.size);
    uint8_t *table = noise(1, TABLE_BYTES);
    texture.data = data;
    texture.palette.data = table;
    texture.palette.count = texture.palette.count ? texture.palette.count : 16;
    if (texture.codebook.count)
        texture.codebook.data = table + TABLE_BYTES - texture.codebook.count * 8;
    try_edits(&texture, edit, &options, input);
    free(data);
    free(table);
}

void sow_replace(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const uint8_t formats[] = {TWZ_FORMAT_RGBA8, TWZ_FORMAT_RGB565, TWZ_FORMAT_PAL4,
                                      TWZ_FORMAT_PAL8,  TWZ_FORMAT_BC1,    TWZ_FORMAT_DC_YUV422};
    sow_layouts(seeds, formats, sizeof formats, 16);
    twz_format_info info;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        struct plain seed = {TWZ_LAYOUT_LINEAR, 7, 5, 2, (uint8_t)format, {0}};
        add_seed(seeds, &seed, sizeof seed);
    }
    for (size_t i = 1; i < sizeof formats; i++) {
        /* With 16 codes, and then with a crop of 5x3. */
        const struct plain vq = {TWZ_LAYOUT_DREAMCAST,  16, 16, 5, formats[i],
                                 {0, 0, 0x80, 0, 0, 16}};
        const struct plain crop = {TWZ_LAYOUT_LINEAR, 8, 8, 1, formats[i], {0, 0, 0, 6, 0, 5, 3}};
        add_seed(seeds, &vq, sizeof vq);
        add_seed(seeds, &crop, sizeof crop);
    }
}
