#include "surfaces.h"

#include "reference.h"
#include "testing.h"

#include <string.h>

twz_isa next_isa(twz_isa isa)
{
    while (twz_isa_name(++isa)) {
        if (twz_isa_in_use(isa) == isa)
            return isa;
    }
    return TWZ_ISA_BEST;
}

size_t layout_count(void)
{
    size_t count = 0;
    while (twz_layout_name((twz_layout)count))
        count++;
    return count;
}

static bool one_in(struct random *random, uint32_t count)
{
    return random_between(random, 1, count) == 1;
}

/* XORing one term into another, or a bit from above the tile into any, keeps a permutation. */
static void mix_terms(struct random *random, twz_pattern *pattern)
{
    twz_term *term = &pattern->terms[random_between(random, 0, pattern->count - 1)];
    const twz_term *other = &pattern->terms[random_between(random, 0, pattern->count - 1)];
    if (one_in(random, 3))
        term->y ^= pattern->tile_height << random_between(random, 0, 1);
    else if (one_in(random, 5))
        term->x ^= pattern->tile_width << random_between(random, 0, 1);
    else if (one_in(random, 6))
        pattern->invert ^= 1U << (term - pattern->terms);
    else if (term != other)
        *term = (twz_term){term->x ^ other->x, term->y ^ other->y, term->z ^ other->z};
}

twz_pattern random_pattern(struct random *random)
{
    twz_pattern pattern = {
        .count = random_between(random, 1, 11), .tile_width = 1, .tile_height = 1, .tile_depth = 1};
    const bool deep = one_in(random, 5);
    for (uint32_t bit = 0; bit < pattern.count; bit++) {
        twz_term *term = &pattern.terms[bit];
        if (deep && one_in(random, 4))
            pattern.tile_depth += term->z = pattern.tile_depth;
        else if (one_in(random, 2))
            pattern.tile_width += term->x = pattern.tile_width;
        else
            pattern.tile_height += term->y = pattern.tile_height;
    }
    for (uint32_t swaps = random_between(random, 0, 3); swaps; swaps--) {
        twz_term *a = &pattern.terms[random_between(random, 0, pattern.count - 1)];
        twz_term *b = &pattern.terms[random_between(random, 0, pattern.count - 1)];
        const twz_term kept = *a;
        *a = *b;
        *b = kept;
    }
    for (uint32_t mixes = one_in(random, 2) ? 0 : random_between(random, 1, 4); mixes; mixes--)
        mix_terms(random, &pattern);
    return pattern;
}

static uint32_t random_side(struct random *random)
{
    const uint32_t power = 1U << random_between(random, 0, one_in(random, 12) ? 13 : 9);
    if (one_in(random, 2))
        return random_between(random, 1, power);
    return one_in(random, 2) ? power : power * random_between(random, 1, 7);
}

static void add_random_options(struct random *random, twz_surface *surface)
{
    if (surface->layout == TWZ_LAYOUT_SWITCH) {
        surface->block_height_gobs = one_in(random, 2) ? 0 : 1U << random_between(random, 0, 5);
        surface->block_depth_gobs = one_in(random, 2) ? 0 : 1U << random_between(random, 0, 5);
    }
    if (surface->layout == TWZ_LAYOUT_PS5 || surface->layout == TWZ_LAYOUT_WIIU)
        surface->tile_mode = random_between(random, 0, 10);
    if (surface->layout == TWZ_LAYOUT_WIIU)
        surface->pipe_bank = random_between(random, 0, 7);
    if (surface->layout == TWZ_LAYOUT_PS2 && surface->bits == 4)
        surface->ps2_4bit = (twz_ps2_4bit)random_between(random, 0, 3);
}

twz_surface random_surface(struct random *random, twz_layout layout, size_t most_bytes,
                           twz_pattern *pattern)
{
    static const uint32_t bits[] = {4,  4,  4,  8,  8,  8,  16, 16,  24,
                                    24, 32, 32, 40, 48, 64, 96, 128, 256};
    static const uint32_t blocks[][2] = {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {4, 4}, {2, 2}, {5, 4}};
    for (;;) {
        const uint32_t *block = RANDOM_PICK(random, blocks);
        twz_surface surface = {
            .layout = layout, .element_width = block[0], .element_height = block[1]};
        surface.width = random_side(random);
        surface.height = one_in(random, 5) ? surface.width : random_side(random);
        surface.depth = one_in(random, 4) ? random_side(random) : 0;
        surface.bits = RANDOM_PICK(random, bits);
        surface.mips = one_in(random, 2) ? random_between(random, 1, 10) : 0;
        surface.layers = one_in(random, 4) ? random_between(random, 1, 6) : 0;
        surface.flip = one_in(random, 4);
        add_random_options(random, &surface);
        if (layout == TWZ_LAYOUT_CUSTOM) {
            *pattern = random_pattern(random);
            surface.pattern = pattern;
        }
        /* Most draws are tiny, and the kernels need their share. */
        const size_t size = twz_swizzled_size(&surface);
        if (size && size <= most_bytes &&
            (twz_linear_size(&surface) > most_bytes / 16 || one_in(random, 4)))
            return surface;
    }
}

/* Picks pixels from `start` for `length`, and returns how many elements that is. */
static uint32_t random_span(struct random *random, uint32_t pixels, uint32_t element,
                            uint32_t *start, uint32_t *length)
{
    const uint32_t elements = count_of_parts(pixels, element);
    const uint32_t grid = one_in(random, 3) ? 8 : 1;
    const uint32_t first =
        one_in(random, 4) ? 0 : random_between(random, 0, elements / 2) / grid * grid % elements;
    const uint32_t count =
        one_in(random, 4) ? elements - first : random_between(random, 1, elements - first);
    *start = first * element;
    *length = first + count < elements ? count * element : one_in(random, 2) ? pixels - *start : 0;
    return count;
}

twz_region random_region(struct random *random, const twz_surface *surface, size_t *linear_size)
{
    twz_region region = {0};
    region.mip = one_in(random, 2) ? 0 : random_between(random, 0, at_least_1(surface->mips) - 1);
    region.layer = random_between(random, 0, at_least_1(surface->layers) - 1);
    const uint32_t across = random_span(random, at_least_1(surface->width >> region.mip),
                                        surface->element_width, &region.x, &region.width);
    const uint32_t rows = random_span(random, at_least_1(surface->height >> region.mip),
                                      surface->element_height, &region.y, &region.height);
    const uint32_t slices =
        random_span(random, at_least_1(surface->depth >> region.mip), 1, &region.z, &region.depth);

    const size_t row_bytes = count_of_parts(across * surface->bits, 8);
    size_t pitch = row_bytes;
    if (one_in(random, 2))
        region.row_pitch = pitch += random_between(random, 0, 70);
    size_t slice_pitch = pitch * rows;
    if (one_in(random, 2))
        region.slice_pitch = slice_pitch += random_between(random, 0, 70);
    *linear_size = slice_pitch * (slices - 1) + pitch * (rows - 1) + row_bytes;
    return region;
}

void assert_same_bytes(const twz_surface *surface, const char *what, const uint8_t *got,
                       const uint8_t *expected, size_t size)
{
    if (memcmp(got, expected, size) == 0)
        return;
    size_t at = 0;
    while (got[at] == expected[at])
        at++;
    char pattern[256];
    twz_pattern_to_text(surface->pattern, pattern, sizeof pattern);
    fail_msg("%s on %s differs at byte %zu of %zu: %s %ux%ux%u, %ux%u of %u bits, %u mips, "
             "%u layers, flip %u, mode %u %s",
             what, twz_isa_name(surface->isa), at, size, twz_layout_name(surface->layout),
             surface->width, surface->height, surface->depth, surface->element_width,
             surface->element_height, surface->bits, surface->mips, surface->layers, surface->flip,
             surface->tile_mode + surface->ps2_4bit, pattern);
}
