/* DDS headers built field by field, with the numbers that Direct3D gives them. */
#include "files.h"

#define DX10 0x30315844

struct dds {
    uint32_t flags, depth, mips, pixel_flags, fourcc, bits, masks[4], caps2;
    uint32_t dxgi, dimension, dx10_flags, array_size, alpha_mode;
    bool square;
    size_t data_size; /* default: enough for any one picture */
};

static uint8_t bytes[148 + 8192];

/* Reads a file of 8x4 pixels, or of 4x4. */
static twz_status read_dds(twz_texture *texture, struct dds dds, twz_error *error)
{
    memset(bytes, 0, sizeof bytes);
    const uint32_t start[] = {0x20534444,         124,   0x1007 | dds.flags, 4,
                              dds.square ? 4 : 8, 12345, dds.depth,          dds.mips};
    const uint32_t pixel[] = {32, dds.dxgi ? 4 : dds.pixel_flags, dds.dxgi ? DX10 : dds.fourcc,
                              dds.bits};
    const uint32_t dx10[] = {dds.dxgi, dds.dimension, dds.dx10_flags, dds.array_size,
                             dds.alpha_mode};
    for (size_t i = 0; i < 8; i++)
        put32(bytes, 4 * i, start[i]);
    for (size_t i = 0; i < 4; i++) {
        put32(bytes, 76 + 4 * i, pixel[i]);
        put32(bytes, 92 + 4 * i, dds.masks[i]);
    }
    put32(bytes, 112, dds.caps2);
    for (size_t i = 0; i < 5; i++)
        put32(bytes, 128 + 4 * i, dx10[i]);
    return take(texture, bytes, (dds.dxgi ? 148U : 128U) + (dds.data_size ? dds.data_size : 512), 0,
                error);
}

static twz_texture dds_texture(struct dds dds)
{
    twz_texture texture;
    SUCCEED(read_dds(&texture, dds, &error));
    assert_true(texture.surface.width == (dds.square ? 4 : 8) && texture.surface.height == 4);
    assert_ptr_equal(texture.data, bytes + (dds.dxgi ? 148 : 128));
    return texture;
}

static struct dds with_fourcc(const char *letters)
{
    return (struct dds){.pixel_flags = 4, .fourcc = get32((const uint8_t *)letters, 0)};
}

static twz_format named(const char *name)
{
    twz_format format;
    if (twz_format_from_name(&format, name, TWZ_LAYOUT_LINEAR) != TWZ_OK)
        fail_msg("no format is called %s", name);
    return format;
}

static void test_dxgi_codes(void **state)
{
    (void)state;
    static const struct {
        uint32_t plain, srgb, typeless;
        twz_format format;
    } rows[] = {
        {71, 72, 70, TWZ_FORMAT_BC1},
        {74, 75, 73, TWZ_FORMAT_BC2},
        {77, 78, 76, TWZ_FORMAT_BC3},
        {80, 0, 79, TWZ_FORMAT_BC4},
        {81, 0, 0, TWZ_FORMAT_BC4_SNORM},
        {83, 0, 82, TWZ_FORMAT_BC5},
        {84, 0, 0, TWZ_FORMAT_BC5_SNORM},
        {95, 0, 94, TWZ_FORMAT_BC6H},
        {96, 0, 0, TWZ_FORMAT_BC6H_SIGNED},
        {98, 99, 97, TWZ_FORMAT_BC7},
        {28, 29, 27, TWZ_FORMAT_RGBA8},
        {31, 0, 0, TWZ_FORMAT_RGBA8_SNORM},
        {87, 91, 90, TWZ_FORMAT_BGRA8},
        {88, 93, 92, TWZ_FORMAT_BGRX8},
        {61, 0, 60, TWZ_FORMAT_R8},
        {63, 0, 0, TWZ_FORMAT_R8_SNORM},
        {49, 0, 48, TWZ_FORMAT_RG8},
        {51, 0, 0, TWZ_FORMAT_RG8_SNORM},
        {65, 0, 0, TWZ_FORMAT_A8},
        {85, 0, 0, TWZ_FORMAT_RGB565},
        {86, 0, 0, TWZ_FORMAT_ARGB1555},
        {115, 0, 0, TWZ_FORMAT_ARGB4444},
        {24, 0, 23, TWZ_FORMAT_ABGR2101010},
        {26, 0, 0, TWZ_FORMAT_BGR101111F},
        {67, 0, 0, TWZ_FORMAT_EBGR5999F},
        {56, 0, 0, TWZ_FORMAT_R16},
        {35, 0, 0, TWZ_FORMAT_RG16},
        {11, 0, 0, TWZ_FORMAT_RGBA16},
        {54, 0, 0, TWZ_FORMAT_R16F},
        {34, 0, 0, TWZ_FORMAT_RG16F},
        {10, 0, 0, TWZ_FORMAT_RGBA16F},
        {41, 0, 0, TWZ_FORMAT_R32F},
        {16, 0, 0, TWZ_FORMAT_RG32F},
        {6, 0, 0, TWZ_FORMAT_RGB32F},
        {2, 0, 0, TWZ_FORMAT_RGBA32F},
        {134, 135, 133, TWZ_FORMAT_ASTC_4X4},
        {154, 155, 153, TWZ_FORMAT_ASTC_8X5},
        {186, 187, 185, TWZ_FORMAT_ASTC_12X12},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const uint32_t codes[] = {rows[i].plain, rows[i].srgb, rows[i].typeless};
        for (size_t kind = 0; kind < 3; kind++) {
            if (!codes[kind])
                continue;
            twz_texture texture = dds_texture((struct dds){.dxgi = codes[kind]});
            assert_int_equal(texture.format, rows[i].format);
            assert_int_equal(texture.srgb, kind == 1);
            texture.surface.layers = 2; /* which only DX10 can say */
            twz_bytes written = noise_file(TWZ_CONTAINER_DDS, &texture, 1);
            assert_int_equal(get32(written.data, 128), codes[kind % 2]);
            twz_bytes_free(&written);
        }
    }
}

static void test_fourcc_codes(void **state)
{
    (void)state;
    static const struct {
        char letters[5];
        const char *format;
    } rows[] = {
        {"DXT1", "bc1"},    {"DXT2", "bc2"},  {"DXT3", "bc2"},  {"DXT4", "bc3"},
        {"DXT5", "bc3"},    {"ATI1", "bc4"},  {"BC4U", "bc4"},  {"ATI2", "bc5"},
        {"BC5U", "bc5"},    {{36}, "rgba16"}, {{111}, "r16f"},  {{112}, "rg16f"},
        {{113}, "rgba16f"}, {{114}, "r32f"},  {{115}, "rg32f"}, {{116}, "rgba32f"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const twz_texture texture = dds_texture(with_fourcc(rows[i].letters));
        assert_int_equal(texture.format, named(rows[i].format));
        assert_int_equal(texture.premultiplied, i == 1 || i == 3);
        twz_bytes written = noise_file(TWZ_CONTAINER_DDS, &texture, 1);
        assert_memory_equal(written.data + 84, rows[i - (rows[i].letters[3] == 'U')].letters, 4);
        twz_bytes_free(&written);
    }
    assert_int_equal(dds_texture(with_fourcc("BC4S")).format, TWZ_FORMAT_BC4_SNORM);
    assert_int_equal(dds_texture(with_fourcc("BC5S")).format, TWZ_FORMAT_BC5_SNORM);
}

/* A pixel that is one of the masks must show that channel alone. */
static void test_masks_mean_what_they_say(void **state)
{
    (void)state;
    static const uint32_t rows[][6] = {
        {0x41, 32, 0xFF, 0xFF00, 0xFF0000, 0xFF000000},
        {0x41, 32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000},
        {0x41, 32, 0xFF00, 0xFF0000, 0xFF000000, 0xFF},
        {0x41, 32, 0xFF000000, 0xFF0000, 0xFF00, 0xFF},
        {0x40, 32, 0xFF, 0xFF00, 0xFF0000},
        {0x40, 32, 0xFF0000, 0xFF00, 0xFF},
        {0x40, 24, 0xFF, 0xFF00, 0xFF0000},
        {0x40, 24, 0xFF0000, 0xFF00, 0xFF},
        {0x40, 32, 0xFFFF, 0xFFFF0000},
        {0x40, 16, 0xFF, 0xFF00},
        {0x41, 32, 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000},
        {0x40, 16, 0xF800, 0x7E0, 0x1F},
        {0x40, 16, 0x1F, 0x7E0, 0xF800},
        {0x41, 16, 0x7C00, 0x3E0, 0x1F, 0x8000},
        {0x40, 16, 0x7C00, 0x3E0, 0x1F},
        {0x41, 16, 0x1F, 0x3E0, 0x7C00, 0x8000},
        {0x41, 16, 0xF800, 0x7C0, 0x3E, 0x1},
        {0x41, 16, 0x3E, 0x7C0, 0xF800, 0x1},
        {0x41, 16, 0xF00, 0xF0, 0xF, 0xF000},
        {0x41, 16, 0xF, 0xF0, 0xF00, 0xF000},
        {0x41, 16, 0xF000, 0xF00, 0xF0, 0xF},
        {0x41, 16, 0xF0, 0xF00, 0xF000, 0xF},
        {0x20000, 8, 0xFF},
        {0x20000, 16, 0xFFFF},
        {0x20001, 16, 0xFF, 0, 0, 0xFF00},
        {0x20001, 16, 0xFF00, 0, 0, 0xFF},
        {0x20001, 8, 0xF, 0, 0, 0xF0},
        {0x20001, 8, 0xF0, 0, 0, 0xF},
        {0x2, 8, 0, 0, 0, 0xFF},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const uint32_t *masks = rows[i] + 2;
        const twz_texture texture =
            dds_texture((struct dds){.pixel_flags = rows[i][0],
                                     .bits = rows[i][1],
                                     .masks = {masks[0], masks[1], masks[2], masks[3]}});
        const uint32_t shown[] = {rows[i][0] & 0x20000 ? 0xFFFFFF : 0xFF, 0xFF00, 0xFF0000,
                                  0xFF000000};
        for (unsigned channel = 0; channel < 4; channel++) {
            put32(bytes, 128, masks[channel]);
            twz_picture picture;
            SUCCEED(twz_decode(&picture, &texture, NULL, NULL, &error));
            assert_int_equal(get32(picture.rgba, 0),
                             (masks[channel] ? shown[channel] : 0) | (masks[3] ? 0 : shown[3]));
            twz_picture_free(&picture);
        }
    }
}

static void test_loosely_written_pixel_formats(void **state)
{
    (void)state;
    static const struct {
        uint32_t flags, bits, masks[4];
        twz_format format;
    } rows[] = {
        {0x20000, 8, {0xFF, 0xFF, 0xFF, 0}, TWZ_FORMAT_L8},
        {0x20000, 8, {0xFF0000, 0xFF00, 0xFF, 0}, TWZ_FORMAT_L8},
        {0x20000, 8, {0xFF000000, 0xFF000000, 0xFF000000, 0}, TWZ_FORMAT_L8},
        {0x40, 8, {0xFF, 0, 0, 0}, TWZ_FORMAT_L8},
        {0x20001, 8, {0xFF, 0, 0, 0xFF00}, TWZ_FORMAT_LA8},
        {0x20001, 16, {0xFF, 0xFF, 0xFF, 0xFF000000}, TWZ_FORMAT_LA8},
        {0x20001, 16, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}, TWZ_FORMAT_LA8},
        {0x40, 32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}, TWZ_FORMAT_BGRX8},
        {0x41, 24, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}, TWZ_FORMAT_BGR8},
        {0x41, 32, {0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000}, TWZ_FORMAT_ABGR2101010},
        {0x2, 8, {0xFF, 0xFF, 0xFF, 0xFF}, TWZ_FORMAT_A8},
        {0x80000, 16, {0xFF, 0xFF00, 0, 0}, TWZ_FORMAT_RG8_SNORM},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct dds dds = {.pixel_flags = rows[i].flags, .bits = rows[i].bits};
        memcpy(dds.masks, rows[i].masks, sizeof dds.masks);
        assert_int_equal(dds_texture(dds).format, rows[i].format);
    }
    struct dds unflagged = with_fourcc("DXT5");
    unflagged.pixel_flags = 0;
    assert_int_equal(dds_texture(unflagged).format, TWZ_FORMAT_BC3);
}

static void test_shapes(void **state)
{
    (void)state;
    /* A picture is 16 bytes, and the next mip of BC1 8. */
    enum {
        DXT1 = 0x31545844
    };
    static const struct {
        struct dds dds;
        uint32_t depth, mips, layers, cube;
    } rows[] = {
        {{.dxgi = 71, .array_size = 0, .depth = 9}, 1, 1, 1, 0},
        {{.dxgi = 71, .array_size = 6}, 1, 1, 6, 0},
        {{.dxgi = 77, .square = true, .array_size = 1, .dx10_flags = 4}, 1, 1, 6, 1},
        {{.dxgi = 77, .square = true, .array_size = 1, .caps2 = 0xFE00}, 1, 1, 6, 1},
        {{.dxgi = 77, .square = true, .array_size = 6, .dx10_flags = 4, .data_size = 96},
         1,
         1,
         6,
         1},
        {{.dxgi = 77, .square = true, .array_size = 6, .dx10_flags = 4, .data_size = 576},
         1,
         1,
         36,
         1},
        {{.dxgi = 71, .dimension = 4, .depth = 3}, 3, 1, 1, 0},
        {{.fourcc = DXT1, .square = true, .caps2 = 0xFE00}, 1, 1, 6, 1},
        {{.fourcc = DXT1, .caps2 = 0xFE00}, 1, 1, 6, 0},
        {{.fourcc = DXT1, .caps2 = 0x0E00}, 1, 1, 2, 0},
        {{.fourcc = DXT1, .caps2 = 0x200000, .depth = 5}, 5, 1, 1, 0},
        {{.fourcc = DXT1, .depth = 5}, 1, 1, 1, 0},
        {{.fourcc = DXT1, .flags = 0x20000, .mips = 0}, 1, 1, 1, 0},
        {{.fourcc = DXT1, .flags = 0x20000, .mips = 6}, 1, 6, 1, 0},
        {{.fourcc = DXT1, .mips = 2, .data_size = 24}, 1, 2, 1, 0},
        {{.fourcc = DXT1, .mips = 2, .data_size = 16}, 1, 1, 1, 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const twz_texture texture = dds_texture(rows[i].dds);
        if (texture.surface.depth != rows[i].depth || texture.surface.mips != rows[i].mips ||
            texture.surface.layers != rows[i].layers || texture.cube != rows[i].cube)
            fail_msg("row %u", (unsigned)i);
    }
    assert_true(dds_texture((struct dds){.dxgi = 28, .alpha_mode = 2}).premultiplied);
    assert_false(dds_texture((struct dds){.dxgi = 28, .alpha_mode = 3}).premultiplied);
}

static void test_faults_are_named(void **state)
{
    (void)state;
    twz_texture texture;
    EXPECT(TWZ_ERROR_UNSUPPORTED, "DXGI format 103",
           read_dds(&texture, (struct dds){.dxgi = 103}, &error));
    assert_int_equal(texture.surface.width, 8);
    EXPECT(TWZ_ERROR_UNSUPPORTED, "'UY.Y'", read_dds(&texture, with_fourcc("UY\nY"), &error));
    const struct dds rgb332 = {.pixel_flags = 0x40, .bits = 8, .masks = {0xE0, 0x1C, 3}};
    EXPECT(TWZ_ERROR_UNSUPPORTED, "8 bits and the masks R 0xE0",
           read_dds(&texture, rgb332, &error));
    const struct dds no_mip = {.dxgi = 71, .flags = 0x20000, .mips = 2, .data_size = 16};
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "needs 24 bytes of data, the file has 16",
           read_dds(&texture, no_mip, &error));
    const struct dds half_the_cubes = {
        .dxgi = 77, .square = true, .array_size = 6, .dx10_flags = 4, .data_size = 288};
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "36 layers", read_dds(&texture, half_the_cubes, &error));
    const struct dds wraps_round = {.dxgi = 71, .array_size = 0x80000001, .dx10_flags = 4};
    EXPECT(TWZ_ERROR_LIMIT, "2048", read_dds(&texture, wraps_round, &error));
}

static void test_written_headers(void **state)
{
    (void)state;
    static const struct {
        twz_texture texture;
        uint32_t words[37];
        size_t size;
    } rows[] = {
        {{.surface = {.width = 5, .height = 3}, .format = TWZ_FORMAT_RGBA8},
         {0x20534444, 124, 0x100F, 3, 5, 20, 1, 1, [19] = 32, 0x41, 0, 32, 0xFF, 0xFF00, 0xFF0000,
          0xFF000000, 0x1000},
         128 + 60},
        {{.surface = {.width = 8, .height = 8, .mips = 2, .layers = 6},
          .format = TWZ_FORMAT_BC1,
          .cube = 1},
         {0x20534444, 124, 0xA1007, 8, 8, 32, 1, 2, [19] = 32, 4, 0x31545844, [27] = 0x401008,
          0xFE00},
         128 + 240},
        {{.surface = {.width = 4, .height = 4, .layers = 12}, .format = TWZ_FORMAT_BC1, .cube = 1},
         {0x20534444, 124, 0x81007, 4, 4, 8, 1, 1, [19] = 32, 4, DX10, [27] = 0x1008,
          0xFE00, [32] = 71, 3, 4, 2, 0},
         148 + 96},
        {{.surface = {.width = 9, .height = 4, .depth = 2},
          .format = TWZ_FORMAT_BC7,
          .srgb = 1,
          .premultiplied = 1},
         {0x20534444, 124, 0x881007, 4, 9, 48, 2, 1, [19] = 32, 4, DX10, [27] = 0x1008,
          0x200000, [32] = 99, 4, 0, 1, 2},
         148 + 96},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        twz_bytes written = noise_file(TWZ_CONTAINER_DDS, &rows[i].texture, 1);
        assert_int_equal(written.size, rows[i].size);
        for (size_t word = 0; word < (rows[i].words[32] ? 37U : 32U); word++)
            assert_int_equal(get32(written.data, 4 * word), rows[i].words[word]);
        twz_bytes_free(&written);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_dxgi_codes),
        cmocka_unit_test(test_fourcc_codes),
        cmocka_unit_test(test_masks_mean_what_they_say),
        cmocka_unit_test(test_loosely_written_pixel_formats),
        cmocka_unit_test(test_shapes),
        cmocka_unit_test(test_faults_are_named),
        cmocka_unit_test(test_written_headers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
