/* Surfaces, textures and options from a run's bytes. Statements take them one by one, because the
 * order of an initialiser's calls is the compiler's to choose. */
#include "fuzz.h"

twz_pattern take_pattern(struct input *input)
{
    twz_pattern pattern = {.count = take(input, 1) % (TWZ_MAX_PATTERN_BITS + 2)};
    twz_term next = {1, 1, 1};
    /* Mostly the next bit of one axis, as it is in the patterns that are valid. */
    for (uint32_t i = 0; i < pattern.count && i < TWZ_MAX_PATTERN_BITS; i++) {
        const uint32_t choice = take(input, 1);
        twz_term *term = &pattern.terms[i];
        uint32_t *const own[] = {&term->x, &term->y, &term->z};
        uint32_t *const bit[] = {&next.x, &next.y, &next.z};
        *own[choice % 3] = *bit[choice % 3];
        *bit[choice % 3] <<= 1;
        if (choice >= 128)
            *own[choice / 3 % 3] ^= take_number(input);
    }
    pattern.invert = take_number(input);
    pattern.tile_width = take_number(input);
    pattern.tile_height = take_number(input);
    pattern.tile_depth = take_number(input);
    return pattern;
}

/* Few options are valid together, so each has a bit that says whether it is given. */
static uint32_t take_if(struct input *input, uint32_t *given)
{
    const bool is_given = *given & 1;
    *given >>= 1;
    return is_given ? take_number(input) : 0;
}

twz_surface take_surface(struct input *input, twz_pattern *pattern)
{
    twz_surface surface = {.layout = (twz_layout)(take(input, 1) % (TWZ_LAYOUT_CUSTOM + 2))};
    surface.width = take_number(input);
    surface.height = take_number(input);
    surface.mips = take_number(input);
    surface.bits = take_number(input) * 4;
    uint32_t given = take(input, 2);
    surface.depth = take_if(input, &given);
    surface.layers = take_if(input, &given);
    surface.element_width = take_if(input, &given);
    surface.element_height = take_if(input, &given);
    surface.flip = take_if(input, &given);
    surface.isa = (twz_isa)take_if(input, &given);
    surface.block_height_gobs = take_if(input, &given);
    surface.block_depth_gobs = take_if(input, &given);
    surface.tile_mode = take_if(input, &given);
    surface.pipe_bank = take_if(input, &given);
    surface.ps2_4bit = (twz_ps2_4bit)take_if(input, &given);
    if (surface.layout == TWZ_LAYOUT_CUSTOM) {
        *pattern = take_pattern(input);
        surface.pattern = pattern;
    }
    return surface;
}

twz_texture take_texture(struct input *input, twz_pattern *pattern)
{
    twz_texture texture = {.surface = take_surface(input, pattern)};
    texture.format = (twz_format)(texture.surface.bits / 4);
    texture.surface.bits = 0;
    uint32_t given = take(input, 3);
    uint32_t *const numbers[] = {
        &texture.srgb,          &texture.cube,           &texture.premultiplied,
        &texture.half_alpha,    &texture.byte_swap,      &texture.row_alignment,
        &texture.palette.count, &texture.codebook.count, &texture.codebook.first,
        &texture.crop.width,    &texture.crop.height,    &texture.crop.x,
        &texture.crop.y,
    };
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        *numbers[i] = take_if(input, &given);
    texture.crop.turn = (twz_turn)take_if(input, &given);
    texture.palette.format = (twz_format)take_if(input, &given);
    texture.palette.order = (twz_palette_order)take_if(input, &given);
    for (int channel = 0; channel < 4; channel++)
        texture.selectors[channel] = (twz_selector)take_if(input, &given);
    return texture;
}

twz_options take_options(struct input *input)
{
    const uint32_t bits = take(input, 2);
    static const twz_quality qualities[] = {TWZ_QUALITY_FAST, TWZ_QUALITY_NORMAL, TWZ_QUALITY_FAST,
                                            TWZ_QUALITY_BEST};
    return (twz_options){.quality = qualities[bits & 3],
                         .dither = (float)(bits >> 2 & 3) / 3,
                         .not_colour = bits >> 4 & 1,
                         .exact_mips = bits >> 5 & 3,
                         .light_mips = bits >> 7 & 3,
                         .isa = (twz_isa)((bits >> 9) % (TWZ_ISA_NEON + 1))};
}

void sow_layouts(struct seeds *seeds, const uint8_t *elements, size_t count, uint8_t side)
{
    for (uint8_t layout = 0; twz_layout_name((twz_layout)layout); layout++) {
        for (size_t i = 0; i < count; i++) {
            struct plain seed = {layout, side, side, (uint8_t)(1 + i % 2), elements[i], {0}};
            if (layout == TWZ_LAYOUT_CUSTOM)
                seed.rest[2] = 2, seed.rest[4] = 1; /* two terms: x, then y */
            add_seed(seeds, &seed, sizeof seed);
        }
    }
}
