/* Patterns as text and as masks, and the masks and tiles of the consoles' layouts. */
#include "cases.h"
#include "reference.h"
#include "surfaces.h"

#include <stdlib.h>
#include <string.h>

static twz_pattern parsed(const char *text)
{
    twz_pattern pattern;
    twz_error error;
    if (twz_pattern_from_text(&pattern, text, &error) != TWZ_OK)
        fail_msg("%s: %s", text, error.text);
    return pattern;
}

static void assert_pattern(const twz_pattern *pattern, const char *expected, const uint32_t tile[3])
{
    char text[256];
    const size_t length = twz_pattern_to_text(pattern, text, sizeof text);
    if (strcmp(text, expected) != 0)
        fail_msg("\"%s\" is not \"%s\"", text, expected);
    assert_int_equal(length, strlen(expected));
    assert_int_equal(pattern->tile_width, tile[0]);
    assert_int_equal(pattern->tile_height, tile[1]);
    assert_int_equal(pattern->tile_depth, tile[2]);
}

static uint64_t binary(const char *digits)
{
    return strtoul(digits, NULL, 2);
}

static void test_text_is_read_and_written(void **state)
{
    (void)state;
    static const struct {
        const char *typed, *numbered;
        uint32_t tile[3];
    } rows[] = {
        {"yxyxyx", "y2 x2 y1 x1 y0 x0", {8, 8, 1}},
        {" Y,x,\tX y\r\n", "y1 x1 x0 y0", {4, 4, 1}},
        {"x", "x0", {2, 1, 1}},
        {"zyxzyx", "z1 y1 x1 z0 y0 x0", {4, 4, 4}},
        {"x0x1y0", "x0 x1 y0", {4, 2, 1}},
        {"x0 y x", "x0 y0 x1", {4, 2, 1}},
        {"y0 ^ x1 y0 x0", "x1^y0 y0 x0", {4, 2, 1}},
        {"y0 x0^y5", "y0 x0^y5", {2, 2, 1}},
        {"y0^1^1 x0^1", "y0 x0^1", {2, 2, 1}},
        {"y3 x4^y3 x3 y2 y1 x2^1 y0 x1 x0", "y3 x4^y3 x3 y2 y1 x2^1 y0 x1 x0", {32, 16, 1}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        twz_pattern pattern = parsed(rows[i].typed);
        assert_pattern(&pattern, rows[i].numbered, rows[i].tile);
        pattern = parsed(rows[i].numbered);
        assert_pattern(&pattern, rows[i].numbered, rows[i].tile);
    }
    const twz_pattern pattern = parsed("x1^y0 y0^1 x0");
    const twz_term terms[] = {{.x = 1}, {.y = 1}, {.x = 2, .y = 1}};
    assert_int_equal(pattern.count, 3);
    assert_memory_equal(pattern.terms, terms, sizeof terms);
    assert_int_equal(pattern.invert, 2);
}

static void test_text_is_cut_to_fit(void **state)
{
    (void)state;
    const twz_pattern pattern = parsed("yx");
    assert_int_equal(twz_pattern_to_text(&pattern, NULL, 0), 5);
    for (size_t size = 0; size <= 6; size++) {
        char text[] = "#######";
        assert_int_equal(twz_pattern_to_text(&pattern, text, size), 5);
        assert_int_equal(text[size], '#');
        assert_true(!size || (!text[size - 1] && strncmp(text, "y0 x0", size - 1) == 0));
    }
}

static void test_bad_text_names_its_bit(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"", "ends where it needs x, y or z"},
        {"yxw", "character 3"},
        {"x\xff", "character 2"},
        {"y^x0", "character 2 of the pattern is not the number of a bit"},
        {"x0^y", "ends where it needs the number of a bit"},
        {"x0^", "ends where"},
        {"x15", "x14"},
        {"z11", "z10"},
        {"y4294967296", "y14"},
        {"xxxxxxxxxxxxxxxx", "more than 15 bits of x"},
        {"zyxzyxzyxzyxzyxzyxzyxzyxzyxzyxzyx", "at most 32 bits"},
        {"x0 y0 x0", "bit 2 is x0"},
        {"x0^y0 y0 x0", "bit 2 only repeats"},
        {"y0^y0 x0", "bit 1 depends on no coordinate"},
        {"x2 y0 x0", "has x2 but not x1"},
        {"x2 x0^x1", "in every tile, bit 1"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        twz_pattern pattern = {.count = 77};
        twz_error error = {""};
        const twz_status status = twz_pattern_from_text(&pattern, rows[i][0], &error);
        assert_says(&error, rows[i][1]);
        assert_int_equal(status, TWZ_ERROR_PATTERN);
        assert_int_equal(pattern.count, 77);
    }
}

static void test_bad_masks_name_their_bit(void **state)
{
    (void)state;
    static const struct {
        twz_masks masks;
        const char *words;
    } rows[] = {
        {{0x22, 0x21, 0}, "x and y masks overlap: both claim bit 5"},
        {{1, 6, 4}, "y and z masks overlap: both claim bit 2"},
        {{1, 2, 1}, "both claim bit 0"},
        {{0x12, 0x05, 0}, "none claims bit 3"},
        {{0, 0, 0}, "empty"},
        {{1, 1ULL << 32, 0}, "at most 32 bits"},
        {{0xffff, 0, 0}, "x mask has more than 15"},
        {{0, 0, 0xfff}, "z mask has more than 11"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        twz_pattern pattern = {.count = 77};
        twz_error error = {""};
        const twz_status status = twz_pattern_from_masks(&pattern, &rows[i].masks, &error);
        assert_says(&error, rows[i].words);
        assert_int_equal(status, TWZ_ERROR_PATTERN);
        assert_int_equal(pattern.count, 77);
    }
}

static void test_bad_structs_name_their_bit(void **state)
{
    (void)state;
    static const struct {
        twz_pattern pattern;
        const char *words;
    } rows[] = {
        {{.count = 33}, "at most 32 bits"},
        {{.count = 1, .terms = {{.x = 1}}, .invert = 4}, "no bit 2 to invert"},
        {{.count = 2, .terms = {{.x = 1}, {.y = 1 << 15}}}, "bit 1 of the pattern is past"},
        {{.count = 1, .terms = {{.z = 1 << 11}}}, "bit 0 of the pattern is past"},
        {{.count = 2, .terms = {{.x = 1}}}, "bit 1 depends on no coordinate"},
        {{.count = 1, .terms = {{.x = 1}}, .tile_width = 1, .tile_height = 2, .tile_depth = 1},
         "1x2x1 tile"},
        {{.count = 1, .terms = {{.x = 1}}, .tile_width = 6, .tile_height = 1, .tile_depth = 1},
         "6x1x1 tile"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const twz_surface surface = SURFACE(CUSTOM, 8, 8, 8, .pattern = &rows[i].pattern);
        twz_error error = {""};
        assert_int_equal(twz_surface_check(&surface, &error), TWZ_ERROR_PATTERN);
        assert_says(&error, rows[i].words);
    }
}

static void assert_masks(const twz_surface *surface, uint64_t x, uint64_t y, uint64_t z)
{
    twz_masks masks;
    assert_int_equal(twz_get_masks(surface, 0, &masks, NULL), TWZ_OK);
    assert_int_equal(masks.x, x);
    assert_int_equal(masks.y, y);
    assert_int_equal(masks.z, z);
}

static void test_masks_become_a_pattern_and_back(void **state)
{
    (void)state;
    twz_pattern pattern;
    assert_int_equal(twz_pattern_from_masks(&pattern, &(twz_masks){1, 0x2a, 0x14}, NULL), TWZ_OK);
    assert_pattern(&pattern, "y2 z1 y1 z0 y0 x0", (uint32_t[]){2, 8, 4});
    assert_masks(&(twz_surface)SURFACE(CUSTOM, 2, 8, 16, .depth = 4, .pattern = &pattern), 1, 0x2a,
                 0x14);
    assert_masks(&(twz_surface)SURFACE(MORTON, 2, 8, 16, .depth = 4), 1, 0x2a, 0x14);
    /* yyyyyxxxxxyxyxyx */
    assert_masks(&(twz_surface)SURFACE(3DS, 256, 256, 24), 0x07d5, 0xf82a, 0);
}

/* Every element of every row was checked against tegra_swizzle. */
static void test_switch_masks(void **state)
{
    (void)state;
    static const struct {
        uint32_t bits, side, block_height_gobs;
        const char *x, *y;
    } rows[] = {
        {32, 64, 8, "0000110001001011", "0000001110110100"},
        {32, 256, 16, "0111100001001011", "1000011110110100"},
        {128, 8, 1, "0000000000000010", "0000000000000001"},
        {128, 16, 1, "0000000000010010", "0000000000000101"},
        {128, 32, 1, "0000000000110010", "0000000000001101"},
        {128, 64, 2, "0000000011010010", "0000000000101101"},
        {128, 128, 4, "0000001110010010", "0000000001101101"},
        {128, 256, 8, "0000111100010010", "0000000011101101"},
        {128, 512, 16, "0011111000010010", "0000000111101101"},
        {128, 1024, 16, "0111111000010010", "1000000111101101"},
        {64, 8, 1, "0000000000000001", "0000000000000010"},
        {64, 16, 1, "0000000000000101", "0000000000001010"},
        {64, 32, 1, "0000000000100101", "0000000000011010"},
        {64, 64, 2, "0000000010100101", "0000000001011010"},
        {64, 128, 4, "0000001100100101", "0000000011011010"},
        {64, 256, 8, "0000111000100101", "0000000111011010"},
        {64, 512, 16, "0011110000100101", "0000001111011010"},
    };
    assert_int_equal(COUNT(rows), 17);
    for (size_t i = 0; i < COUNT(rows); i++) {
        const twz_surface surface = SURFACE(SWITCH, rows[i].side, rows[i].side, rows[i].bits,
                                            BLOCK(rows[i].bits == 32 ? 1 : 4));
        assert_masks(&surface, binary(rows[i].x), binary(rows[i].y), 0);
        twz_mip mip;
        assert_int_equal(twz_get_mip(&surface, 0, 0, &mip), TWZ_OK);
        assert_int_equal(mip.block_height_gobs, rows[i].block_height_gobs);
    }
}

static void test_no_masks_has_a_reason(void **state)
{
    (void)state;
    static const struct {
        twz_surface surface;
        const char *words;
    } rows[] = {
        {SURFACE(3DS, 24, 24, 8), "y3 moves an element by 192"},
        {SURFACE(SWITCH, 48, 256, 32), "no power of two"},
        {SURFACE(SWITCH, 64, 64, 24), "24-bit element are not stored together"},
        {SURFACE(GAMECUBE, 8, 8, 32), "not stored together"},
        {SURFACE(XBOX360, 32, 32, 32), "XOR"},
        {SURFACE(XBOX360, 8, 8, 8), "y1 lies below y0"},
        {SURFACE(WIIU, 8, 8, 32, .pipe_bank = 1), "inverted"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        twz_masks masks = {7, 7, 7};
        twz_error error = {""};
        assert_int_equal(twz_get_masks(&rows[i].surface, 0, &masks, &error), TWZ_NO_MASKS);
        assert_says(&error, rows[i].words);
        assert_true(masks.x == 7 && masks.y == 7 && masks.z == 7);
    }
}

/* `table` is the console's bit table, and `tile` the size that it puts in order. */
static const struct {
    twz_surface surface;
    const char *table;
    uint32_t tile[3], bits, across, down;
} consoles[] = {
    /* clang-format off */
    {SURFACE(3DS, 40, 20, 4), "y2 x2 y1 x1 y0 x0", {8, 8, 1}, 4, 5, 3},
    {SURFACE(3DS, 64, 32, 24, .mips = 3, .layers = 6), "y2 x2 y1 x1 y0 x0", {8, 8, 1}, 24, 8, 4},
    {SURFACE(3DS, 24, 16, 64, BLOCK(4)), "y0 x0", {2, 2, 1}, 64, 3, 2},
    {SURFACE(DREAMCAST, 4, 12, 16), "x1 y1 x0 y0", {4, 4, 1}, 16, 1, 3},
    {SURFACE(SWITCH, 40, 20, 32), "y3 x3 y2 y1 x2 y0 x1 x0", {16, 16, 1}, 32, 3, 2},
    {SURFACE(MORTON, 2, 8, 8, .depth = 4), "y2 z1 y1 z0 y0 x0", {2, 8, 4}, 8, 1, 1},
    {SURFACE(VITA, 13, 3, 32), "x3 x2 x1 y1 x0 y0", {16, 4, 1}, 32, 1, 1},
    {SURFACE(PSP, 70, 9, 4), "y2 y1 y0 x4 x3 x2 x1 x0", {32, 8, 1}, 4, 3, 2},
    {SURFACE(PS4, 36, 36, 128, BLOCK(4)), "y2 x2 y1 x1 y0 x0", {8, 8, 1}, 128, 2, 2},
    {SURFACE(PS5, 40, 20, 64, .tile_mode = 5), "x4 y3 x3 y2 x2 x1 y1 y0 x0", {32, 16, 1}, 64, 2, 2},
    {SURFACE(GAMECUBE, 10, 10, 16), "y1 y0 x1 x0", {4, 4, 1}, 16, 3, 3},
    {SURFACE(XBOX360, 70, 40, 32), "y4 y3 y2 y1 x4^y3 x3 x2 y0 x1 x0", {32, 32, 1}, 32, 3, 2},
    {SURFACE(WIIU, 70, 70, 32, .pipe_bank = 5), "x4^y4^1 x3^y5 x3^y3^1 y2 y1 x2 y0 x1 x0",
     {32, 16, 1}, 32, 3, 5},
    /* clang-format on */
};

static void test_a_typed_pattern_is_the_console(void **state)
{
    (void)state;
    struct random random = {1};
    for (size_t i = 0; i < COUNT(consoles); i++) {
        const twz_surface *console = &consoles[i].surface;
        const twz_pattern pattern = parsed(consoles[i].table);
        twz_surface custom = *console;
        custom.layout = TWZ_LAYOUT_CUSTOM;
        custom.pattern = &pattern;
        custom.tile_mode = custom.pipe_bank = 0;
        struct guarded linear = guarded_new(twz_linear_size(console), true, 0);
        struct guarded expected = guarded_new(reference_swizzled_size(console), true, 0);
        struct guarded got = guarded_new(expected.size, true, 0);
        random_fill(&random, linear.bytes, linear.size);
        memset(expected.bytes, 0, expected.size);
        reference_surface(console, true, expected.bytes, linear.bytes);
        assert_int_equal(twz_swizzled_size(&custom), expected.size);
        assert_int_equal(twz_swizzle(&custom, got.bytes, got.size, linear.bytes, linear.size),
                         TWZ_OK);
        assert_same_bytes(&custom, "swizzling", got.bytes, expected.bytes, got.size);
        guarded_free(&linear);
        guarded_free(&expected);
        guarded_free(&got);
    }
}

static twz_tiling tiling_of(twz_surface surface, uint32_t mip)
{
    twz_tiling tiling;
    assert_int_equal(twz_get_tiling(&surface, mip, &tiling), TWZ_OK);
    return tiling;
}

static void test_tiling_is_the_bit_table(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(consoles); i++) {
        const twz_tiling tiling = tiling_of(consoles[i].surface, 0);
        assert_pattern(&tiling.pattern, consoles[i].table, consoles[i].tile);
        assert_int_equal(tiling.bits, consoles[i].bits);
        assert_int_equal(tiling.tiles_across, consoles[i].across);
        assert_int_equal(tiling.tiles_down, consoles[i].down);
        assert_int_equal(tiling.tiles_deep, 1);
        assert_int_equal(tiling.interleaved_tiles, 1);
    }
}

static void test_tiling_of_parted_elements_and_shared_memory(void **state)
{
    (void)state;
    twz_tiling tiling = tiling_of((twz_surface)SURFACE(GAMECUBE, 8, 8, 32), 0);
    assert_pattern(&tiling.pattern, "x1 y1 y0 x3 x2 x0", (uint32_t[]){16, 4, 1});
    assert_int_equal(tiling.bits, 8);

    tiling = tiling_of((twz_surface)SURFACE(SWITCH, 64, 64, 24, .mips = 4), 3);
    assert_pattern(&tiling.pattern, "x5 y2 y1 x4 y0 x3 x2 x1 x0", (uint32_t[]){64, 8, 1});
    assert_int_equal(tiling.bits, 8);

    for (uint32_t bits = 8; bits <= 16; bits += 8) {
        tiling = tiling_of((twz_surface)SURFACE(XBOX360, 128, 32, bits), 0);
        assert_int_equal(tiling.interleaved_tiles, 32 / bits);
        assert_int_equal(tiling.turn_bits, 9);
        assert_int_equal(tiling.turn_stride, 2048 * 8 / bits);
    }
}

static uint64_t deposit(uint32_t value, uint64_t mask)
{
    uint64_t result = 0;
    for (; value; value >>= 1, mask &= mask - 1)
        result |= value & 1 ? mask & (0 - mask) : 0;
    return result;
}

static void test_masks_that_are_given_are_true(void **state)
{
    (void)state;
    struct random random = {2};
    unsigned given = 0;
    for (size_t round = 0; round < 100 * layout_count(); round++) {
        twz_pattern pattern;
        const twz_surface surface =
            random_surface(&random, (twz_layout)(round % layout_count()), 1 << 20, &pattern);
        const uint32_t number = random_between(&random, 0, at_least_1(surface.mips) - 1);
        twz_masks masks;
        if (twz_get_masks(&surface, number, &masks, NULL) != TWZ_OK)
            continue;
        given++;
        const struct reference_mip mip = reference_mip(&surface, number, 0);
        for (int i = 0; i < 20; i++) {
            const uint32_t x = random_between(&random, 0, mip.width - 1);
            const uint32_t y = random_between(&random, 0, mip.height - 1);
            const uint32_t z = random_between(&random, 0, mip.depth - 1);
            const uint64_t index = deposit(x, masks.x) | deposit(y, masks.y) | deposit(z, masks.z);
            uint64_t size = 0;
            assert_int_equal(index * surface.bits, reference_formula(&mip, x, y, z, 0, &size));
        }
    }
    assert_true(given > 300);
}

static unsigned nibble_at(const uint8_t *bytes, size_t index)
{
    return (unsigned)bytes[index / 2] >> index % 2 * 4 & 15;
}

static void test_rows_of_one_nibble_tiles_start_inside_a_byte(void **state)
{
    (void)state;
    enum {
        WIDTH = 301,
        HEIGHT = 20,
        PITCH = WIDTH + 1 /* in nibbles */
    };
    static uint8_t linear[PITCH * HEIGHT / 2], swizzled[WIDTH * HEIGHT / 2], back[sizeof linear];
    random_fill(&(struct random){1}, linear, sizeof linear);
    const twz_pattern none = {0};
    twz_surface surface = {TWZ_LAYOUT_CUSTOM, WIDTH, HEIGHT, .bits = 4, .pattern = &none};
    const twz_region even = {.width = WIDTH - 1, .row_pitch = PITCH / 2};
    for (; twz_isa_name(surface.isa); surface.isa++) {
        assert_int_equal(twz_swizzle(&surface, swizzled, sizeof swizzled, linear, sizeof linear),
                         TWZ_OK);
        assert_int_equal(
            twz_unswizzle_region(&surface, &even, back, sizeof back, swizzled, sizeof swizzled),
            TWZ_OK);
        for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
            const size_t at = i / WIDTH * PITCH + i % WIDTH;
            assert_int_equal(nibble_at(swizzled, i), nibble_at(linear, at));
            if (i % WIDTH < even.width)
                assert_int_equal(nibble_at(back, at), nibble_at(linear, at));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_text_is_read_and_written),
        cmocka_unit_test(test_text_is_cut_to_fit),
        cmocka_unit_test(test_bad_text_names_its_bit),
        cmocka_unit_test(test_bad_masks_name_their_bit),
        cmocka_unit_test(test_bad_structs_name_their_bit),
        cmocka_unit_test(test_masks_become_a_pattern_and_back),
        cmocka_unit_test(test_switch_masks),
        cmocka_unit_test(test_no_masks_has_a_reason),
        cmocka_unit_test(test_a_typed_pattern_is_the_console),
        cmocka_unit_test(test_tiling_is_the_bit_table),
        cmocka_unit_test(test_tiling_of_parted_elements_and_shared_memory),
        cmocka_unit_test(test_masks_that_are_given_are_true),
        cmocka_unit_test(test_rows_of_one_nibble_tiles_start_inside_a_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
