/* Small files of every format and shape that a container takes. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum {
    SMDH_SIZE = 0x36C0,
    NOISE_SIZE = 1 << 14,
    SHAPED_FORMATS = 3 /* the first few formats, and the paletted ones, come in every shape */
};

static const twz_sprite sprites[] = {
    {.width = 4, .height = 8},
    {.x = 8, .width = 8, .height = 4, .turn = TWZ_TURN_ANTICLOCKWISE},
};

static const twz_texture shapes[] = {
    {.surface = {.width = 8, .height = 8}},
    {.surface = {.width = 16, .height = 16, .mips = 2}, .srgb = 1, .name = "two"},
    {.surface = {.width = 8, .height = 8, .mips = 4}, .has_global_index = 1, .global_index = 7},
    {.surface = {.width = 8, .height = 8, .layers = 6}, .cube = 1},
    {.surface = {.width = 5, .height = 3, .layers = 2, .mips = 2}},
    {.surface = {.width = 4, .height = 4, .depth = 3, .mips = 2}},
    {.surface = {.width = 32, .height = 8}, .premultiplied = 1},
    {.surface = {.width = 11, .height = 5}, .selectors = {TWZ_SELECTOR_BLUE, TWZ_SELECTOR_ONE}},
    {.surface = {.width = 8, .height = 8},
     .crop = {.width = 8, .height = 8, .turn = TWZ_TURN_TRANSPOSED}},
    {.surface = {.width = 16, .height = 8}, .sprites = sprites, .sprite_count = 2},
    {.surface = {.width = 8, .height = 8}, .compression = TWZ_COMPRESSION_LZ10},
    {.surface = {.width = 8, .height = 8}, .compression = TWZ_COMPRESSION_LZ11},
    {.surface = {.width = 8, .height = 8}, .compression = TWZ_COMPRESSION_HUFFMAN},
    {.surface = {.width = 8, .height = 8}, .compression = TWZ_COMPRESSION_RLE},
    {.surface = {.layout = TWZ_LAYOUT_DREAMCAST, .width = 16, .height = 8}},
    {.surface = {.layout = TWZ_LAYOUT_DREAMCAST, .width = 8, .height = 8}, .codebook.count = 256},
    {.surface = {.layout = TWZ_LAYOUT_DREAMCAST, .width = 16, .height = 16, .mips = 5},
     .codebook.count = 16},
};

static void add_if_held(struct seeds *seeds, twz_container container, twz_texture texture,
                        size_t count)
{
    twz_format_info info;
    REQUIRE_OK(twz_get_format(texture.format, &info));
    uint8_t *data = noise(seeds->count, NOISE_SIZE);
    for (size_t i = 0; texture.codebook.count && i < NOISE_SIZE / 2; i++)
        data[i] = (uint8_t)(data[i] % texture.codebook.count);
    texture.data = data;
    texture.size = NOISE_SIZE / 2;
    if (texture.codebook.count)
        texture.codebook.data = data + NOISE_SIZE / 2;
    if (info.colours)
        texture.palette =
            (twz_palette){.format = TWZ_FORMAT_RGB565, .count = info.colours, .data = data};
    twz_texture textures[] = {texture, texture};
    textures[1].name = "second";
    twz_bytes file;
    if (succeeded(twz_write(&file, container, textures, count, "seed", NULL, fresh_error())))
        add_seed(seeds, file.data, file.size);
    twz_bytes_free(&file);
    free(data);
}

static void sow_written(struct seeds *seeds, twz_container container)
{
    twz_format_info info;
    unsigned held = 0;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        if (!twz_container_holds(container, format))
            continue;
        const bool shaped = held++ < SHAPED_FORMATS || info.colours;
        for (size_t i = 0; i < (shaped ? sizeof shapes / sizeof *shapes : 1); i++) {
            twz_texture texture = shapes[i];
            texture.format = format;
            add_if_held(seeds, container, texture, 1);
            if (shaped && i < 2)
                add_if_held(seeds, container, texture, 2);
        }
    }
}

/* The library does not write these. */
static void sow_smdh(struct seeds *seeds)
{
    static const uint8_t tag[] = {'S', 'M', 'D', 'H'};
    uint8_t *file = noise(0, SMDH_SIZE);
    memcpy(file, tag, sizeof tag);
    add_seed(seeds, file, SMDH_SIZE);
    free(file);
}

void sow_container(const struct target *target, struct seeds *seeds)
{
    for (size_t i = 0; i < 2 && target->containers[i]; i++) {
        if (target->containers[i] == TWZ_CONTAINER_SMDH)
            sow_smdh(seeds);
        else
            sow_written(seeds, target->containers[i]);
    }
}
