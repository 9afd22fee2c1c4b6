/* Bad input gets the right status and a message that names the cause, and nothing is written. */
#include "cases.h"
#include "surfaces.h"

#include <string.h>

enum {
    FILLER = 0xee,
    ROOM = 4096 /* enough for each valid surface that is converted here */
};

static void assert_filler(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        assert_int_equal(((const uint8_t *)bytes)[i], FILLER);
}

/* Every call that takes a region refuses this one. */
static void assert_region_refused(const twz_surface *surface, const twz_region *region,
                                  twz_status status, const char *words)
{
    static const twz_surface good = SURFACE(3DS, 8, 8, 8);
    const uint8_t src[ROOM] = {0};
    uint8_t dst[ROOM];
    memset(dst, FILLER, ROOM);
    for (int swizzling = 0; swizzling < 2; swizzling++) {
        twz_plan plan;
        twz_error error = {""};
        assert_int_equal(twz_plan_swizzle(&plan, &good, NULL, NULL), TWZ_OK);
        const twz_status planned =
            (swizzling ? twz_plan_swizzle : twz_plan_unswizzle)(&plan, surface, region, &error);
        assert_says(&error, words);
        assert_int_equal(planned, status);
        assert_int_equal(twz_run_plan(&plan, dst, ROOM, src, ROOM), TWZ_ERROR_ARGUMENT);
    }
    assert_int_equal(twz_swizzle_region(surface, region, dst, ROOM, src, ROOM), status);
    assert_int_equal(twz_unswizzle_region(surface, region, dst, ROOM, src, ROOM), status);
    assert_filler(dst, ROOM);
}

/* Every call that takes a surface refuses this one. */
static void assert_refused(const twz_surface *surface, twz_status status, const char *words)
{
    struct {
        uint8_t bytes[ROOM];
        twz_mip mip;
        twz_position position;
        twz_masks masks;
        twz_tiling tiling;
        uint64_t address;
    } out;
    const uint8_t src[ROOM] = {0};
    twz_error error = {""};
    memset(&out, FILLER, sizeof out);
    assert_region_refused(surface, NULL, status, words);
    assert_int_equal(twz_surface_check(surface, &error), status);
    assert_says(&error, words);
    assert_int_equal(twz_linear_size(surface), 0);
    assert_int_equal(twz_swizzled_size(surface), 0);
    assert_int_equal(twz_swizzle(surface, out.bytes, ROOM, src, ROOM), status);
    assert_int_equal(twz_unswizzle(surface, out.bytes, ROOM, src, ROOM), status);
    assert_int_equal(twz_get_mip(surface, 0, 0, &out.mip), status);
    assert_int_equal(twz_address_of(surface, &(twz_position){0}, &out.address), status);
    assert_int_equal(twz_position_at(surface, 0, &out.position), status);
    assert_int_equal(twz_get_masks(surface, 0, &out.masks, NULL), status);
    assert_int_equal(twz_get_tiling(surface, 0, &out.tiling), status);
    assert_filler(&out, sizeof out);
}

struct refusal {
    twz_surface surface;
    const char *words;
};

#define REFUSAL_TEST(name, status, ...)                                                            \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        static const struct refusal rows[] = {__VA_ARGS__};                                        \
        for (size_t i = 0; i < COUNT(rows); i++)                                                   \
            assert_refused(&rows[i].surface, status, rows[i].words);                               \
    }

static const twz_pattern rows_of_two = {.count = 1, .terms = {{.x = 1}}};
static const twz_pattern reserved_pattern = {.count = 1, .terms = {{.x = 1}}, .reserved[3] = 1};

/* clang-format off */
REFUSAL_TEST(test_unknown_values_are_refused, TWZ_ERROR_ARGUMENT,
    {{.layout = (twz_layout)99, .width = 8, .height = 8, .bits = 8}, "no layout 99"},
    {SURFACE(3DS, 8, 8, 8, .isa = (twz_isa)99), "isa"},
    {SURFACE(3DS, 8, 8, 8, .flip = 2), "flip"},
    {SURFACE(3DS, 8, 8, 8, .reserved[0] = 1), "reserved"},
    {SURFACE(3DS, 8, 8, 8, .reserved[5] = 1ULL << 63), "reserved"},
    {SURFACE(CUSTOM, 8, 8, 8, .pattern = &reserved_pattern), "reserved"})

REFUSAL_TEST(test_limits_are_named, TWZ_ERROR_LIMIT,
    {SURFACE(LINEAR, 32769, 1, 8), "32769x1 is past the limit of 32768"},
    {SURFACE(LINEAR, 1, UINT32_MAX, 8), "1x4294967295"},
    {SURFACE(LINEAR, 1, 1, 8, .depth = 2049), "depth of 2049"},
    {SURFACE(LINEAR, 1, 1, 8, .layers = 2049), "2049 layers"},
    {SURFACE(LINEAR, 1, 1, 8, .mips = 17), "17 mips"},
    {SURFACE(LINEAR, 1, 1, 1032), "limit of 1024"},
    {SURFACE(LINEAR, 2, 2, 8, .element_width = UINT32_MAX), "element"},
    {SURFACE(LINEAR, 2, 2, 8, .element_height = 32769), "element"})

/* Most of these sizes are 0 in 32 bits. */
REFUSAL_TEST(test_sizes_do_not_overflow, TWZ_ERROR_LIMIT,
    {SURFACE(LINEAR, 32768, 32768, 64), "GiB"},
    {SURFACE(LINEAR, 32768, 32768, 32, .mips = 2), "GiB"},
    {SURFACE(LINEAR, 32768, 32768, 1024, .layers = 2048, .mips = 16), "GiB"},
    {SURFACE(SWITCH, 32768, 32768, 1024, .depth = 2048), "GiB"},
    {SURFACE(MORTON, 32768, 32768, 1024, .depth = 2048), "GiB"},
    {SURFACE(MORTON, 2048, 2048, 8, .depth = 2048), "GiB"},
    {SURFACE(PS2, 32768, 32768, 4, .layers = 16), "GiB"},
    {SURFACE(XBOX360, 32768, 32768, 128), "GiB"},
    {SURFACE(WIIU, 32768, 32768, 128, .tile_mode = 10), "GiB"},
    /* Only the padding takes these past the limit. */
    {SURFACE(VITA, 16385, 16385, 64), "GiB"},
    {SURFACE(PS5, 32768, 1, 8, .layers = 2048), "GiB"})

REFUSAL_TEST(test_sizes_that_a_layout_lacks, TWZ_ERROR_SIZE,
    {SURFACE(LINEAR, 0, 8, 8), "at least 1"},
    {SURFACE(SWITCH, 8, 0, 8), "at least 1"},
    {SURFACE(3DS, 8, 8, 8, .depth = 2), "3ds has no known layout for a depth"},
    {SURFACE(DREAMCAST, 12, 12, 16), "12x12: the shorter side must be a power of two"},
    {SURFACE(DREAMCAST, 8, 12, 16), "a multiple"},
    {SURFACE(MORTON, 12, 8, 8), "width is 12"},
    {SURFACE(MORTON, 16, 24, 64, BLOCK(4)), "height is 6 elements"},
    {SURFACE(MORTON, 8, 8, 8, .depth = 3), "depth is 3"},
    {SURFACE(PS2, 24, 4, 8), "multiple of 16"},
    {SURFACE(PS2, 16, 6, 4, .ps2_4bit = TWZ_PS2_4BIT_AS8), "height of 4"},
    {SURFACE(PS2, 128, 64, 4, .ps2_4bit = TWZ_PS2_4BIT_PAGES), "multiples of 128"},
    {SURFACE(PS2, 160, 16, 4), "the width must"},
    {SURFACE(PS2, 32, 144, 4), "the height must"})

REFUSAL_TEST(test_elements_that_a_layout_lacks, TWZ_ERROR_ELEMENT,
    {SURFACE(LINEAR, 8, 8, 0), "not 0"},
    {SURFACE(LINEAR, 8, 8, 2), "not 2"},
    {SURFACE(LINEAR, 8, 8, 12), "not 12"},
    {SURFACE(MORTON, 8, 8, 40), "morton has no 40-bit"},
    {SURFACE(3DS, 8, 8, 64), "1x1 elements of 64 bits"},
    {SURFACE(3DS, 8, 8, 32, BLOCK(4)), "4x4 elements of 32 bits"},
    {SURFACE(SWITCH, 8, 8, 4), "less than 8 bits"},
    {SURFACE(DREAMCAST, 8, 8, 64), "not 64"},
    {SURFACE(PS2, 16, 16, 16), "4 or 8 bits"},
    {SURFACE(PS2, 64, 64, 8, BLOCK(4)), "only pixels"},
    {SURFACE(PS5, 8, 8, 4), "ps5 has no 4-bit"},
    {SURFACE(GAMECUBE, 8, 8, 128), "from 4 to 64"},
    {SURFACE(XBOX360, 8, 8, 24), "xbox360 has no 24-bit"},
    {SURFACE(WIIU, 8, 8, 256), "wiiu has no 256-bit"})

REFUSAL_TEST(test_mips_that_a_layout_lacks, TWZ_ERROR_MIPS,
    {SURFACE(3DS, 64, 16, 8, .mips = 3), "64x16 has at most 2"},
    {SURFACE(3DS, 4, 4, 8, .mips = 2), "at most 1"},
    {SURFACE(DREAMCAST, 16, 8, 16, .mips = 5), "only for squares"},
    {SURFACE(DREAMCAST, 16, 16, 16, .mips = 4), "1 mip or 5"},
    {SURFACE(DREAMCAST, 16, 16, 8, BLOCK(4), .mips = 5), "VQ"},
    {SURFACE(MORTON, 8, 2, 8, .mips = 5), "at most 4 mips"},
    {SURFACE(GAMECUBE, 15, 15, 8, .mips = 5), "at most 4 mips"})

REFUSAL_TEST(test_unknown_mips_point_to_offset, TWZ_ERROR_MIPS,
    {SURFACE(PSP, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(PS2, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(PS4, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(PS5, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(XBOX360, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(WIIU, 64, 64, 8, .mips = 2), "--offset"},
    {SURFACE(VITA, 48, 64, 8, .mips = 2), "--offset"})

REFUSAL_TEST(test_layers_that_a_layout_lacks, TWZ_ERROR_LAYERS,
    {SURFACE(DREAMCAST, 8, 8, 16, .layers = 2), "dreamcast has no layers"},
    {SURFACE(SWITCH, 8, 8, 8, .depth = 2, .layers = 2), "depth has one layer"},
    {SURFACE(VITA, 8, 8, 8, .mips = 2, .layers = 6), "--offset"},
    {SURFACE(WIIU, 8, 8, 8, .layers = 2), "--offset"})

REFUSAL_TEST(test_wrong_and_foreign_options, TWZ_ERROR_OPTION,
    {SURFACE(3DS, 8, 8, 64, BLOCK(4), .flip = 1), "4x4 blocks"},
    {SURFACE(SWITCH, 8, 8, 8, .block_height_gobs = 3), "height is 1, 2, 4, 8, 16 or 32 GOBs, not 3"},
    {SURFACE(SWITCH, 8, 8, 8, .block_depth_gobs = 64), "block depth"},
    {SURFACE(PS5, 8, 8, 8, .tile_mode = 4), "5 and 9, not 4"},
    {SURFACE(WIIU, 8, 8, 8, .tile_mode = 3), "not 3"},
    {SURFACE(WIIU, 8, 8, 8, .tile_mode = 7), "not 7"},
    {SURFACE(WIIU, 8, 8, 8, .tile_mode = 11), "not 11"},
    {SURFACE(WIIU, 8, 8, 8, .pipe_bank = 8), "0 to 7, not 8"},
    {SURFACE(PS2, 32, 16, 4, .ps2_4bit = (twz_ps2_4bit)4), "pages, turned or as8"},
    {SURFACE(PS2, 32, 16, 8, .ps2_4bit = TWZ_PS2_4BIT_AS8), "4-bit pixels only"},
    {SURFACE(3DS, 8, 8, 8, .block_height_gobs = 1), "3ds takes no block height"},
    {SURFACE(MORTON, 8, 8, 8, .block_depth_gobs = 1), "or depth"},
    {SURFACE(PS4, 8, 8, 8, .tile_mode = 13), "ps4 takes no tile mode"},
    {SURFACE(PS5, 8, 8, 8, .pipe_bank = 1), "ps5 takes no pipe"},
    {SURFACE(PSP, 8, 8, 4, .ps2_4bit = TWZ_PS2_4BIT_AS8), "psp takes no ps2"},
    {SURFACE(LINEAR, 8, 8, 8, .pattern = &rows_of_two), "linear takes no pattern"})

REFUSAL_TEST(test_custom_needs_a_pattern, TWZ_ERROR_PATTERN,
    {SURFACE(CUSTOM, 8, 8, 8), "needs a pattern"})
/* clang-format on */

static void test_the_limits_themselves_are_valid(void **state)
{
    (void)state;
    static const struct {
        twz_surface surface;
        uint64_t size;
    } rows[] = {
        {SURFACE(LINEAR, 32768, 1, 1024), 32768 * 128},
        {SURFACE(LINEAR, 1, 32768, 8, .mips = 16), 65535},
        {SURFACE(LINEAR, 1, 1, 8, .depth = 2048), 2048},
        {SURFACE(LINEAR, 1, 1, 8, .layers = 2048), 2048},
        {SURFACE(3DS, 32768, 32768, 16), 1ULL << 31},
        {SURFACE(SWITCH, 32768, 32768, 32), 1ULL << 32},
        {SURFACE(DREAMCAST, 32768, 32768, 32), 1ULL << 32},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const twz_surface *surface = &rows[i].surface;
        if (rows[i].size > PTRDIFF_MAX) {
            assert_refused(surface, TWZ_ERROR_LIMIT, "2 GiB");
            continue;
        }
        assert_int_equal(twz_linear_size(surface), rows[i].size);
        assert_int_equal(twz_swizzled_size(surface), rows[i].size);
        twz_position last;
        assert_int_equal(twz_position_at(surface, rows[i].size * 8 - 8, &last), TWZ_OK);
        assert_int_equal(last.x, surface->width - 1);
        assert_int_equal(twz_position_at(surface, rows[i].size * 8, &last), TWZ_ERROR_RANGE);
    }
}

static void test_bad_regions_and_pitches(void **state)
{
    (void)state;
    static const twz_surface volume = SURFACE(SWITCH, 18, 10, 64, BLOCK(4), .depth = 3, .mips = 2);
    static const struct {
        twz_region region;
        twz_status status;
        const char *words;
    } rows[] = {
        {{.mip = 2}, TWZ_ERROR_RANGE, "no mip 2: the last is 1"},
        {{.mip = UINT32_MAX}, TWZ_ERROR_RANGE, "no mip"},
        {{.layer = 1}, TWZ_ERROR_RANGE, "no layer 1"},
        {{.x = 20}, TWZ_ERROR_RANGE, "width of 18"},
        {{.width = 20}, TWZ_ERROR_RANGE, "width of 18"},
        {{.x = 4, .width = UINT32_MAX - 3}, TWZ_ERROR_RANGE, "width of 18"},
        {{.y = 8, .height = 4}, TWZ_ERROR_RANGE, "height of 10"},
        {{.z = 3}, TWZ_ERROR_RANGE, "depth of 3"},
        {{.mip = 1, .width = 12}, TWZ_ERROR_RANGE, "width of 9"},
        {{.x = 2}, TWZ_ERROR_RANGE, "elements whose width is 4"},
        {{.height = 6}, TWZ_ERROR_RANGE, "elements whose height is 4"},
        {{.row_pitch = 39}, TWZ_ERROR_RANGE, "row pitch is less than the 40 bytes"},
        {{.slice_pitch = 119}, TWZ_ERROR_RANGE, "slice pitch is less than the 120 bytes"},
        {{.row_pitch = SIZE_MAX / 2 + 1}, TWZ_ERROR_LIMIT, "row pitch is too large"},
        {{.row_pitch = SIZE_MAX - 39}, TWZ_ERROR_LIMIT, "row pitch is too large"},
        {{.slice_pitch = SIZE_MAX / 2 + 1}, TWZ_ERROR_LIMIT, "slice pitch is too large"},
        {{.reserved[0] = 1}, TWZ_ERROR_ARGUMENT, "reserved"},
        {{.reserved[3] = 1}, TWZ_ERROR_ARGUMENT, "reserved"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_region_refused(&volume, &rows[i].region, rows[i].status, rows[i].words);
}

/* Whole, as a region and by a plan; in the last two the linear rows have a gap. */
static const twz_surface padded = SURFACE(3DS, 10, 3, 8);
static const twz_region spaced = {.row_pitch = 20};

static twz_status call(int way, bool swizzling, void *dst, size_t dst_size, const void *src,
                       size_t src_size)
{
    if (way == 0)
        return (swizzling ? twz_swizzle : twz_unswizzle)(&padded, dst, dst_size, src, src_size);
    if (way == 1)
        return (swizzling ? twz_swizzle_region : twz_unswizzle_region)(&padded, &spaced, dst,
                                                                       dst_size, src, src_size);
    twz_plan plan;
    assert_int_equal(
        (swizzling ? twz_plan_swizzle : twz_plan_unswizzle)(&plan, &padded, &spaced, NULL), TWZ_OK);
    return twz_run_plan(&plan, dst, dst_size, src, src_size);
}

static void check_buffers(int way, bool swizzling)
{
    const size_t linear = way ? 50 : 30;
    const size_t to = swizzling ? 128 : linear;
    const size_t from = swizzling ? linear : 128;
    uint8_t bytes[ROOM];
    uint8_t *src = bytes + 1024;
    uint8_t *dst = bytes + 2048;
    memset(bytes, FILLER, ROOM);
    memset(src, 1, from);
    assert_int_equal(call(way, swizzling, NULL, to, src, from), TWZ_ERROR_ARGUMENT);
    assert_int_equal(call(way, swizzling, dst, to, NULL, from), TWZ_ERROR_ARGUMENT);
    assert_int_equal(call(way, swizzling, dst, to, src, from - 1), TWZ_ERROR_SHORT_SOURCE);
    assert_int_equal(call(way, swizzling, dst, to - 1, src, from), TWZ_ERROR_SHORT_DESTINATION);
    assert_int_equal(call(way, swizzling, src, to, src, from), TWZ_ERROR_OVERLAP);
    assert_int_equal(call(way, swizzling, src + from - 1, to, src, from), TWZ_ERROR_OVERLAP);
    assert_int_equal(call(way, swizzling, src - to + 1, to, src, from), TWZ_ERROR_OVERLAP);
    assert_filler(bytes, 1024);
    assert_filler(src + from, ROOM - 1024 - from);

    /* Buffers may touch, and the bytes that they have to spare do not count as an overlap. */
    assert_int_equal(call(way, swizzling, src + from, 1024, src, 1024), TWZ_OK);
    assert_int_equal(call(way, swizzling, src - to, 1024, src, 1024), TWZ_OK);
    assert_filler(bytes, 1024 - to);
    assert_filler(src + from + to, ROOM - 1024 - from - to);
    for (size_t i = 0; i < from; i++)
        assert_int_equal(src[i], 1);
}

static void test_null_short_and_overlapping_buffers(void **state)
{
    (void)state;
    for (int way = 0; way < 3; way++) {
        check_buffers(way, true);
        check_buffers(way, false);
    }
}

static void test_null_arguments(void **state)
{
    (void)state;
    uint8_t bytes[2] = {0};
    uint64_t address = 0;
    twz_pattern pattern;
    twz_layout layout = TWZ_LAYOUT_PSP;
    assert_refused(NULL, TWZ_ERROR_ARGUMENT, "null");
    const twz_status statuses[] = {
        twz_plan_swizzle(NULL, &padded, NULL, NULL),
        twz_plan_unswizzle(NULL, &padded, NULL, NULL),
        twz_run_plan(NULL, bytes, 1, bytes + 1, 1),
        twz_run_plan(&(twz_plan){{0}}, bytes, 1, bytes + 1, 1),
        twz_get_mip(&padded, 0, 0, NULL),
        twz_address_of(&padded, NULL, &address),
        twz_address_of(&padded, &(twz_position){0}, NULL),
        twz_address_of(&padded, &(twz_position){.reserved[1] = 1}, &address),
        twz_position_at(&padded, 0, NULL),
        twz_get_masks(&padded, 0, NULL, NULL),
        twz_get_tiling(&padded, 0, NULL),
        twz_pattern_from_text(NULL, "yx", NULL),
        twz_pattern_from_text(&pattern, NULL, NULL),
        twz_pattern_from_masks(NULL, &(twz_masks){1, 2, 0}, NULL),
        twz_pattern_from_masks(&pattern, NULL, NULL),
        twz_layout_from_name(NULL, "3ds"),
        twz_layout_from_name(&layout, NULL),
    };
    for (size_t i = 0; i < COUNT(statuses); i++)
        assert_int_equal(statuses[i], TWZ_ERROR_ARGUMENT);
}

static void test_queries_outside_the_surface(void **state)
{
    (void)state;
    static const twz_position outside[] = {{.x = 10},  {.y = 3},     {.z = 1},
                                           {.mip = 1}, {.layer = 1}, {.byte = 1}};
    struct {
        uint64_t address;
        twz_position position;
        twz_mip mip;
        twz_masks masks;
        twz_tiling tiling;
    } out;
    memset(&out, FILLER, sizeof out);
    for (size_t i = 0; i < COUNT(outside); i++)
        assert_int_equal(twz_address_of(&padded, &outside[i], &out.address), TWZ_ERROR_RANGE);
    assert_int_equal(twz_position_at(&padded, 127 * 8, &out.position), TWZ_PADDING);
    assert_int_equal(twz_position_at(&padded, 128 * 8, &out.position), TWZ_ERROR_RANGE);
    assert_int_equal(twz_position_at(&padded, UINT64_MAX, &out.position), TWZ_ERROR_RANGE);
    assert_int_equal(twz_get_mip(&padded, 1, 0, &out.mip), TWZ_ERROR_RANGE);
    assert_int_equal(twz_get_mip(&padded, 0, 1, &out.mip), TWZ_ERROR_RANGE);
    assert_int_equal(twz_get_masks(&padded, 1, &out.masks, NULL), TWZ_ERROR_RANGE);
    assert_int_equal(twz_get_tiling(&padded, 1, &out.tiling), TWZ_ERROR_RANGE);
    assert_filler(&out, sizeof out);
}

static void test_names_match_whole_and_in_any_case(void **state)
{
    (void)state;
    static const char *const unknown[] = {"", " ", "ps", "3dsx", "3ds ", "xbox ps3", "\xff"};
    twz_layout layout = TWZ_LAYOUT_PSP;
    for (size_t i = 0; i < COUNT(unknown); i++)
        assert_int_equal(twz_layout_from_name(&layout, unknown[i]), TWZ_ERROR_ARGUMENT);
    assert_int_equal(layout, TWZ_LAYOUT_PSP);
    assert_int_equal(twz_layout_from_name(&layout, "Wii"), TWZ_OK);
    assert_int_equal(layout, TWZ_LAYOUT_GAMECUBE);
    for (size_t i = 0; i < layout_count(); i++) {
        assert_int_equal(twz_layout_from_name(&layout, twz_layout_name((twz_layout)i)), TWZ_OK);
        assert_int_equal(layout, i);
    }
}

static void test_each_status_has_its_own_text(void **state)
{
    (void)state;
    for (int status = TWZ_OK; status <= TWZ_ERROR_MISMATCH; status++) {
        /* The last of these is the text for an unknown status. */
        for (int other = status + 1; other <= TWZ_ERROR_MISMATCH + 1; other++) {
            assert_true(strcmp(twz_status_text((twz_status)status),
                               twz_status_text((twz_status)other)) != 0);
        }
    }
}

static void test_success_leaves_the_error_alone(void **state)
{
    (void)state;
    twz_error error;
    twz_plan plan;
    twz_pattern pattern;
    twz_masks masks;
    memset(&error, FILLER, sizeof error);
    assert_int_equal(twz_surface_check(&padded, &error), TWZ_OK);
    assert_int_equal(twz_plan_swizzle(&plan, &padded, NULL, &error), TWZ_OK);
    assert_int_equal(twz_get_masks(&padded, 0, &masks, &error), TWZ_OK);
    assert_int_equal(twz_pattern_from_text(&pattern, "yx", &error), TWZ_OK);
    assert_filler(&error, sizeof error);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_unknown_values_are_refused),
        cmocka_unit_test(test_limits_are_named),
        cmocka_unit_test(test_sizes_do_not_overflow),
        cmocka_unit_test(test_sizes_that_a_layout_lacks),
        cmocka_unit_test(test_elements_that_a_layout_lacks),
        cmocka_unit_test(test_mips_that_a_layout_lacks),
        cmocka_unit_test(test_unknown_mips_point_to_offset),
        cmocka_unit_test(test_layers_that_a_layout_lacks),
        cmocka_unit_test(test_wrong_and_foreign_options),
        cmocka_unit_test(test_custom_needs_a_pattern),
        cmocka_unit_test(test_the_limits_themselves_are_valid),
        cmocka_unit_test(test_bad_regions_and_pitches),
        cmocka_unit_test(test_null_short_and_overlapping_buffers),
        cmocka_unit_test(test_null_arguments),
        cmocka_unit_test(test_queries_outside_the_surface),
        cmocka_unit_test(test_names_match_whole_and_in_any_case),
        cmocka_unit_test(test_each_status_has_its_own_text),
        cmocka_unit_test(test_success_leaves_the_error_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
