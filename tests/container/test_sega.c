/* The Dreamcast's containers and palette files, built by hand and as other tools wrote them. */
#include "files.h"

static uint8_t room[1 << 14];

static twz_texture twiddled(uint32_t width, uint32_t height, twz_format format, uint32_t mips)
{
    return (twz_texture){
        .surface = {.layout = TWZ_LAYOUT_DREAMCAST, .width = width, .height = height, .mips = mips},
        .format = format};
}

/* With a length of 0, which nothing may rely on. */
static void put_pvrt(size_t at, uint32_t pixel_format, uint32_t data_format, uint32_t width,
                     uint32_t height)
{
    put_text(room, at, "PVRT");
    put32(room, at + 4, 0);
    put32(room, at + 8, data_format << 8 | pixel_format);
    put32(room, at + 12, height << 16 | width);
}

static int clear_room(void **state)
{
    (void)state;
    memset(room, 0, sizeof room);
    return 0;
}

static void test_every_data_format_has_its_place_and_size(void **state)
{
    (void)state;
    static const struct {
        uint32_t pixel_format, data_format, side;
        twz_format format;
        uint32_t linear, mips, codes, start, end;
    } rows[] = {
        {0, 0x01, 8, TWZ_FORMAT_ARGB1555, 0, 1, 0, 16, 144},
        {1, 0x02, 8, TWZ_FORMAT_RGB565, 0, 4, 0, 12, 188},
        {2, 0x03, 8, TWZ_FORMAT_ARGB4444, 0, 1, 256, 2064, 2080},
        {3, 0x04, 8, TWZ_FORMAT_DC_YUV422, 0, 4, 256, 2064, 2086},
        {9, 0x05, 8, TWZ_FORMAT_PAL4, 0, 1, 0, 16, 48},
        {1, 0x06, 8, TWZ_FORMAT_PAL4, 0, 4, 0, 16, 60},
        {6, 0x07, 8, TWZ_FORMAT_PAL8, 0, 1, 0, 16, 80},
        {0, 0x08, 8, TWZ_FORMAT_PAL8, 0, 4, 0, 16, 104},
        {5, 0x09, 8, TWZ_FORMAT_XRGB1555, 1, 1, 0, 16, 144},
        {1, 0x0B, 32, TWZ_FORMAT_RGB565, 1, 1, 0, 16, 2064},
        {4, 0x0D, 8, TWZ_FORMAT_DC_BUMP, 0, 1, 0, 16, 144},
        {5, 0x0D, 8, TWZ_FORMAT_PAL4, 0, 1, 0, 16, 48},
        {6, 0x0D, 8, TWZ_FORMAT_PAL8, 0, 1, 0, 16, 80},
        {6, 0x0D, 8, TWZ_FORMAT_BGRA8, 0, 1, 0, 16, 272},
        {7, 0x0E, 8, TWZ_FORMAT_ABGR8, 1, 1, 0, 16, 272},
        {7, 0x0F, 8, TWZ_FORMAT_ABGR8, 1, 1, 0, 100, 356},
        {1, 0x10, 16, TWZ_FORMAT_RGB565, 0, 1, 16, 144, 208},
        {1, 0x10, 32, TWZ_FORMAT_RGB565, 0, 1, 32, 272, 528},
        {1, 0x10, 64, TWZ_FORMAT_RGB565, 0, 1, 128, 1040, 2064},
        {1, 0x10, 128, TWZ_FORMAT_RGB565, 0, 1, 256, 2064, 6160},
        {1, 0x11, 32, TWZ_FORMAT_RGB565, 0, 6, 64, 528, 870},
        {1, 0x11, 64, TWZ_FORMAT_RGB565, 0, 7, 256, 2064, 3430},
        {1, 0x12, 8, TWZ_FORMAT_RGB565, 0, 4, 0, 16, 192},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        put_pvrt(0, rows[i].pixel_format, rows[i].data_format, rows[i].side, rows[i].side);
        twz_texture texture = texture_in((twz_bytes){room, rows[i].end}, 0);
        assert_int_equal(texture.format, rows[i].format);
        assert_int_equal(texture.surface.layout == TWZ_LAYOUT_LINEAR, rows[i].linear);
        assert_int_equal(texture.surface.mips, rows[i].mips);
        assert_int_equal(texture.codebook.count, rows[i].codes);
        assert_ptr_equal(texture.data, room + rows[i].start);
        assert_int_equal(texture.size, rows[i].end - rows[i].start);
        EXPECT(TWZ_ERROR_DAMAGED_FILE, "cut short",
               take(&texture, room, rows[i].end - 1, 0, &error));
    }
}

static void test_a_global_index_is_found_whatever_the_length_says(void **state)
{
    static const uint32_t rows[][2] = {{8, 16}, {4, 12}, {0, 16}, {8, 12}, {~0U, 16}, {24, 32}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        clear_room(state);
        put_text(room, 0, "GBIX");
        put32(room, 4, rows[i][0]);
        put32(room, 8, 0xFFFFFFF0);
        put_pvrt(rows[i][1], 1, 0x01, 8, 8);
        const twz_texture texture = texture_in((twz_bytes){room, rows[i][1] + 144}, 0);
        assert_true(texture.has_global_index && texture.global_index == 0xFFFFFFF0);
        assert_ptr_equal(texture.data, room + rows[i][1] + 16);
    }
}

static void test_other_files_named_pvr_are_told_apart(void **state)
{
    static const struct {
        const char *start, *tag;
        size_t at;
        const char *words;
    } rows[] = {
        {"PVR\3", "", 0, "PowerVR SDK (version 3)"},
        {"\3RVP", "", 0, "PowerVR SDK (version 3)"},
        {"4", "PVR!", 44, "PowerVR SDK (version 2)"},
        {"GBIX", "GVRT", 16, "GameCube"},
        {"PVRT", "\x68", 9, "PlayStation 2"},
        {"PVRT", "\x0A", 9, "0x0A is reserved"},
        {"\x90", "PVRT", 4, "run-length"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        clear_room(state);
        put_text(room, 0, rows[i].start);
        put_text(room, rows[i].at, rows[i].tag);
        twz_texture texture;
        EXPECT(TWZ_ERROR_UNSUPPORTED, rows[i].words, take(&texture, room, 200, 0, &error));
    }
}

static void test_a_pvm_is_read_past_wrong_lengths_and_unknown_chunks(void **state)
{
    (void)state;
    static const char long_name[] = "a name that fills its field!";
    static const uint32_t lengths[] = {136, 0, 128, 144, 5000, UINT32_MAX};
    put_text(room, 0, "PVMH");
    put32(room, 8, 2 << 16 | 0x09);
    put_text(room, 14, long_name);
    put32(room, 42, 0x41414141);
    put_text(room, 48, "second");
    put32(room, 76, 7);
    put_text(room, 80, "COMM");
    put32(room, 84, 8);
    put_pvrt(96, 1, 0x01, 8, 8);
    put_text(room, 120, "PVRT"); /* texels, by chance */
    put_pvrt(240, 2, 0x0D, 16, 8);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        put32(room, 4, i ? lengths[i] : 72);
        put32(room, 100, lengths[i]);
        twz_file *file;
        twz_texture texture;
        SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, room, 512, &error));
        SUCCEED(twz_file_texture(file, 0, &texture, &error));
        assert_string_equal(texture.name, long_name);
        assert_ptr_equal(texture.data, room + 112);
        SUCCEED(twz_file_texture(file, 1, &texture, &error));
        assert_string_equal(texture.name, "second");
        assert_true(texture.global_index == 7 && texture.data == room + 256);
        twz_file_close(file);
    }
}

static void test_a_new_pvm_is_aligned_and_holds_its_palettes(void **state)
{
    (void)state;
    static const uint8_t entries[] = {1, 2, 3, 4, 5, 6};
    twz_texture textures[] = {twiddled(8, 8, TWZ_FORMAT_RGB565, 4),
                              twiddled(16, 64, TWZ_FORMAT_PAL4, 1)};
    textures[0].has_global_index = 1;
    textures[0].global_index = 500;
    textures[1].palette = (twz_palette){.format = TWZ_FORMAT_RGB565, .count = 3, .data = entries};
    twz_bytes file = noise_file(TWZ_CONTAINER_PVM, textures, 2);
    assert_int_equal(get32(file.data, 8), 2 << 16 | 0x90F);
    assert_memory_equal(file.data + 50 + 30, "\x01\x05\x42\x00\xF5\x01\x00\x00", 8);
    assert_memory_equal(file.data + 112, "PVRT", 4);
    const twz_texture second = texture_in(file, 1);
    assert_int_equal((second.data - file.data) % 32, 0);
    assert_true(second.palette.count == 3 && second.palette.format == TWZ_FORMAT_RGB565);
    assert_memory_equal(second.palette.data, entries, sizeof entries);
    twz_bytes_free(&file);
}

static void test_codes_move_to_where_each_container_has_them(void **state)
{
    (void)state;
    static const struct {
        twz_container container;
        uint32_t codes, indices, first, size;
    } rows[] = {
        {TWZ_CONTAINER_DT, 32, 56, 253, 96},    {TWZ_CONTAINER_TEX, 16, 2064, 0, 2096},
        {TWZ_CONTAINER_PVR, 16, 144, 0, 160},   {TWZ_CONTAINER_PVM, 64, 192, 0, 208},
        {TWZ_CONTAINER_KMG, 64, 2112, 0, 2128},
    };
    static const uint8_t indices[16] = {9, 10, 11, 9, 11, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 10};
    random_fill(&(struct random){3}, room, 24);
    twz_texture source = twiddled(8, 8, TWZ_FORMAT_ARGB4444, 1);
    source.codebook = (twz_codebook){.count = 3, .first = 9, .data = room};
    source.data = indices;
    source.size = sizeof indices;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        twz_bytes file;
        SUCCEED(twz_write(&file, rows[i].container, &source, 1, NULL, NULL, &error));
        assert_int_equal(file.size, rows[i].size);
        assert_memory_equal(file.data + rows[i].codes, room, 24);
        for (size_t at = 0; at < sizeof indices; at++)
            assert_int_equal(file.data[rows[i].indices + at], indices[at] - 9 + rows[i].first);
        const twz_texture read = texture_in(file, 0);
        assert_same_picture(&read, &source);
        twz_bytes_free(&file);
    }
}

static void test_a_kmg_has_the_header_of_vqenc(void **state)
{
    (void)state;
    const twz_texture texture = twiddled(16, 16, TWZ_FORMAT_ARGB1555, 5);
    twz_bytes file = noise_file(TWZ_CONTAINER_KMG, &texture, 1);
    static const uint32_t words[] = {0x474D4B, 1, 1, 0x605, 16, 16, 688, 0};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        assert_int_equal(get32(file.data, 4 * i), words[i]);
    assert_int_equal(file.size, 64 + 688);
    twz_bytes_free(&file);
}

static void test_refusals_give_the_reason(void **state)
{
    (void)state;
    static const struct {
        twz_container container;
        twz_layout layout;
        twz_format format;
        uint32_t width, height, codes;
        const char *words;
    } rows[] = {
        {TWZ_CONTAINER_PVR, TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_PAL8, 8, 8, 1, "has a palette"},
        {TWZ_CONTAINER_PVM, TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_RGB565, 16, 8, 1, "is not square"},
        {TWZ_CONTAINER_PVR, TWZ_LAYOUT_LINEAR, TWZ_FORMAT_RGB565, 8, 8, 1, "is linear"},
        {TWZ_CONTAINER_KMG, TWZ_LAYOUT_LINEAR, TWZ_FORMAT_RGB565, 8, 8, 1, "is linear"},
        {TWZ_CONTAINER_DT, TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_RGB565, 24, 8, 0, "powers of two"},
        {TWZ_CONTAINER_DT, TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_PAL4, 2048, 8, 0, "not 2048x8"},
        {TWZ_CONTAINER_TEX, TWZ_LAYOUT_LINEAR, TWZ_FORMAT_RGB565, 40, 8, 0, "multiple of 32"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        twz_texture texture = twiddled(rows[i].width, rows[i].height, rows[i].format, 1);
        texture.surface.layout = rows[i].layout;
        texture.codebook.count = rows[i].codes;
        texture.codebook.data = rows[i].codes ? room : NULL;
        texture.data = room;
        texture.size = sizeof room;
        twz_bytes file;
        EXPECT(rows[i].codes ? TWZ_ERROR_UNSUPPORTED : TWZ_ERROR_SIZE, rows[i].words,
               twz_write(&file, rows[i].container, &texture, 1, NULL, NULL, &error));
    }
}

static void test_palette_files(void **state)
{
    (void)state;
    static const uint8_t entries[] = {1, 2, 3, 4, 5, 6, 7, 8};
    static const struct {
        twz_palette_file kind;
        twz_format format;
        const char *bytes;
        size_t size;
    } rows[] = {
        {TWZ_PALETTE_FILE_PAL, TWZ_FORMAT_NONE, "DPAL\2\0\0\0\3\2\1\4\7\6\5\10", 16},
        {TWZ_PALETTE_FILE_PAL, TWZ_FORMAT_ARGB4444, "DPAL\2\0\0\0\x11\0\x22\0\x33\0\x44\0", 16},
        {TWZ_PALETTE_FILE_PVP, TWZ_FORMAT_RGB565, "PVPL\14\0\0\0\1\0\0\0\0\0\2\0\1\2\3\4", 20},
        {TWZ_PALETTE_FILE_PVP, TWZ_FORMAT_RGBA8, "PVPL\20\0\0\0\6\0\0\0\0\0\2\0\3\2\1\4\7\6\5\10",
         24},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        twz_palette palette = {.format = rows[i].format, .count = 2, .data = entries};
        twz_palette_file kind;
        twz_bytes file;
        SUCCEED(twz_write_palette(&file, rows[i].kind, &palette, &error));
        assert_int_equal(file.size, rows[i].size);
        assert_memory_equal(file.data, rows[i].bytes, file.size);
        SUCCEED(twz_read_palette(&palette, &kind, file.data, file.size, &error));
        assert_true(kind == rows[i].kind && palette.count == 2);
        assert_int_equal(palette.format, file.size == 20 ? TWZ_FORMAT_RGB565 : TWZ_FORMAT_BGRA8);
        for (size_t size = 0; size < file.size; size++)
            assert_int_equal(twz_read_palette(&palette, NULL, file.data, size, NULL),
                             size < 4 ? TWZ_ERROR_UNKNOWN_FILE : TWZ_ERROR_DAMAGED_FILE);
        twz_bytes_free(&file);
    }
}

static void test_other_tools_files_are_written_again_to_the_byte(void **state)
{
    (void)state;
    static const char *const names[] = {
        "pvrtex/tall.dt",       "pvrtex/linear.dt",       "pvrtex/stride_yuv.dt",
        "pvrtex/own_mips.dt",   "pvrtex/vq_small.dt",     "pvrtex/vq_stride.dt",
        "pvrtex/pal8_alpha.dt", "pvrtex/pal4_vq_mips.dt", "pvrtex/normal.dt",
        "pvrtex/stride.tex",    "pvrtex/linear16.tex",    "pvrtex/vq_yuv_mips.tex",
        "pvrtex/pal8_mips.tex", "pypvr/tw_gbix.pvr",      "pypvr/vq.pvr",
        "pypvr/svq32.pvr",      "pypvr/rect.pvr",         "pypvr/tw_tall.pvr",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char path[64];
        snprintf(path, sizeof path, "../dreamcast/%s", names[i]);
        twz_bytes theirs = corpus_file(path);
        const twz_texture texture = texture_in(theirs, 0);
        twz_bytes ours;
        SUCCEED(twz_write(&ours, twz_recognise(theirs.data, theirs.size), &texture, 1, NULL, NULL,
                          &error));
        if (ours.size != theirs.size || memcmp(ours.data, theirs.data, ours.size) != 0)
            fail_msg("%s differs", names[i]);
        twz_bytes_free(&ours);
        free(theirs.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_data_format_has_its_place_and_size),
        cmocka_unit_test(test_a_global_index_is_found_whatever_the_length_says),
        cmocka_unit_test(test_other_files_named_pvr_are_told_apart),
        cmocka_unit_test_setup(test_a_pvm_is_read_past_wrong_lengths_and_unknown_chunks,
                               clear_room),
        cmocka_unit_test(test_a_new_pvm_is_aligned_and_holds_its_palettes),
        cmocka_unit_test(test_codes_move_to_where_each_container_has_them),
        cmocka_unit_test(test_a_kmg_has_the_header_of_vqenc),
        cmocka_unit_test(test_refusals_give_the_reason),
        cmocka_unit_test(test_palette_files),
        cmocka_unit_test(test_other_tools_files_are_written_again_to_the_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
