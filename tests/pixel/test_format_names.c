/* The table of pixel formats, and their names. */
#include "pixel/format.h"
#include "testing.h"

#include <stdio.h>
#include <string.h>

static void expect(const char *name, twz_layout layout, twz_format expected)
{
    twz_format found = TWZ_FORMAT_NONE;
    const twz_status status = twz_format_from_name(&found, name, layout);
    if (found != expected || status != (expected ? TWZ_OK : TWZ_ERROR_ARGUMENT))
        fail_msg("'%s' on layout %d is format %d, not %d", name, layout, found, expected);
}

static void test_every_name_finds_its_own_format(void **state)
{
    (void)state;
    twz_format_info info;
    int id = 1;
    for (; twz_get_format((twz_format)id, &info) == TWZ_OK; id++) {
        assert_true(info.name && info.summary && info.aliases && info.bits);
        assert_int_equal(twzi_format_id(twzi_format((twz_format)id)), id);
        char names[256];
        snprintf(names, sizeof names, "%s %s", info.name, info.aliases);
        for (char *name = strtok(names, " "); name; name = strtok(NULL, " "))
            expect(name, TWZ_LAYOUT_LINEAR, (twz_format)id);
    }
    assert_true(id > TWZ_FORMAT_PSP_DXT5);
    assert_int_equal(twz_get_format(TWZ_FORMAT_NONE, &info), TWZ_ERROR_ARGUMENT);
    assert_int_equal(twz_get_format(TWZ_FORMAT_RGBA8, NULL), TWZ_ERROR_ARGUMENT);
}

static bool holds_everywhere(const char *name, twz_format format)
{
    twz_format found = format;
    for (int layout = 0; layout <= TWZ_LAYOUT_CUSTOM && found == format; layout++)
        assert_int_equal(twz_format_from_name(&found, name, (twz_layout)layout), TWZ_OK);
    return found == format;
}

static void test_every_format_has_a_name_that_no_dialect_takes(void **state)
{
    (void)state;
    twz_format_info info;
    for (int id = 1; twz_get_format((twz_format)id, &info) == TWZ_OK; id++) {
        char first[64];
        snprintf(first, sizeof first, "%.*s", (int)strcspn(info.aliases, " "), info.aliases);
        assert_true(holds_everywhere(info.name, (twz_format)id) ||
                    holds_everywhere(first, (twz_format)id));
    }
}

static void test_names_follow_the_console(void **state)
{
    (void)state;
    expect("rgba8", TWZ_LAYOUT_SWITCH, TWZ_FORMAT_RGBA8);
    expect("RGBA8888", TWZ_LAYOUT_3DS, TWZ_FORMAT_ABGR8);
    expect("rgb", TWZ_LAYOUT_3DS, TWZ_FORMAT_BGR8);
    expect("la8", TWZ_LAYOUT_3DS, TWZ_FORMAT_AL8);
    expect("la4", TWZ_LAYOUT_3DS, TWZ_FORMAT_LA44);
    expect("hilo8", TWZ_LAYOUT_3DS, TWZ_FORMAT_GR8);
    expect("rgba4", TWZ_LAYOUT_3DS, TWZ_FORMAT_RGBA4444);
    expect("rgba8", TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_ARGB8);
    expect("rgb565", TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_GC_RGB565);
    expect("IA4", TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_AL44);
    expect("C8", TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_PAL8);
    expect("dxt5", TWZ_LAYOUT_PSP, TWZ_FORMAT_PSP_DXT5);
    expect("dxt5", TWZ_LAYOUT_XBOX360, TWZ_FORMAT_BC3);
    expect("bc3", TWZ_LAYOUT_PSP, TWZ_FORMAT_BC3);
    expect("ARGB8888", TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_BGRA8);
}

static void test_case_and_separators_do_not_count(void **state)
{
    (void)state;
    expect("astc-8x6", TWZ_LAYOUT_LINEAR, TWZ_FORMAT_ASTC_8X6);
    expect("ASTC_8X6", TWZ_LAYOUT_LINEAR, TWZ_FORMAT_ASTC_8X6);
    expect("BC7RgbaUnorm", TWZ_LAYOUT_LINEAR, TWZ_FORMAT_BC7);
    expect("BC5_SNORM", TWZ_LAYOUT_LINEAR, TWZ_FORMAT_BC5_SNORM);
}

static void test_other_names_are_refused(void **state)
{
    (void)state;
    char long_name[300] = {0};
    memset(long_name, 'a', sizeof long_name - 1);
    const char *const names[] = {NULL, "", "-", "bc", "bc77", "dxt1 bc1-unorm", "c8", long_name};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        expect(names[i], TWZ_LAYOUT_LINEAR, TWZ_FORMAT_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_name_finds_its_own_format),
        cmocka_unit_test(test_every_format_has_a_name_that_no_dialect_takes),
        cmocka_unit_test(test_names_follow_the_console),
        cmocka_unit_test(test_case_and_separators_do_not_count),
        cmocka_unit_test(test_other_names_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
