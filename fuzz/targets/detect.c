/* The detector, on small dumps with any clues: what it offers lies in the dump, meets the clues and
 * can be decoded. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEADER = sizeof(struct plain), /* the clues; the dump follows */
    MOST_BYTES = 1 << 12,
    CAPACITY = 4
};

static void check_candidate(const twz_candidate *candidate, const twz_clues *clues,
                            struct input dump)
{
    const twz_texture *texture = &candidate->texture, *clue = &clues->texture;
    size_t size;
    REQUIRE_OK(twz_texture_check(texture, NULL, &size, fresh_error()));
    REQUIRE(candidate->offset <= dump.size && texture->data == dump.data + candidate->offset);
    REQUIRE(size <= texture->size && texture->size <= dump.size - candidate->offset);
    REQUIRE(!clue->format || texture->format == clue->format);
    REQUIRE(!clue->surface.width || texture->surface.width == clue->surface.width);
    REQUIRE(!clue->surface.height || texture->surface.height == clue->surface.height);
    REQUIRE(!clue->surface.layout || texture->surface.layout == clue->surface.layout);
    REQUIRE(!clues->offset || candidate->offset == clues->offset);
    twz_picture picture = {0};
    if (is_worth_decoding(texture->format, dump))
        succeeded(twz_decode(&picture, texture, NULL, NULL, fresh_error()));
    twz_picture_free(&picture);
}

void run_detect(const struct target *target, struct input input)
{
    (void)target;
    if (input.size < HEADER || input.size > HEADER + MOST_BYTES)
        return;
    struct input header = {input.data, HEADER};
    const struct input dump = {input.data + HEADER, input.size - HEADER};
    twz_pattern pattern;
    twz_clues clues = {.texture = take_texture(&header, &pattern)};
    clues.texture.surface.bits = take_number(&header) * 4;
    clues.offset = take_number(&header);
    clues.known = take_number(&header);
    uint8_t *table = noise(0, 256 * 16);
    if (clues.texture.palette.count)
        clues.texture.palette.data = table;
    if (clues.texture.codebook.count)
        clues.texture.codebook.data = table;

    twz_candidate candidates[CAPACITY];
    size_t count = 0;
    if (succeeded(twz_detect(candidates, CAPACITY, &count, dump.data, dump.size, &clues, NULL,
                             fresh_error()))) {
        REQUIRE(count <= CAPACITY);
        float sum = 0;
        for (size_t i = 0; i < count; i++) {
            check_candidate(&candidates[i], &clues, dump);
            REQUIRE(candidates[i].confidence >= 0);
            sum += candidates[i].confidence;
        }
        REQUIRE(sum <= 1.001F);
    }
    free(table);
}

/* A slope, which looks like a texture. */
static void add_dump(struct seeds *seeds, struct plain clues, twz_layout layout, twz_format format)
{
    enum {
        SIDE = 16
    };
    uint8_t rgba[SIDE * SIDE * 4], seed[HEADER + MOST_BYTES];
    for (size_t i = 0; i < sizeof rgba; i++)
        rgba[i] = i % 4 == 3 ? 255 : (uint8_t)(i / 4 % SIDE * (3 + i % 4) + i / 4 / SIDE * 9);
    const twz_picture picture = {.width = SIDE, .height = SIDE, .rgba = rgba};
    twz_texture texture = {.surface.layout = layout, .format = format};
    if (succeeded(twz_encode(&texture, &picture, 1, NULL, fresh_error())) &&
        texture.size <= MOST_BYTES) {
        memcpy(seed, &clues, HEADER);
        memcpy(seed + HEADER, texture.data, texture.size);
        add_seed(seeds, seed, HEADER + texture.size);
    }
    twz_texture_free(&texture);
}

void sow_detect(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const uint8_t formats[] = {TWZ_FORMAT_RGBA8, TWZ_FORMAT_RGB565, TWZ_FORMAT_BC1};
    for (uint8_t layout = 0; twz_layout_name((twz_layout)layout); layout++) {
        const uint8_t format = formats[layout % sizeof formats];
        add_dump(seeds, (struct plain){layout, 16, 0, 0, format, {0}}, layout, format);
    }
    /* Few have fewer clues, since each of those takes seconds. */
    add_dump(seeds, (struct plain){.layout = TWZ_LAYOUT_SWITCH}, TWZ_LAYOUT_SWITCH, TWZ_FORMAT_BC1);
    add_dump(seeds, (struct plain){0}, TWZ_LAYOUT_3DS, TWZ_FORMAT_L8);
}
