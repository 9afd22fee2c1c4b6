#include "files.h"

/* In another order than any writer's, and without a dictionary: only the pointers lead the way. */
enum {
    NAME = 0x50,
    MIP_POINTERS = 0x60,
    BRTI = 0x70,
    POINTERS = 0x110,
    DATA = 0x120
};

static uint8_t bntx[DATA + 16384];

/* One RGBA8 texture of 3x40 with a block height of 2, where 4 would be inferred. */
static int build_bntx(void **state)
{
    (void)state;
    static const uint32_t words[][2] = {
        {0x08, 0x40000},
        {0x0C, 0x400CFEFF},
        {0x24, 1},
        {0x28, POINTERS},
        {NAME, 2},
        {MIP_POINTERS, DATA},
        {POINTERS, BRTI},
        {BRTI + 0x10, 0x201},
        {BRTI + 0x14, 0x10000},
        {BRTI + 0x18, 1},
        {BRTI + 0x1C, 0x0B01},
        {BRTI + 0x24, 3},
        {BRTI + 0x28, 40},
        {BRTI + 0x2C, 1},
        {BRTI + 0x30, 1},
        {BRTI + 0x34, 1},
        {BRTI + 0x50, 16384},
        {BRTI + 0x58, 0x05040302},
        {BRTI + 0x5C, 1},
        {BRTI + 0x60, NAME},
        {BRTI + 0x70, MIP_POINTERS},
    };
    memset(bntx, 0, sizeof bntx);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        put32(bntx, words[i][0], words[i][1]);
    put_text(bntx, 0, "BNTX");
    put_text(bntx, 0x20, "NX  ");
    put_text(bntx, NAME + 2, "hi");
    put_text(bntx, BRTI, "BRTI");
    return 0;
}

static twz_status read_with(twz_texture *texture, size_t at, uint32_t value, twz_error *error)
{
    build_bntx(NULL);
    put32(bntx, at, value);
    return take(texture, bntx, sizeof bntx, 0, error);
}

static uint32_t pixel_at(uint32_t x, uint32_t y)
{
    const twz_texture texture = texture_in((twz_bytes){bntx, sizeof bntx}, 0);
    twz_picture picture;
    SUCCEED(twz_decode(&picture, &texture, NULL, NULL, &error));
    const uint32_t pixel = get32(picture.rgba, 4 * ((size_t)y * picture.width + x));
    twz_picture_free(&picture);
    return pixel;
}

static uint32_t first_brti_field(twz_bytes file, size_t field)
{
    return get32(file.data, get32(file.data, 0x198) + field);
}

static void test_the_stored_block_height_wins_and_is_kept(void **state)
{
    (void)state;
    twz_texture texture;
    SUCCEED(read_with(&texture, BRTI + 0x24, 32, &error));
    put32(bntx, DATA + 3 * 1024 + 16, 0x11223344); /* second block of the second row, its row 1 */
    assert_int_equal(pixel_at(16, 17), 0x11223344);

    twz_bytes written;
    SUCCEED(twz_write(&written, TWZ_CONTAINER_BNTX, &texture, 1, NULL, NULL, &error));
    assert_int_equal(first_brti_field(written, 0x34), 1);
    assert_memory_equal(written.data + 4096, bntx + DATA, 6 * 1024);
    twz_bytes_free(&written);

    /* A nutexb cannot say it, so there the elements move. */
    SUCCEED(twz_write(&written, TWZ_CONTAINER_NUTEXB, &texture, 1, NULL, NULL, &error));
    assert_int_equal(get32(written.data, 2048 + 2 * 512 + 16), 0x11223344);
    twz_bytes_free(&written);

    SUCCEED(read_with(&texture, BRTI + 0x10, 0x200, &error));
    assert_int_equal(texture.size, 2 * 2048);
}

static void test_pitch_linear_rows(void **state)
{
    (void)state;
    put32(bntx, BRTI + 0x10, 0x10200);
    put32(bntx, DATA + 2 * 32 + 4, 0x11223344);
    put32(bntx, DATA + 2 * 12 + 4, 0x55667788);
    assert_int_equal(pixel_at(1, 2), 0x11223344);
    put_text(bntx, 0x20, "Gen ");
    assert_int_equal(pixel_at(1, 2), 0x55667788);
}

static void test_selectors(void **state)
{
    (void)state;
    put32(bntx, DATA, 0x44332211);
    put32(bntx, BRTI + 0x58, 0x02050100);
    assert_int_equal(pixel_at(0, 0), 0x1144FF00);
    put32(bntx, BRTI + 0x1C, 0x0201);
    put32(bntx, BRTI + 0x58, 0x05040302);
    assert_int_equal(pixel_at(0, 0), 0xFF000011); /* red, and not grey */

    const twz_texture grey = {.surface = {.width = 4, .height = 4}, .format = TWZ_FORMAT_BC4};
    twz_bytes written = noise_file(TWZ_CONTAINER_BNTX, &grey, 1);
    assert_int_equal(first_brti_field(written, 0x58), 0x01020202);
    twz_bytes_free(&written);
}

/* With the first-named channel, red, in the lowest bits, or with its mirror image. */
static void test_format_codes(void **state)
{
    (void)state;
    static const uint32_t red[][2] = {
        {0x0101, 0xF},      {0x0301, 0xF},        {0x0401, 0xF000},     {0x0501, 0x1F},
        {0x0601, 0xF800},   {0x0701, 0x1F},       {0x0801, 0xF800},     {0x0901, 0xFF},
        {0x0A01, 0xFFFF},   {0x0A05, 0x3C00},     {0x3B01, 0x7C00},     {0x0B06, 0xFF},
        {0x0C01, 0xFF0000}, {0x0D05, 0x80000100}, {0x0E01, 0x3FF},      {0x0F05, 0x3C0},
        {0x1201, 0xFFFF},   {0x1205, 0x3C00},     {0x1405, 0x3F800000}, {0x1501, 0xFFFF},
        {0x1505, 0x3C00},   {0x1705, 0x3F800000}, {0x1805, 0x3F800000}, {0x1905, 0x3F800000},
    };
    for (size_t i = 0; i < COUNT_OF(red); i++) {
        put32(bntx, BRTI + 0x1C, red[i][0]);
        put32(bntx, DATA, red[i][1]);
        assert_int_equal(pixel_at(0, 0) & 0xFFFFFF, 0xFF);
    }
    static const uint32_t blocks[][2] = {
        {0x1A01, TWZ_FORMAT_BC1},         {0x1B06, TWZ_FORMAT_BC2}, {0x1C01, TWZ_FORMAT_BC3},
        {0x1D02, TWZ_FORMAT_BC4_SNORM},   {0x1E01, TWZ_FORMAT_BC5}, {0x1F0A, TWZ_FORMAT_BC6H},
        {0x1F05, TWZ_FORMAT_BC6H_SIGNED}, {0x2006, TWZ_FORMAT_BC7}, {0x2D01, TWZ_FORMAT_ASTC_4X4},
        {0x3A06, TWZ_FORMAT_ASTC_12X12},
    };
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        twz_texture texture;
        SUCCEED(read_with(&texture, BRTI + 0x1C, blocks[i][0], &error));
        assert_int_equal(texture.format, blocks[i][1]);
        assert_int_equal(texture.srgb, (blocks[i][0] & 0xFF) == 6);
    }
}

static void test_faults_are_named(void **state)
{
    (void)state;
    static const struct {
        uint32_t at, value;
        twz_status status;
        const char *words;
    } rows[] = {
        {0x0C, 0x400CFFFE, TWZ_ERROR_UNSUPPORTED, "big-endian"},
        {0x20, 0x636E754F, TWZ_ERROR_UNSUPPORTED, "Switch 2"},
        {0x24, 0, TWZ_ERROR_DAMAGED_FILE, "no textures"},
        {0x24, 4000000000, TWZ_ERROR_DAMAGED_FILE, "no room for 4000000000 textures"},
        {0x2C, 1, TWZ_ERROR_DAMAGED_FILE, "8 bytes at offset 4294967568"},
        {POINTERS, 8, TWZ_ERROR_DAMAGED_FILE, "no BRTI block at offset 8"},
        {NAME, 0x69680001, TWZ_ERROR_DAMAGED_FILE, "does not end"},
        {MIP_POINTERS, 0, TWZ_ERROR_DAMAGED_FILE, "in the header"},
        {BRTI + 0x10, 0x203, TWZ_ERROR_UNSUPPORTED, "sparse"},
        {BRTI + 0x10, 0x20201, TWZ_ERROR_UNSUPPORTED, "tile mode 2"},
        {BRTI + 0x18, 4, TWZ_ERROR_UNSUPPORTED, "4 samples"},
        {BRTI + 0x1C, 0x2401, TWZ_ERROR_UNSUPPORTED, "0x2401"},
        {BRTI + 0x34, 6, TWZ_ERROR_DAMAGED_FILE, "not 64"},
        {BRTI + 0x50, 100, TWZ_ERROR_DAMAGED_FILE, "needs 3072 bytes of data, the file has 100"},
        {BRTI + 0x58, 0x900, TWZ_ERROR_DAMAGED_FILE, "for G is 9"},
    };
    twz_texture texture;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        EXPECT(rows[i].status, rows[i].words,
               read_with(&texture, rows[i].at, rows[i].value, &error));
}

static twz_texture dot(const char *name)
{
    static const uint8_t pixel[4];
    return (twz_texture){.surface = {.width = 1, .height = 1},
                         .format = TWZ_FORMAT_RGBA8,
                         .name = name,
                         .data = pixel,
                         .size = sizeof pixel};
}

static void test_a_texture_fails_alone(void **state)
{
    (void)state;
    const twz_texture textures[] = {dot("odd"), dot(NULL), dot("")};
    twz_bytes written = noise_file(TWZ_CONTAINER_BNTX, textures, 3);
    put32(written.data, get32(written.data, 0x198) + 0x1C, 0x2701);
    twz_file *file;
    twz_texture texture;
    SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, written.data, 4096 + 1024 + 3, &error));
    EXPECT(TWZ_ERROR_UNSUPPORTED, "0x2701", twz_file_texture(file, 0, &texture, &error));
    assert_string_equal(texture.name, "odd");
    assert_int_equal(texture.surface.width, 1);
    SUCCEED(twz_file_texture(file, 1, &texture, &error));
    assert_string_equal(texture.name, "file_1");
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "the file has 3", twz_file_texture(file, 2, &texture, &error));
    EXPECT(TWZ_ERROR_RANGE, "no texture 3", twz_file_texture(file, 3, &texture, &error));
    twz_file_close(file);
    twz_bytes_free(&written);
}

static void test_dictionary_example(void **state)
{
    (void)state;
    twz_texture textures[] = {dot("alpha"), dot("beta"), dot("gamma")};
    twz_bytes written = noise_file(TWZ_CONTAINER_BNTX, textures, 3);
    const uint8_t *dictionary = written.data + get32(written.data, 0x38);
    assert_memory_equal(dictionary, "_DIC\3\0\0\0", 8);
    const uint32_t nodes[][3] = {{UINT32_MAX, 1, 0}, {0, 0, 3}, {10, 1, 2}, {8, 2, 3}};
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(get32(dictionary, 8 + 16 * i), nodes[i][0]);
        assert_int_equal(get32(dictionary, 12 + 16 * i), nodes[i][1] | nodes[i][2] << 16);
        assert_string_equal((char *)written.data + get32(dictionary, 16 + 16 * i) + 2,
                            i ? textures[i - 1].name : "");
    }
    twz_bytes_free(&written);
    textures[2].name = "alpha";
    EXPECT(TWZ_ERROR_UNSUPPORTED, "textures 0 and 2",
           twz_write(&written, TWZ_CONTAINER_BNTX, textures, 3, NULL, NULL, &error));
}

/* As a game does it. */
static size_t look_up(const uint8_t *nodes, const char *name)
{
    size_t node = load_le(nodes + 4, 2) & 0xFFFF;
    for (int32_t last = -1; (int32_t)get32(nodes, 16 * node) > last;) {
        last = (int32_t)get32(nodes, 16 * node);
        const size_t back = (size_t)last / 8 + 1;
        const bool set = back <= strlen(name) && (uint8_t)name[strlen(name) - back] >> last % 8 & 1;
        node = load_le(nodes + 16 * node + (set ? 6 : 4), 2) & 0xFFFF;
    }
    return node;
}

static void test_every_name_is_found_in_the_fullest_file(void **state)
{
    (void)state;
    enum {
        MOST = 8140
    };
    static char names[MOST + 1][16];
    twz_texture *textures = calloc(MOST + 1, sizeof *textures);
    for (unsigned i = 0; i <= MOST; i++) {
        snprintf(names[i], sizeof names[i], "%s%u", i % 3 ? "" : "\xC3\xA9", i * 7919 % 10007);
        textures[i] = dot(names[i]);
    }
    twz_bytes written;
    EXPECT(TWZ_ERROR_UNSUPPORTED, "up to 8140 textures",
           twz_write(&written, TWZ_CONTAINER_BNTX, textures, MOST + 1, NULL, NULL, &error));
    SUCCEED(twz_write(&written, TWZ_CONTAINER_BNTX, textures, MOST, NULL, NULL, &error));
    assert_memory_equal(written.data + load_le(written.data + 0x16, 2), "_STR", 4);
    for (size_t i = 0; i < MOST; i++)
        assert_int_equal(look_up(written.data + get32(written.data, 0x38) + 8, names[i]), i + 1);
    twz_bytes_free(&written);
    free(textures);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_stored_block_height_wins_and_is_kept),
        cmocka_unit_test_setup(test_pitch_linear_rows, build_bntx),
        cmocka_unit_test_setup(test_selectors, build_bntx),
        cmocka_unit_test_setup(test_format_codes, build_bntx),
        cmocka_unit_test(test_faults_are_named),
        cmocka_unit_test(test_a_texture_fails_alone),
        cmocka_unit_test(test_dictionary_example),
        cmocka_unit_test(test_every_name_is_found_in_the_fullest_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
