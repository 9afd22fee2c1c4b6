/* Patterns from text and from masks. One that is accepted is a permutation, and can be written. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BITS = 12 /* of a tile that is filled */
};

static void check_text(const twz_pattern *pattern)
{
    const size_t length = twz_pattern_to_text(pattern, NULL, 0);
    char *text = (char *)allocate(length + 1);
    char *half = (char *)allocate(length / 2 + 1);
    REQUIRE(twz_pattern_to_text(pattern, text, length + 1) == length && strlen(text) == length);
    REQUIRE(twz_pattern_to_text(pattern, half, length / 2 + 1) == length);
    REQUIRE(strlen(half) == length / 2 && same_bytes(half, text, length / 2));
    twz_pattern again;
    if (pattern->count) {
        REQUIRE_OK(twz_pattern_from_text(&again, text, fresh_error()));
        REQUIRE(again.count == pattern->count && again.invert == pattern->invert);
        REQUIRE(same_bytes(again.terms, pattern->terms, again.count * sizeof *again.terms));
    }
    free(text);
    free(half);
}

static void check_permutes(const twz_pattern *pattern)
{
    const twz_surface surface = {.layout = TWZ_LAYOUT_CUSTOM,
                                 .width = pattern->tile_width * 2,
                                 .height = pattern->tile_height,
                                 .depth = pattern->tile_depth,
                                 .bits = 8,
                                 .pattern = pattern};
    if (!succeeded(twz_surface_check(&surface, fresh_error())) || pattern->count > MOST_BITS)
        return;
    const size_t size = (size_t)2 << pattern->count;
    REQUIRE(twz_linear_size(&surface) == size && twz_swizzled_size(&surface) == size);
    uint8_t *linear = noise(0, size), *swizzled = allocate(size), *back = allocate(size);
    REQUIRE_OK(twz_swizzle(&surface, swizzled, size, linear, size));
    REQUIRE_OK(twz_unswizzle(&surface, back, size, swizzled, size));
    REQUIRE(same_bytes(back, linear, size));
    free(linear);
    free(swizzled);
    free(back);
}

static uint64_t take_mask(struct input *input)
{
    const uint64_t low = take(input, 4);
    return low | (uint64_t)take(input, 4) << 32;
}

void run_pattern(const struct target *target, struct input input)
{
    (void)target;
    char *text = (char *)allocate(input.size + 1);
    if (input.size)
        memcpy(text, input.data, input.size);
    twz_pattern pattern;
    if (succeeded(twz_pattern_from_text(&pattern, text, fresh_error()))) {
        check_text(&pattern);
        check_permutes(&pattern);
    }
    free(text);

    twz_masks masks = {.x = take_mask(&input)};
    masks.y = take_mask(&input);
    masks.z = take_mask(&input);
    if (succeeded(twz_pattern_from_masks(&pattern, &masks, fresh_error()))) {
        REQUIRE((masks.x ^ masks.y ^ masks.z) == ((uint64_t)1 << pattern.count) - 1);
        check_text(&pattern);
        check_permutes(&pattern);
    }
}

void sow_pattern(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const char *const texts[] = {"yxyxyx", "y3 x4^y3 x3 y2 y1 x2^1 y0 x1 x0", "z,y,x,Z,Y,X",
                                        "x1^y9^z3 y0 x0"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        add_seed(seeds, texts[i], strlen(texts[i]));
    static const uint8_t masks[24] = {[0] = 0x49, [8] = 0x92, [16] = 0x24};
    add_seed(seeds, masks, sizeof masks);
}
