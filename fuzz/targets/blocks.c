/* Every pixel format's decoder on any bytes, and its encoder on what they show. The instruction
 * set changes neither. */
#include "fuzz.h"

#include <stdlib.h>

enum {
    HEADER = 5
};

static void compare_encoders(const twz_texture *texture, const twz_picture *picture,
                             twz_options options)
{
    twz_texture first = {.format = texture->format}, second = first;
    REQUIRE_OK(twz_encode(&first, picture, 1, &options, fresh_error()));
    options.isa = TWZ_ISA_SCALAR;
    REQUIRE_OK(twz_encode(&second, picture, 1, &options, fresh_error()));
    REQUIRE(first.size == texture->size && same_bytes(first.data, second.data, first.size));
    twz_texture_free(&first);
    twz_texture_free(&second);
}

void run_blocks(const struct target *target, struct input input)
{
    (void)target;
    const struct input whole = input;
    twz_texture texture = {.format = (twz_format)take(&input, 1)};
    texture.surface.width = 1 + take(&input, 1) % 70;
    texture.surface.height = 1 + take(&input, 1) % 13;
    twz_options options = take_options(&input);
    twz_format_info info;
    if (twz_get_format(texture.format, &info) != TWZ_OK || !info.can_decode ||
        !is_worth_decoding(texture.format, whole))
        return;
    REQUIRE_OK(twz_texture_check(&texture, NULL, &texture.size, fresh_error()));
    uint8_t *data = repeated(input, texture.size), *colours = noise(0, info.colours * 4);
    texture.data = data;
    if (info.colours)
        texture.palette = (twz_palette){.count = info.colours, .data = colours};

    twz_picture picture = {0};
    REQUIRE_OK(twz_decode(&picture, &texture, NULL, &options, fresh_error()));
    for (twz_isa isa = TWZ_ISA_SCALAR; twz_isa_name(isa); isa++) {
        if (twz_isa_in_use(isa) != isa)
            continue;
        twz_picture other = {0};
        REQUIRE_OK(twz_decode(&other, &texture, NULL, &(twz_options){.isa = isa}, fresh_error()));
        REQUIRE(same_picture(&other, &picture));
        twz_picture_free(&other);
    }
    /* Encoding is the slower by far. */
    if (info.can_encode && picture.width * picture.height <= 32)
        compare_encoders(&texture, &picture, options);
    twz_picture_free(&picture);
    free(data);
    free(colours);
}

void sow_blocks(const struct target *target, struct seeds *seeds)
{
    (void)target;
    twz_format_info info;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        uint8_t *seed = noise(format, HEADER + 64);
        seed[0] = (uint8_t)format;
        add_seed(seeds, seed, HEADER + 64);
        seed[1] = seed[2] = 3;
        add_seed(seeds, seed, HEADER + 16);
        free(seed);
    }
}
