/* Promises that hold for every container. */
#include "files.h"

static void test_names_and_defaults(void **state)
{
    (void)state;
    twz_container named = TWZ_CONTAINER_NONE;
    assert_int_equal(twz_container_from_name(&named, "NutexB"), TWZ_OK);
    assert_int_equal(twz_container_from_name(&named, "png"), TWZ_ERROR_ARGUMENT);
    assert_int_equal(twz_container_from_name(&named, NULL), TWZ_ERROR_ARGUMENT);
    assert_int_equal(named, TWZ_CONTAINER_NUTEXB);
    static const uint32_t rows[][3] = {
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_NONE, TWZ_FORMAT_RGBA8},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_BC5, TWZ_FORMAT_BC5},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_ABGR8, TWZ_FORMAT_RGBA8},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_PAL8, TWZ_FORMAT_RGBA8},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_GC_CMPR, TWZ_FORMAT_RGBA8},
        {TWZ_CONTAINER_NUTEXB, TWZ_FORMAT_NONE, TWZ_FORMAT_BC7},
        {TWZ_CONTAINER_NUTEXB, TWZ_FORMAT_ASTC_6X6, TWZ_FORMAT_RGBA8},
        {TWZ_CONTAINER_BNTX, TWZ_FORMAT_NONE, TWZ_FORMAT_BC7},
        {TWZ_CONTAINER_ASTC, TWZ_FORMAT_NONE, TWZ_FORMAT_ASTC_4X4},
        {TWZ_CONTAINER_ASTC, TWZ_FORMAT_BC1, TWZ_FORMAT_ASTC_4X4},
        {TWZ_CONTAINER_NONE, TWZ_FORMAT_BC1, TWZ_FORMAT_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_int_equal(
            twz_container_default_format((twz_container)rows[i][0], (twz_format)rows[i][1]),
            rows[i][2]);
}

/* Those of the 3DS take few sizes, or pack their data, and have tests of their own. */
static bool next_container(twz_container *container, twz_container_info *info)
{
    while (twz_get_container(++*container, info) == TWZ_OK)
        if (info->layout != TWZ_LAYOUT_3DS)
            return true;
    return false;
}

static bool is_for_dreamcast(twz_container container)
{
    twz_container_info info;
    return twz_get_container(container, &info) == TWZ_OK && info.layout == TWZ_LAYOUT_DREAMCAST;
}

static twz_texture random_shape(struct random *random, twz_container container, twz_format format)
{
    const bool plain = container == TWZ_CONTAINER_ASTC;
    if (is_for_dreamcast(container)) {
        const uint32_t across = random_between(random, 3, 6);
        const uint32_t down = random_between(random, 0, 1) ? across : random_between(random, 3, 6);
        return (twz_texture){.surface = {.width = 1U << across,
                                         .height = 1U << down,
                                         .depth = 1,
                                         .mips = across == down ? across + 1 : 1,
                                         .layers = 1},
                             .format = format};
    }
    twz_texture texture = {.surface = {.width = random_between(random, 1, 70),
                                       .height = random_between(random, 1, 70),
                                       .depth = 1,
                                       .mips = plain ? 1 : random_between(random, 1, 8),
                                       .layers = 1},
                           .format = format};
    const uint32_t shape = random_between(random, 0, plain ? 1 : 3);
    if (shape == 1)
        texture.surface.depth = random_between(random, 2, 7);
    if (shape == 2 && format != TWZ_FORMAT_LA8) /* DDS has no arrays of it */
        texture.surface.layers = random_between(random, 2, 7);
    if (shape == 3) {
        texture.surface.height = texture.surface.width;
        texture.surface.layers = 6;
        texture.cube = 1;
    }
    return texture;
}

static void check_round_trip(twz_container container, const twz_texture *source, bool can_decode)
{
    twz_bytes written;
    SUCCEED(twz_write(&written, container, source, 1, NULL, NULL, &error));
    assert_int_equal(twz_recognise(written.data, written.size), container);
    const twz_texture read = texture_in(written, 0);
    twz_texture back = {0};
    SUCCEED(twz_convert(&back, &read, NULL, &error));
    assert_int_equal(back.size, source->size);
    assert_memory_equal(back.data, source->data, source->size);
    assert_true(read.cube == source->cube && read.surface.mips == source->surface.mips &&
                read.surface.layers == source->surface.layers &&
                read.surface.depth == source->surface.depth);
    if (can_decode)
        assert_same_picture(&read, source);
    twz_texture_free(&back);
    twz_bytes_free(&written);
}

static void test_a_format_keeps_its_blocks_and_picture_or_is_refused(void **state)
{
    (void)state;
    struct random random = {5};
    twz_container_info info;
    twz_format_info about;
    for (twz_container container = TWZ_CONTAINER_NONE; next_container(&container, &info);) {
        for (twz_format format = 1; twz_get_format(format, &about) == TWZ_OK; format++) {
            for (int turn = 0; turn < 3 && twz_container_holds(container, format); turn++) {
                twz_texture source = random_shape(&random, container, format);
                if (container == TWZ_CONTAINER_DDS && about.bits == 24 && !source.cube)
                    source.surface.layers = 1;
                source = noise(source, format);
                if (about.bits == 4) /* a last mip of 1x1 has half a byte */
                    ((uint8_t *)source.memory)[source.size - 1] &= 15;
                check_round_trip(container, &source, about.can_decode && !about.colours);
                twz_texture_free(&source);
            }
            if (twz_container_holds(container, format))
                continue;
            twz_texture source =
                noise((twz_texture){.surface = {.width = 8, .height = 8}, .format = format}, 0);
            twz_bytes written;
            /* The list of what it holds must reach its end. */
            const char *last = container == TWZ_CONTAINER_NUTEXB ? "bc7" : "astc12x12";
            EXPECT(TWZ_ERROR_UNSUPPORTED, is_for_dreamcast(container) ? "bump" : last,
                   twz_write(&written, container, &source, 1, NULL, NULL, &error));
            twz_texture_free(&source);
        }
    }
}

static void test_any_way_of_storing_is_undone(void **state)
{
    (void)state;
    static const twz_texture ways[] = {
        {.surface.layout = TWZ_LAYOUT_3DS},
        {.surface = {.layout = TWZ_LAYOUT_SWITCH, .block_height_gobs = 32}},
        {.surface.flip = 1},
        {.byte_swap = 32},
        {.row_alignment = 256},
        {.half_alpha = 1},
    };
    static const twz_container containers[] = {TWZ_CONTAINER_DDS, TWZ_CONTAINER_NUTEXB,
                                               TWZ_CONTAINER_BNTX};
    for (size_t i = 0; i < 3 * COUNT_OF(ways); i++) {
        twz_texture source = ways[i / 3];
        source.surface.width = source.surface.height = 32;
        source.format = TWZ_FORMAT_RGBA8;
        source = noise(source, i);
        twz_bytes written;
        SUCCEED(twz_write(&written, containers[i % 3], &source, 1, NULL, NULL, &error));
        const twz_texture read = texture_in(written, 0);
        assert_same_picture(&read, &source);
        twz_bytes_free(&written);
        twz_texture_free(&source);
    }
}

static void test_refusals_say_what_would_do(void **state)
{
    (void)state;
    static const uint8_t zeros[4096];
    static const struct {
        twz_container container;
        twz_format format;
        uint32_t mips, layers, count;
        const char *words;
    } rows[] = {
        {TWZ_CONTAINER_ASTC, TWZ_FORMAT_ASTC_4X4, 2, 1, 1, "holds one mip, and the texture has 2"},
        {TWZ_CONTAINER_ASTC, TWZ_FORMAT_ASTC_4X4, 1, 3, 1, "holds one layer"},
        {TWZ_CONTAINER_ASTC, TWZ_FORMAT_BC1, 1, 1, 1, "bc1; it holds astc4x4 to astc12x12"},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_BC1, 1, 1, 2, "holds one texture, not 2"},
        {TWZ_CONTAINER_DDS, TWZ_FORMAT_BGR8, 1, 2, 1, "no arrays; rgba8 would do"},
        {TWZ_CONTAINER_BNTX, TWZ_FORMAT_BGR8, 1, 1, 2, "texture 0: bntx cannot hold"},
    };
    twz_texture textures[2] = {{.surface = {.width = 8, .height = 8}, .data = zeros, .size = 4096}};
    twz_bytes written;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        textures[0].format = rows[i].format;
        textures[0].surface.mips = rows[i].mips;
        textures[0].surface.layers = rows[i].layers;
        textures[1] = textures[0];
        EXPECT(TWZ_ERROR_UNSUPPORTED, rows[i].words,
               twz_write(&written, rows[i].container, textures, rows[i].count, NULL, NULL, &error));
        assert_null(written.data);
    }
    textures[0].size = 191;
    EXPECT(TWZ_ERROR_SHORT_SOURCE, "192",
           twz_write(&written, TWZ_CONTAINER_DDS, textures, 1, NULL, NULL, &error));
    assert_int_equal(twz_write(&written, TWZ_CONTAINER_NONE, textures, 1, NULL, NULL, NULL),
                     TWZ_ERROR_ARGUMENT);
    twz_file *file;
    EXPECT(TWZ_ERROR_UNKNOWN_FILE, "4096 bytes",
           twz_file_open(&file, TWZ_CONTAINER_NONE, zeros, sizeof zeros, &error));
    EXPECT(TWZ_ERROR_UNKNOWN_FILE, "signature of bntx",
           twz_file_open(&file, TWZ_CONTAINER_BNTX, zeros, sizeof zeros, &error));
    EXPECT(TWZ_ERROR_UNKNOWN_FILE, "empty",
           twz_file_open(&file, TWZ_CONTAINER_NONE, NULL, 0, &error));
}

static twz_bytes small_file(twz_container container, const twz_container_info *info)
{
    const uint32_t side = is_for_dreamcast(container) ? 8 : 12;
    const twz_texture texture = {
        .surface = {.width = side, .height = side, .mips = side == 8 ? 4 : 1 + info->holds_mips},
        .format = twz_container_default_format(container, TWZ_FORMAT_BGRA8),
        .srgb = 1};
    const twz_texture textures[] = {texture, texture, texture};
    return noise_file(container, textures, info->holds_several ? 3 : 1);
}

static void test_replace_changes_only_its_texture(void **state)
{
    (void)state;
    twz_container_info info;
    for (twz_container container = TWZ_CONTAINER_NONE; next_container(&container, &info);) {
        twz_bytes before = small_file(container, &info);
        const size_t index = info.holds_several;
        const twz_texture old = texture_in(before, index);
        twz_texture fresh = noise(old, 99);
        twz_file *file;
        twz_bytes after;
        SUCCEED(twz_file_open(&file, container, before.data, before.size, &error));
        SUCCEED(
            twz_file_replace(&after, file, index, &(twz_edit){.texture = &fresh}, NULL, &error));
        const size_t start = (size_t)(old.data - before.data);
        assert_int_equal(after.size, before.size);
        assert_memory_equal(after.data, before.data, start);
        assert_memory_equal(after.data + start + old.size, old.data + old.size,
                            before.size - start - old.size);
        const size_t padding = is_for_dreamcast(container) ? 6 : 0;
        assert_memory_equal(after.data + start, old.data, padding);
        assert_memory_equal(after.data + start + padding, fresh.data + padding, 16);
        assert_memory_not_equal(old.data + padding, fresh.data + padding, 16);
        twz_bytes_free(&after);

        const twz_picture wrong = {.width = 2, .height = 2, .rgba = before.data};
        EXPECT(TWZ_ERROR_MISMATCH, "2x2",
               twz_file_replace(&after, file, index, &(twz_edit){.picture = &wrong}, NULL, &error));
        assert_null(after.data);
        twz_file_close(file);
        twz_texture_free(&fresh);
        twz_bytes_free(&before);
    }
}

/* Uses all that opens, and gives the number of sound textures. */
static size_t exercise(twz_container container, const uint8_t *bytes, size_t size)
{
    twz_file *file;
    twz_error error = {""};
    if (twz_file_open(&file, container, bytes, size, &error) != TWZ_OK) {
        assert_true(!file && error.text[0] && !strchr(error.text, '\n'));
        return 0;
    }
    size_t sound = 0;
    for (size_t i = 0; i < twz_file_count(file); i++) {
        twz_texture texture;
        const twz_status status = twz_file_texture(file, i, &texture, NULL);
        assert_true(!texture.name || strlen(texture.name) < size);
        if (status != TWZ_OK)
            continue;
        sound++;
        assert_true(texture.data >= bytes && texture.data + texture.size <= bytes + size);
        twz_bytes result;
        const twz_status copied =
            twz_write(&result, TWZ_CONTAINER_DDS, &texture, 1, NULL, NULL, NULL);
        assert_true(copied == TWZ_OK || copied == TWZ_ERROR_UNSUPPORTED);
        twz_bytes_free(&result);
    }
    twz_file_close(file);
    return sound;
}

static void test_every_prefix_and_suffix(void **state)
{
    (void)state;
    twz_container_info info;
    for (twz_container container = TWZ_CONTAINER_NONE; next_container(&container, &info);) {
        twz_bytes whole = small_file(container, &info);
        const size_t count = exercise(container, whole.data, whole.size);
        const twz_texture last = texture_in(whole, count - 1);
        const size_t needed = container == TWZ_CONTAINER_NUTEXB
                                  ? whole.size
                                  : (size_t)(last.data - whole.data) + last.size;
        struct guarded room = guarded_new(whole.size, true, 0);
        for (size_t size = 0; size <= whole.size; size++) {
            uint8_t *cut = memcpy(room.bytes + whole.size - size, whole.data, size);
            assert_int_equal(exercise(container, cut, size) == count, size >= needed);
        }
        for (size_t size = 0; size < whole.size; size++)
            exercise(TWZ_CONTAINER_NONE, room.bytes + whole.size - size, size);
        guarded_free(&room);
        twz_bytes_free(&whole);
    }
}

static void test_corrupt_files(void **state)
{
    (void)state;
    static const uint32_t extremes[] = {
        0, 1, 2, 6, 0x20, 0xFF, 0x8000, 0xFFFF, 0x10000, 0x7FFFFFFF, 0xFFFFFFF8, UINT32_MAX};
    struct random random = {11};
    twz_container_info info;
    for (twz_container container = TWZ_CONTAINER_NONE; next_container(&container, &info);) {
        twz_bytes whole = small_file(container, &info);
        const size_t start = (size_t)(texture_in(whole, 0).data - whole.data);
        /* The fields lie before the data, or else in a footer. */
        const uint32_t low = (uint32_t)(start ? 0 : whole.size - 112) / 4;
        const uint32_t high = (uint32_t)(start ? start : whole.size) / 4 - 1;
        size_t hurt = 0;
        for (int turn = 0; turn < 3000; turn++) {
            struct guarded copy = guarded_new(whole.size, turn % 2, 0);
            memcpy(copy.bytes, whole.data, whole.size);
            for (uint32_t hits = random_between(&random, 1, 2 + (high - low) / 32); hits--;) {
                const size_t at = 4 * (size_t)random_between(&random, low, high);
                const uint32_t flipped =
                    get32(copy.bytes, at) ^ 1U << random_between(&random, 0, 31);
                put32(copy.bytes, at, turn % 3 ? flipped : RANDOM_PICK(&random, extremes));
            }
            hurt += exercise(container, copy.bytes, whole.size) < (info.holds_several ? 3U : 1U);
            guarded_free(&copy);
        }
        assert_in_range(hurt, 100, 2990); /* both ways out were taken */
        twz_bytes_free(&whole);
    }
}

static void test_replace_spares_headers_that_lie_in_the_data(void **state)
{
    (void)state;
    const twz_texture described = {
        .surface = {.width = 8, .height = 8}, .format = TWZ_FORMAT_RGB565, .name = "name"};
    twz_picture black;
    SUCCEED(twz_picture_new(&black, 8, 8, &error));
    for (int is_bntx = 0; is_bntx < 2; is_bntx++) {
        twz_bytes bytes =
            noise_file(is_bntx ? TWZ_CONTAINER_BNTX : TWZ_CONTAINER_CTPK, &described, 1);
        if (is_bntx) { /* the data starts at the texture's own BRTI block */
            const uint32_t block = get32(bytes.data, get32(bytes.data, 0x28));
            put32(bytes.data, get32(bytes.data, block + 0x70), block);
        } else { /* at its name */
            put32(bytes.data, 8, get32(bytes.data, 32));
        }
        twz_file *file;
        twz_bytes result;
        SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
        EXPECT(TWZ_ERROR_DAMAGED_FILE, "lies over the file's headers or names",
               twz_file_replace(&result, file, 0, &(twz_edit){.picture = &black}, NULL, &error));
        assert_null(result.data);
        twz_file_close(file);
        if (!is_bntx) {
            put32(bytes.data, 8, 63);
            EXPECT(TWZ_ERROR_DAMAGED_FILE, "byte 63, inside the CTPK header",
                   twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
        }
        twz_bytes_free(&bytes);
    }
    twz_picture_free(&black);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_names_and_defaults),
        cmocka_unit_test(test_a_format_keeps_its_blocks_and_picture_or_is_refused),
        cmocka_unit_test(test_any_way_of_storing_is_undone),
        cmocka_unit_test(test_refusals_say_what_would_do),
        cmocka_unit_test(test_replace_changes_only_its_texture),
        cmocka_unit_test(test_every_prefix_and_suffix),
        cmocka_unit_test(test_corrupt_files),
        cmocka_unit_test(test_replace_spares_headers_that_lie_in_the_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
