/* twz_infer, on data that is swizzled in any way and then perhaps spoilt: every match must fit. */
#include "fuzz.h"

#include <stdlib.h>

enum {
    MOST_ELEMENTS = 1 << 10,
    MOST_BYTES = 1 << 16
};

static void check_match(const twz_match *match, const twz_pair *pair)
{
    REQUIRE_OK(twz_surface_check(&match->surface, fresh_error()));
    const size_t size = twz_swizzled_size(&match->surface);
    REQUIRE(twz_linear_size(&match->surface) == pair->linear_size);
    if (size > pair->swizzled_size || pair->surface.bits == 4)
        return;
    uint8_t *swizzled = allocate(size), *linear = allocate(pair->linear_size);
    const size_t within = match->byte_swap ? match->byte_swap / 8 - 1 : 0;
    for (size_t i = 0; i < size; i++)
        swizzled[i] = ((const uint8_t *)pair->swizzled)[i ^ within];
    REQUIRE_OK(twz_unswizzle(&match->surface, linear, pair->linear_size, swizzled, size));
    REQUIRE(same_bytes(linear, pair->linear, pair->linear_size));
    free(swizzled);
    free(linear);
}

static void infer(const twz_pair *pair, bool has_answer)
{
    twz_inference inference = {0};
    if (!succeeded(twz_infer(&inference, pair, NULL, fresh_error())))
        return;
    REQUIRE(inference.verdict == TWZ_VERDICT_UNIQUE ? inference.count != 0
                                                    : inference.reason.text[0] != 0);
    REQUIRE(!has_answer || (inference.verdict != TWZ_VERDICT_OTHER_ELEMENTS &&
                            inference.verdict != TWZ_VERDICT_NO_PATTERN));
    for (size_t i = 0; i < inference.count; i++)
        check_match(&inference.matches[i], pair);
    twz_inference_free(&inference);
}

void run_infer(const struct target *target, struct input input)
{
    (void)target;
    twz_pattern pattern;
    twz_surface surface = take_surface(&input, &pattern);
    surface.mips = surface.layers = 0;
    twz_pair pair = {.surface = {.width = surface.width,
                                 .height = surface.height,
                                 .depth = surface.depth,
                                 .element_width = surface.element_width,
                                 .element_height = surface.element_height,
                                 .bits = surface.bits,
                                 .flip = surface.flip},
                     .linear_size = twz_linear_size(&surface),
                     .swizzled_size = twz_swizzled_size(&surface)};
    if (!pair.linear_size || pair.linear_size * 8 / surface.bits > MOST_ELEMENTS ||
        pair.swizzled_size > MOST_BYTES)
        return;
    const uint32_t kind = take(&input, 1) % 3, spoilt = take(&input, 2), cut = take_number(&input);
    twz_bytes numbered = {0};
    if (kind == 0 && succeeded(twz_make_numbered(&numbered, &pair.surface, fresh_error())))
        input = (struct input){numbered.data, numbered.size};
    uint8_t *linear = kind == 1 ? noise(0, pair.linear_size) : repeated(input, pair.linear_size);
    uint8_t *whole = allocate(pair.swizzled_size);
    REQUIRE_OK(twz_swizzle(&surface, whole, pair.swizzled_size, linear, pair.linear_size));
    if (spoilt)
        whole[spoilt % pair.swizzled_size] = whole[spoilt / 3 % pair.swizzled_size];
    pair.swizzled_size -= cut % pair.swizzled_size;
    uint8_t *swizzled = repeated((struct input){whole, pair.swizzled_size}, pair.swizzled_size);
    pair.linear = linear;
    pair.swizzled = swizzled;
    infer(&pair, !spoilt && !cut && surface.layout != TWZ_LAYOUT_CUSTOM);
    twz_bytes_free(&numbered);
    free(linear);
    free(whole);
    free(swizzled);
}

void sow_infer(const struct target *target, struct seeds *seeds)
{
    (void)target;
    static const uint8_t quarter_bits[] = {1, 4, 8};
    sow_layouts(seeds, quarter_bits, sizeof quarter_bits, 16);
}
