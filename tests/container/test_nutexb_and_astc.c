/* Footers and headers built field by field. */
#include "files.h"

/* BC1 of 100x100 with 7 mips takes 12800 bytes. */
enum {
    DATA_SIZE = 12800,
    ROOM = DATA_SIZE + 1024,
    FOOTER = ROOM + 64
};

static uint8_t nutexb[FOOTER + 112];

/* Its data is longer than the texture, and its table of mips is stale. */
static int build_nutexb(void **state)
{
    (void)state;
    memset(nutexb, 0, sizeof nutexb);
    put32(nutexb, ROOM, 777);
    put_text(nutexb, FOOTER, " XNThero");
    const uint32_t fields[] = {100, 100, 1, 0x485, 4, 7, 0x1000, 1, ROOM, 0x54455820, 0x00020001};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        put32(nutexb, FOOTER + 0x44 + 4 * i, fields[i]);
    return 0;
}

static twz_status read_with(twz_texture *texture, size_t field, uint32_t value, twz_error *error)
{
    build_nutexb(NULL);
    put32(nutexb, FOOTER + field, value);
    return take(texture, nutexb, sizeof nutexb, 0, error);
}

static void test_faults_of_real_nutexb_files_are_let_pass(void **state)
{
    (void)state;
    twz_texture texture;
    SUCCEED(read_with(&texture, 0x58, 7, &error));
    assert_true(texture.format == TWZ_FORMAT_BC1 && texture.srgb && texture.data == nutexb);
    assert_int_equal(texture.size, DATA_SIZE);
    SUCCEED(read_with(&texture, 0x58, 9, &error));
    assert_int_equal(texture.size, DATA_SIZE + 2 * 512);
    SUCCEED(read_with(&texture, 0x6C, 2, &error));
    assert_int_equal(texture.surface.layout, TWZ_LAYOUT_SWITCH);
    SUCCEED(read_with(&texture, 0x5C, 0, &error));
    assert_int_equal(texture.surface.layout, TWZ_LAYOUT_LINEAR);
    SUCCEED(read_with(&texture, 0, 0x54583634, &error));
}

static void test_nutexb_faults_are_named(void **state)
{
    (void)state;
    twz_texture texture;
    EXPECT(TWZ_ERROR_UNSUPPORTED, "version 1.1", read_with(&texture, 0x6C, 0x00010001, &error));
    EXPECT(TWZ_ERROR_UNSUPPORTED, "format 0x999", read_with(&texture, 0x50, 0x999, &error));
    assert_int_equal(texture.surface.height, 100);
    EXPECT(TWZ_ERROR_UNSUPPORTED, "tiling 0x7", read_with(&texture, 0x5C, 7, &error));
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "needs 12800 bytes of data, the file has 12799",
           read_with(&texture, 0x64, DATA_SIZE - 1, &error));
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "counts 99999 bytes", read_with(&texture, 0x64, 99999, &error));
    EXPECT(TWZ_ERROR_LIMIT, "32768", read_with(&texture, 0x44, 40000, &error));
}

static void test_nutexb_format_codes(void **state)
{
    (void)state;
    static const uint32_t rows[][3] = {
        {TWZ_FORMAT_RGBA8, 0x400, 0x405}, {TWZ_FORMAT_BGRA8, 0x450, 0x455},
        {TWZ_FORMAT_BC1, 0x480, 0x485},   {TWZ_FORMAT_BC2, 0x490, 0x495},
        {TWZ_FORMAT_BC3, 0x4A0, 0x4A5},   {TWZ_FORMAT_BC7, 0x4E0, 0x4E5},
        {TWZ_FORMAT_R8, 0x100, 0x100},    {TWZ_FORMAT_RGBA32F, 0x434, 0x434},
        {TWZ_FORMAT_BC4, 0x180, 0x180},   {TWZ_FORMAT_BC4_SNORM, 0x185, 0x185},
        {TWZ_FORMAT_BC5, 0x280, 0x280},   {TWZ_FORMAT_BC5_SNORM, 0x285, 0x285},
        {TWZ_FORMAT_BC6H, 0x4D7, 0x4D7},  {TWZ_FORMAT_BC6H_SIGNED, 0x4D8, 0x4D8},
    };
    for (uint32_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        const twz_texture texture = {.surface = {.width = 4, .height = 4},
                                     .format = (twz_format)rows[i / 2][0],
                                     .srgb = i % 2};
        twz_bytes written = noise_file(TWZ_CONTAINER_NUTEXB, &texture, 1);
        assert_int_equal(get32(written.data, 512 + 64 + 0x50), rows[i / 2][1 + i % 2]);
        assert_int_equal(texture_in(written, 0).format, texture.format);
        twz_bytes_free(&written);
    }
}

static void test_written_nutexb(void **state)
{
    (void)state;
    twz_texture texture = {.surface = {.width = 100, .height = 100, .mips = 7},
                           .format = TWZ_FORMAT_BC1,
                           .srgb = 1,
                           .name = "hero"};
    twz_bytes written = noise_file(TWZ_CONTAINER_NUTEXB, &texture, 1);
    assert_int_equal(written.size, DATA_SIZE + 64 + 112);
    const uint32_t table[16] = {5000, 1352, 392, 72, 32, 8, 8};
    for (size_t i = 0; i < 16; i++)
        assert_int_equal(get32(written.data, DATA_SIZE + 4 * i), table[i]);
    put32(nutexb, FOOTER + 0x64, DATA_SIZE);
    assert_memory_equal(written.data + DATA_SIZE + 64, nutexb + FOOTER, 112);
    twz_bytes_free(&written);

    texture.name = NULL;
    written = noise_file(TWZ_CONTAINER_NUTEXB, &texture, 1);
    assert_string_equal((char *)written.data + DATA_SIZE + 64 + 4, "file");
    twz_bytes_free(&written);
}

static void test_a_name_that_fills_its_field_ends_there(void **state)
{
    (void)state;
    memset(nutexb + FOOTER + 4, 'n', 64);
    twz_file *file;
    twz_texture texture;
    twz_bytes written;
    SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NUTEXB, nutexb, sizeof nutexb, &error));
    SUCCEED(twz_file_texture(file, 0, &texture, &error));
    assert_int_equal(strlen(texture.name), 64);
    EXPECT(TWZ_ERROR_UNSUPPORTED, "up to 63 bytes, and this one has 64",
           twz_write(&written, TWZ_CONTAINER_NUTEXB, &texture, 1, NULL, NULL, &error));
    twz_file_close(file);
}

static void test_astc_header(void **state)
{
    (void)state;
    /* 260x7x2 pixels are 26x2x2 blocks of 10x6. */
    uint8_t astc[16 + 104 * 16] = {0x13, 0xAB, 0xA1, 0x5C, 10, 6, 1, 4, 1, 0, 7, 0, 0, 2, 0, 0};
    random_fill(&(struct random){1}, astc + 16, sizeof astc - 16);
    twz_texture texture = texture_in((twz_bytes){astc, sizeof astc}, 0);
    assert_int_equal(texture.format, TWZ_FORMAT_ASTC_10X6);
    assert_true(texture.surface.width == 260 && texture.surface.height == 7);
    twz_bytes written;
    SUCCEED(twz_write(&written, TWZ_CONTAINER_ASTC, &texture, 1, NULL, NULL, &error));
    assert_int_equal(written.size, sizeof astc);
    assert_memory_equal(written.data, astc, sizeof astc);
    twz_bytes_free(&written);
    astc[6] = 3;
    EXPECT(TWZ_ERROR_UNSUPPORTED, "10x6x3", take(&texture, astc, sizeof astc, 0, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_faults_of_real_nutexb_files_are_let_pass),
        cmocka_unit_test(test_nutexb_faults_are_named),
        cmocka_unit_test(test_nutexb_format_codes),
        cmocka_unit_test_setup(test_written_nutexb, build_nutexb),
        cmocka_unit_test_setup(test_a_name_that_fills_its_field_ends_there, build_nutexb),
        cmocka_unit_test(test_astc_header),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
