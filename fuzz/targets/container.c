/* A container's parser: opens the input, then lists, decodes, replaces and writes its textures. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_PIXELS = 1 << 14, /* larger textures are only listed */
    MOST_USED = 3          /* textures of one file */
};

static const twz_options fast = {.quality = TWZ_QUALITY_FAST};

static bool is_quick(const twz_texture *texture, struct input input)
{
    twz_surface surface;
    size_t size;
    REQUIRE_OK(twz_texture_check(texture, &surface, &size, fresh_error()));
    REQUIRE(texture->data && texture->size >= size);
    return (uint64_t)surface.width * surface.height * surface.depth * surface.layers <=
               MOST_PIXELS &&
           is_worth_decoding(texture->format, input);
}

static twz_file *open_again(twz_container container, twz_bytes bytes, size_t index,
                            twz_texture *texture)
{
    twz_file *file;
    REQUIRE_OK(twz_file_open(&file, container, bytes.data, bytes.size, fresh_error()));
    REQUIRE_OK(twz_file_texture(file, index, texture, fresh_error()));
    return file;
}

static void replace(const twz_file *file, size_t index, const twz_texture *texture,
                    const twz_edit *edit, const struct input *unchanged)
{
    twz_bytes result;
    if (!succeeded(twz_file_replace(&result, file, index, edit, &fast, fresh_error())))
        return;
    twz_texture after;
    twz_file *again = open_again(twz_file_container(file), result, index, &after);
    REQUIRE(twz_file_count(again) == twz_file_count(file));
    REQUIRE(after.format == texture->format && after.size == texture->size);
    REQUIRE(after.surface.width == texture->surface.width &&
            after.surface.height == texture->surface.height);
    if (unchanged)
        REQUIRE(result.size == unchanged->size &&
                same_bytes(result.data, unchanged->data, result.size));
    twz_file_close(again);
    twz_bytes_free(&result);
}

static void write_again(twz_container container, const twz_texture *texture,
                        const twz_picture *picture)
{
    twz_bytes result;
    if (!succeeded(twz_write(&result, container, texture, 1, "name", &fast, fresh_error())))
        return;
    twz_texture after;
    twz_file *again = open_again(container, result, 0, &after);
    /* What the container cannot keep turned, or away from the corner, is encoded again. */
    if (picture->rgba && after.crop.turn == texture->crop.turn && after.crop.x == texture->crop.x &&
        after.crop.y == texture->crop.y) {
        twz_picture shown = {0};
        REQUIRE_OK(twz_decode(&shown, &after, NULL, NULL, fresh_error()));
        REQUIRE(same_picture(&shown, picture));
        twz_picture_free(&shown);
    }
    twz_file_close(again);
    twz_bytes_free(&result);
}

static void use(const twz_file *file, size_t index, const twz_texture *texture, struct input input)
{
    const twz_surface *surface = &texture->surface;
    const twz_part last = {.mip = surface->mips ? surface->mips - 1 : 0,
                           .layer = surface->layers ? surface->layers - 1 : 0};
    twz_picture picture = {0};
    if (succeeded(twz_decode(&picture, texture, &last, NULL, fresh_error()))) {
        picture.rgba[0] ^= 0x80;
        replace(file, index, texture, &(twz_edit){.picture = &picture, .part = last}, NULL);
        twz_picture_free(&picture);
    }
    if (succeeded(twz_decode(&picture, texture, NULL, NULL, fresh_error())))
        replace(file, index, texture, &(twz_edit){.picture = &picture}, &input);
    write_again(twz_file_container(file), texture, &picture);
    twz_picture_free(&picture);
}

static void read_as(twz_container container, struct input input)
{
    twz_file *file;
    if (!succeeded(twz_file_open(&file, container, input.data, input.size, fresh_error()))) {
        REQUIRE(!file);
        return;
    }
    REQUIRE(twz_recognise(input.data, input.size) != TWZ_CONTAINER_NONE);
    REQUIRE(twz_file_count(file));
    unsigned used = 0;
    for (size_t i = 0; i < twz_file_count(file); i++) {
        twz_texture texture;
        const bool sound = succeeded(twz_file_texture(file, i, &texture, fresh_error()));
        REQUIRE(!texture.name || strlen(texture.name) <= input.size);
        if (sound && is_quick(&texture, input) && used++ < MOST_USED)
            use(file, i, &texture, input);
    }
    twz_file_close(file);
}

void run_container(const struct target *target, struct input input)
{
    for (size_t i = 0; i < 2 && target->containers[i]; i++)
        read_as(target->containers[i], input);
}
