/* Inferring a pattern from a pair. The pairs are made, and the answers checked, by the reference.
 */
#include "reference.h"
#include "surfaces.h"
#include "testing.h"

#include <stdlib.h>
#include <string.h>
#include <twizzle/texture.h>

enum {
    ROUNDS = 180
};

enum content {
    NUMBERED,
    NOISE,
    TWO_VALUES,
    DISC,
    SPECKS,
    FLAT,
    CONTENTS
};

struct trial {
    twz_surface surface;
    twz_pair pair;
    uint8_t *linear, *swizzled;
    twz_inference found;
};

static const uint32_t element_sizes[] = {4, 8, 16, 24, 32, 64, 96, 128};

static twz_surface shape_of(const twz_surface *surface)
{
    return (twz_surface){.width = surface->width,
                         .height = surface->height,
                         .depth = surface->depth,
                         .element_width = surface->element_width,
                         .element_height = surface->element_height,
                         .bits = surface->bits,
                         .flip = surface->flip};
}

/* Draws in two values, of which one is zero half of the time. */
static void draw(uint8_t *linear, const twz_surface *shape, enum content content,
                 struct random *random)
{
    twz_mip mip;
    assert_int_equal(twz_get_mip(shape, 0, 0, &mip), TWZ_OK);
    const uint8_t values[] = {(uint8_t)(random_between(random, 0, 1) * 5), 9};
    const uint32_t rows = mip.height_elements * mip.depth;
    const uint32_t bytes = shape->bits / 8;
    for (uint32_t y = 0; y < rows; y++) {
        uint8_t *row = linear + y * mip.row_bytes;
        for (uint32_t x = 0; x < mip.width_elements; x++) {
            const double across = (2 * x + 1.0) / mip.width_elements - 1;
            const double down = (2 * y + 1.0) / rows - 1;
            const uint32_t odds = content == SPECKS ? mip.width_elements * rows / 12 : 1;
            const bool is_set = content == DISC
                                    ? across * across + down * down < 0.6
                                    : content != FLAT && random_between(random, 0, odds) == 0;
            if (bytes)
                memset(row + (size_t)x * bytes, values[is_set], bytes);
            else
                row[x / 2] |= (uint8_t)(values[is_set] << x % 2 * 4);
        }
    }
}

static void make_pair(struct trial *trial, twz_surface surface, enum content content,
                      struct random *random)
{
    const twz_surface shape = shape_of(&surface);
    const size_t linear_size = twz_linear_size(&shape);
    const size_t swizzled_size = reference_swizzled_size(&surface);
    *trial = (struct trial){
        .surface = surface, .linear = calloc(linear_size, 1), .swizzled = calloc(swizzled_size, 1)};
    if (content == NUMBERED) {
        twz_bytes numbered;
        assert_int_equal(twz_make_numbered(&numbered, &shape, NULL), TWZ_OK);
        assert_int_equal(numbered.size, linear_size);
        memcpy(trial->linear, numbered.data, linear_size);
        twz_bytes_free(&numbered);
    } else if (content == NOISE) {
        random_fill(random, trial->linear, linear_size);
    } else {
        draw(trial->linear, &shape, content, random);
    }
    reference_surface(&surface, true, trial->swizzled, trial->linear);
    trial->pair = (twz_pair){.surface = shape,
                             .linear = trial->linear,
                             .linear_size = linear_size,
                             .swizzled = trial->swizzled,
                             .swizzled_size = swizzled_size};
}

static void swap_bytes(uint8_t *to, const uint8_t *from, size_t size, uint32_t swap)
{
    for (size_t i = 0; i < size; i++)
        to[i] = from[swap ? i ^ (swap / 8 - 1) : i];
}

/* Runs the inference, and holds every match to the reference. */
static twz_verdict infer(struct trial *trial)
{
    const twz_pair *pair = &trial->pair;
    assert_int_equal(twz_infer(&trial->found, pair, NULL, NULL), TWZ_OK);
    uint8_t *linear = malloc(pair->linear_size);
    uint8_t *swizzled = malloc(pair->swizzled_size);
    for (size_t i = 0; i < trial->found.count; i++) {
        const twz_match *match = &trial->found.matches[i];
        const size_t size = reference_swizzled_size(&match->surface);
        assert_in_range(size, 1, pair->swizzled_size);
        swap_bytes(swizzled, trial->swizzled, size, match->byte_swap);
        memcpy(linear, trial->linear, pair->linear_size);
        reference_surface(&match->surface, false, swizzled, linear);
        assert_same_bytes(&match->surface, "a match", linear, trial->linear, pair->linear_size);
    }
    free(linear);
    free(swizzled);
    return trial->found.verdict;
}

static void finish(struct trial *trial)
{
    twz_inference_free(&trial->found);
    free(trial->linear);
    free(trial->swizzled);
}

static const twz_match *match_of(const struct trial *trial, twz_layout layout)
{
    for (size_t i = 0; i < trial->found.count; i++) {
        if (trial->found.matches[i].surface.layout == layout)
            return &trial->found.matches[i];
    }
    fail_msg("%s does not fit %ux%ux%u at %u bits: %s", twz_layout_name(layout),
             trial->surface.width, trial->surface.height, trial->surface.depth, trial->surface.bits,
             trial->found.reason.text);
    abort();
}

/* Whether the match also unswizzles other data as the true surface does. */
static bool is_the_truth(const struct trial *trial, const twz_match *match, struct random *random)
{
    const size_t size = trial->pair.linear_size;
    uint8_t *swizzled = malloc(trial->pair.swizzled_size);
    uint8_t *both = calloc(size, 2);
    random_fill(random, swizzled, trial->pair.swizzled_size);
    reference_surface(&trial->surface, false, swizzled, both);
    reference_surface(&match->surface, false, swizzled, both + size);
    const bool is_same = memcmp(both, both + size, size) == 0;
    free(swizzled);
    free(both);
    return is_same;
}

static twz_surface custom_surface(const twz_pattern *pattern, struct random *random)
{
    twz_surface surface = {.layout = TWZ_LAYOUT_CUSTOM,
                           .pattern = pattern,
                           .bits = RANDOM_PICK(random, element_sizes),
                           .flip = random_between(random, 0, 7) == 0};
    const bool is_ragged = random_between(random, 0, 1);
    const uint32_t most = pattern->tile_depth > 1 ? 20 : 70;
    surface.width = is_ragged ? random_between(random, 8, most)
                              : pattern->tile_width * random_between(random, 2, 4);
    surface.height = is_ragged ? random_between(random, 8, most)
                               : pattern->tile_height * random_between(random, 2, 4);
    surface.depth = pattern->tile_depth > 1 ? pattern->tile_depth + is_ragged : 1;
    return surface;
}

static void test_random_patterns_are_recovered_from_any_content(void **state)
{
    (void)state;
    struct random random = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        const twz_pattern pattern = random_pattern(&random);
        const enum content content = (enum content)(round % CONTENTS);
        struct trial trial;
        make_pair(&trial, custom_surface(&pattern, &random), content, &random);
        const twz_verdict verdict = infer(&trial);
        const twz_match *match = match_of(&trial, TWZ_LAYOUT_CUSTOM);
        if (verdict == TWZ_VERDICT_UNIQUE)
            assert_true(is_the_truth(&trial, match, &random));
        else
            assert_int_equal(verdict, TWZ_VERDICT_AMBIGUOUS);
        assert_true(content != NUMBERED || verdict == TWZ_VERDICT_UNIQUE);
        assert_true(content != FLAT || verdict == TWZ_VERDICT_AMBIGUOUS);
        finish(&trial);
    }
}

static void test_every_layout_is_named_with_its_options(void **state)
{
    (void)state;
    struct random random = {2};
    for (unsigned round = 0; round < ROUNDS; round++) {
        const twz_layout layout = (twz_layout)(round % TWZ_LAYOUT_CUSTOM);
        twz_pattern unused;
        twz_surface surface = random_surface(&random, layout, 1 << 16, &unused);
        surface.mips = surface.layers = 1;
        struct trial trial;
        make_pair(&trial, surface, round % 2 ? NOISE : NUMBERED, &random);
        const twz_verdict verdict = infer(&trial);
        if (round % 2 == 0 && verdict != TWZ_VERDICT_UNIQUE)
            fail_msg("%ux%u at %u bits on %s: %s", surface.width, surface.height, surface.bits,
                     twz_layout_name(layout), trial.found.reason.text);
        bool has_truth = false;
        for (const twz_match *match = match_of(&trial, layout);
             match < trial.found.matches + trial.found.count; match++)
            has_truth |= match->surface.layout == layout && is_the_truth(&trial, match, &random);
        assert_true(has_truth);
        finish(&trial);
    }
}

static void test_the_numbered_surface_is_never_ambiguous(void **state)
{
    (void)state;
    twz_pattern pattern;
    assert_int_equal(twz_pattern_from_text(&pattern, "x2 y1 x0^y0 y0 x1^1", NULL), TWZ_OK);
    static const uint32_t sides[] = {1, 2, 3, 4, 5, 8, 16, 17, 33, 128};
    for (uint32_t bits = 4; bits <= 16; bits *= 2) {
        for (unsigned i = 0; i < 100; i++) {
            const twz_surface surface = {.layout = TWZ_LAYOUT_CUSTOM,
                                         .pattern = &pattern,
                                         .width = sides[i % 10],
                                         .height = sides[i / 10],
                                         .bits = bits};
            struct trial trial;
            make_pair(&trial, surface, NUMBERED, NULL);
            if (infer(&trial) != TWZ_VERDICT_UNIQUE)
                fail_msg("%ux%u at %u bits: %s", surface.width, surface.height, bits,
                         trial.found.reason.text);
            finish(&trial);
        }
    }
}

static void make_custom_pair(struct trial *trial, twz_pattern *pattern, const char *text,
                             uint32_t side, uint32_t bits, enum content content)
{
    struct random random = {3};
    assert_int_equal(twz_pattern_from_text(pattern, text, NULL), TWZ_OK);
    const twz_surface surface = {.layout = TWZ_LAYOUT_CUSTOM,
                                 .pattern = pattern,
                                 .width = side,
                                 .height = side,
                                 .bits = bits};
    make_pair(trial, surface, content, &random);
}

static void assert_table(const struct trial *trial, const char *expected)
{
    char table[256];
    twz_pattern_to_text(match_of(trial, TWZ_LAYOUT_CUSTOM)->surface.pattern, table, sizeof table);
    assert_string_equal(table, expected);
}

static void test_junk_in_the_padding_and_after_the_surface_is_ignored(void **state)
{
    (void)state;
    static const char *const tables[] = {"x3 y3 x0 y2 x2 x1 y0 y1", "x3 y3^x4 x0 y2 x2^1 x1 y0 y1"};
    struct random random = {4};
    for (unsigned i = 0; i < 2 * sizeof element_sizes / sizeof *element_sizes; i++) {
        twz_pattern pattern;
        struct trial trial;
        make_custom_pair(&trial, &pattern, tables[i % 2], i % 2 ? 42 : 14, element_sizes[i / 2],
                         NUMBERED);
        trial.pair.swizzled_size += 1000;
        free(trial.swizzled);
        trial.pair.swizzled = trial.swizzled = malloc(trial.pair.swizzled_size);
        random_fill(&random, trial.swizzled, trial.pair.swizzled_size);
        reference_surface(&trial.surface, true, trial.swizzled, trial.linear);
        infer(&trial);
        assert_true(is_the_truth(&trial, match_of(&trial, TWZ_LAYOUT_CUSTOM), &random));
        finish(&trial);
    }
}

static void test_a_byte_swap_is_found(void **state)
{
    (void)state;
    for (uint32_t swap = 16; swap <= 32; swap += 16) {
        twz_pattern pattern;
        struct trial trial;
        make_custom_pair(&trial, &pattern, "x0 y1^x1 x1 y0", 32, 64, NOISE);
        uint8_t *swapped = malloc(trial.pair.swizzled_size);
        swap_bytes(swapped, trial.swizzled, trial.pair.swizzled_size, swap);
        free(trial.swizzled);
        trial.pair.swizzled = trial.swizzled = swapped;
        assert_int_equal(infer(&trial), TWZ_VERDICT_UNIQUE);
        assert_int_equal(trial.found.matches->byte_swap, swap);
        assert_table(&trial, "x0 x1^y1 x1 y0");
        finish(&trial);
    }
}

static void test_doubled_pixels_leave_one_bit_undetermined(void **state)
{
    (void)state;
    twz_pattern pattern;
    struct trial trial;
    make_custom_pair(&trial, &pattern, "y0 x2 x0 y1 x1", 32, 8, NOISE);
    for (size_t i = 0; i < trial.pair.linear_size; i += 2)
        trial.linear[i + 1] = trial.linear[i];
    reference_surface(&trial.surface, true, trial.swizzled, trial.linear);
    assert_int_equal(infer(&trial), TWZ_VERDICT_AMBIGUOUS);
    assert_int_equal(trial.found.undetermined, 1 << 2);
    assert_table(&trial, "y0 x2 x0 y1 x1");
    finish(&trial);
}

static void test_a_few_specks_are_enough(void **state)
{
    (void)state;
    static const char *const tables[] = {
        "x3 y6 x0 y2 x6 y5 x2 x5 y4 x1 y0 x4 y3 y1",
        "x3^y1 y6^x0^y4 x0^1 y2^x5 x6^y0^x1 y5^x2 x2^y3 x5^x4 y4^1 x1^y1 y0 x4^y3 y3^y1 y1"};
    struct random random = {6};
    for (unsigned round = 0; round < 8; round++) {
        twz_pattern pattern;
        struct trial trial;
        make_custom_pair(&trial, &pattern, tables[round % 2], 128, 8, FLAT);
        for (unsigned speck = 0; speck < 17 + round; speck++)
            trial.linear[random_between(&random, 0, 128 * 128 - 1)] = 200;
        reference_surface(&trial.surface, true, trial.swizzled, trial.linear);
        assert_in_range(infer(&trial), TWZ_VERDICT_UNIQUE, TWZ_VERDICT_AMBIGUOUS);
        if (round % 2 == 0)
            assert_table(&trial, tables[0]);
        finish(&trial);
    }
}

static void test_one_wrong_element_is_noticed(void **state)
{
    (void)state;
    twz_pattern pattern;
    struct trial trial;
    make_custom_pair(&trial, &pattern, "yxyxyx", 64, 32, NUMBERED);
    uint8_t *last = trial.swizzled + trial.pair.swizzled_size - 4;
    const uint8_t kept = last[-4];
    last[-4] = last[0];
    assert_int_equal(infer(&trial), TWZ_VERDICT_OTHER_ELEMENTS);
    assert_non_null(strstr(trial.found.reason.text, "1 of the 4096, the first at x 62, y 63"));
    assert_int_equal(trial.found.count, 0);
    twz_inference_free(&trial.found);

    /* 4095 and 4096 differ in their second bytes too. */
    last[0] = kept;
    last[-3] = 0x10;
    last[1] = 0x0F;
    assert_int_equal(infer(&trial), TWZ_VERDICT_NO_PATTERN);
    assert_int_equal(trial.found.count, 0);
    finish(&trial);
}

static void test_shuffled_repeats_are_no_pattern(void **state)
{
    (void)state;
    struct random random = {5};
    for (enum content content = NUMBERED; content < FLAT; content++) {
        twz_pattern pattern;
        struct trial trial;
        make_custom_pair(&trial, &pattern, "yx", 16, 8, content);
        for (uint32_t i = 255; i > 0; i--) {
            const uint32_t other = random_between(&random, 0, i);
            const uint8_t kept = trial.swizzled[i];
            trial.swizzled[i] = trial.swizzled[other];
            trial.swizzled[other] = kept;
        }
        assert_int_equal(infer(&trial), TWZ_VERDICT_NO_PATTERN);
        finish(&trial);
    }
}

static void test_bad_pairs_are_refused(void **state)
{
    (void)state;
    static const uint8_t data[64];
    const twz_pair good = {.surface = {.width = 8, .height = 8, .bits = 8},
                           .linear = data,
                           .swizzled = data,
                           .linear_size = 64,
                           .swizzled_size = 64};
    twz_pair bad[] = {good, good, good, good, good, good, good};
    bad[0].linear_size = bad[1].swizzled_size = 63;
    bad[2].swizzled = NULL;
    bad[3].surface.layout = TWZ_LAYOUT_PSP;
    bad[4].byte_swap = 8;
    bad[5].reserved[3] = 1;
    bad[6].surface.mips = 2;
    const twz_status expected[] = {
        TWZ_ERROR_SHORT_SOURCE, TWZ_ERROR_SHORT_SOURCE, TWZ_ERROR_ARGUMENT, TWZ_ERROR_ARGUMENT,
        TWZ_ERROR_ARGUMENT,     TWZ_ERROR_ARGUMENT,     TWZ_ERROR_MIPS};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        twz_inference found = {0};
        twz_error error = {""};
        assert_int_equal(twz_infer(&found, &bad[i], NULL, &error), expected[i]);
        assert_true(error.text[0] && !found.memory);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_random_patterns_are_recovered_from_any_content),
        cmocka_unit_test(test_every_layout_is_named_with_its_options),
        cmocka_unit_test(test_the_numbered_surface_is_never_ambiguous),
        cmocka_unit_test(test_junk_in_the_padding_and_after_the_surface_is_ignored),
        cmocka_unit_test(test_a_byte_swap_is_found),
        cmocka_unit_test(test_doubled_pixels_leave_one_bit_undetermined),
        cmocka_unit_test(test_a_few_specks_are_enough),
        cmocka_unit_test(test_one_wrong_element_is_noticed),
        cmocka_unit_test(test_shuffled_repeats_are_no_pattern),
        cmocka_unit_test(test_bad_pairs_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
