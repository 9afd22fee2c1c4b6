/* The .t3x container, by hand and against the files of tex3ds. */
#include "files.h"

static const twz_texture plain = {.surface = {.layout = TWZ_LAYOUT_3DS, .width = 32, .height = 16},
                                  .format = TWZ_FORMAT_RGB565,
                                  .compression = TWZ_COMPRESSION_NONE};

static const twz_sprite sprites[] = {
    {.x = 1, .y = 2, .width = 3, .height = 4},
    {.x = 8, .y = 4, .width = 5, .height = 20, .turn = TWZ_TURN_ANTICLOCKWISE}};

static twz_file *open_t3x(twz_bytes bytes, twz_texture *texture)
{
    twz_file *file;
    SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
    assert_int_equal(twz_file_container(file), TWZ_CONTAINER_T3X);
    SUCCEED(twz_file_texture(file, 0, texture, &error));
    return file;
}

/* `fields` are those of all its sub-images. */
static void check_header(const twz_texture *described, const char *header, const uint16_t *fields)
{
    twz_bytes bytes = noise_file(TWZ_CONTAINER_T3X, described, 1);
    assert_memory_equal(bytes.data, header, 5);
    const size_t count = bytes.data[0];
    for (size_t i = 0; i < 6 * count; i++)
        assert_int_equal(load_le(bytes.data + 5 + 2 * i, 2), fields[i]);
    twz_texture source = noise(*described, 0);
    assert_int_equal(get32(bytes.data, 5 + 12 * count), source.size << 8);
    assert_memory_equal(bytes.data + 9 + 12 * count, source.data, source.size);

    twz_texture read;
    twz_file *file = open_t3x(bytes, &read);
    assert_true(read.sprite_count == count && read.cube == source.cube && !read.crop.width);
    assert_int_equal(read.size, source.size);
    if (source.sprite_count)
        assert_memory_equal(read.sprites, source.sprites, count * sizeof(twz_sprite));
    twz_file_close(file);
    twz_texture_free(&source);
    twz_bytes_free(&bytes);
}

static void test_headers(void **state)
{
    (void)state;
    static const uint16_t whole[] = {32, 16, 0, 1024, 1024, 0};
    static const uint16_t parts[] = {3, 4, 32, 896, 128, 640, 5, 20, 448, 256, 768, 896};
    twz_texture texture = plain;
    check_header(&texture, "\x01\x00\x0A\x03\x00", whole);
    texture.crop = sprites[0];
    check_header(&texture, "\x01\x00\x0A\x03\x00", parts);
    texture = plain;
    texture.sprites = sprites;
    texture.sprite_count = 2;
    check_header(&texture, "\x02\x00\x0A\x03\x00", parts);
    texture = plain;
    texture.surface.width = 16;
    texture.surface.mips = 2;
    texture.surface.layers = 6;
    texture.cube = 1;
    texture.format = TWZ_FORMAT_A4;
    check_header(&texture, "\x00\x00\x49\x0B\x01", whole);
}

static void check_refusal(twz_texture texture, twz_status status, const char *words)
{
    texture = noise(texture, 0);
    twz_bytes bytes;
    EXPECT(status, words, twz_write(&bytes, TWZ_CONTAINER_T3X, &texture, 1, NULL, NULL, &error));
    twz_texture_free(&texture);
}

static void test_what_it_cannot_hold(void **state)
{
    (void)state;
    static const uint32_t widths[] = {4, 21, 24, 2048};
    twz_texture texture = plain;
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        texture.surface.width = widths[i];
        check_refusal(texture, TWZ_ERROR_SIZE, "powers of two from 8 to 1024");
    }
    texture = plain;
    texture.surface.layers = 2;
    check_refusal(texture, TWZ_ERROR_UNSUPPORTED, "one layer or one cube map");
    texture = plain;
    texture.sprites = &(twz_sprite){.width = 2, .height = 3, .turn = TWZ_TURN_CLOCKWISE};
    texture.sprite_count = 1;
    check_refusal(texture, TWZ_ERROR_UNSUPPORTED, "anticlockwise");
    texture = plain;
    texture.format = TWZ_FORMAT_BC1;
    texture.surface.layout = TWZ_LAYOUT_LINEAR;
    check_refusal(texture, TWZ_ERROR_UNSUPPORTED, "t3x cannot hold bc1");
}

static void test_replace_keeps_the_header_and_the_compression(void **state)
{
    (void)state;
    for (twz_compression kind = TWZ_COMPRESSION_NONE; kind <= TWZ_COMPRESSION_RLE; kind++) {
        twz_texture described = plain;
        described.compression = kind;
        described.sprites = sprites;
        described.sprite_count = 2;
        twz_bytes before = noise_file(TWZ_CONTAINER_T3X, &described, 1);
        before.data[9]++; /* an edge between two texels, which writing would never give */
        twz_texture read;
        twz_file *file = open_t3x(before, &read);
        twz_texture fresh = noise(plain, 9);
        twz_bytes after;
        SUCCEED(twz_file_replace(&after, file, 0, &(twz_edit){.texture = &fresh}, NULL, &error));
        twz_file_close(file);
        assert_memory_equal(after.data, before.data, 5 + 24 + 4);
        file = open_t3x(after, &read);
        assert_int_equal(read.compression, kind);
        assert_memory_equal(read.data, fresh.data, fresh.size);
        twz_file_close(file);
        twz_texture_free(&fresh);
        twz_bytes_free(&after);
        twz_bytes_free(&before);
    }
}

static void test_damaged_files(void **state)
{
    (void)state;
    twz_bytes bytes = noise_file(TWZ_CONTAINER_T3X, &plain, 1);
    struct guarded room = guarded_new(bytes.size, true, 0);
    twz_file *file;
    for (size_t size = 1; size < bytes.size; size++) {
        const uint8_t *cut = memcpy(room.bytes + bytes.size - size, bytes.data, size);
        EXPECT(size < 21 ? TWZ_ERROR_UNKNOWN_FILE : TWZ_ERROR_DAMAGED_FILE, "cut short",
               twz_file_open(&file, TWZ_CONTAINER_T3X, cut, size, &error));
    }
    size_t opened = 0;
    for (size_t turn = 0; turn < 21 * 256; turn++) {
        memcpy(room.bytes, bytes.data, bytes.size);
        room.bytes[turn / 256] = (uint8_t)turn;
        twz_texture texture;
        if (twz_file_open(&file, TWZ_CONTAINER_T3X, room.bytes, bytes.size, NULL) != TWZ_OK)
            continue;
        opened++;
        SUCCEED(twz_file_texture(file, 0, &texture, &error));
        SUCCEED(twz_texture_check(&texture, NULL, NULL, &error));
        twz_file_close(file);
    }
    assert_in_range(opened, 21, 12 * 256);
    guarded_free(&room);

    bytes.data[5] = 33;
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "sub-image 0, 33x16 at 0,0",
           twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
    bytes.data[3] = 10; /* L4, which needs a quarter of this data */
    assert_int_equal(twz_recognise(bytes.data, bytes.size), TWZ_CONTAINER_NONE);
    bytes.data[19] /= 2;
    EXPECT(TWZ_ERROR_DAMAGED_FILE, "before 2.1.1",
           twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
    twz_bytes_free(&bytes);
}

static void check_file_of_tex3ds(const char *name)
{
    char path[1024];
    snprintf(path, sizeof path, "%s/3ds/%s", CORPUS_DIR, name);
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    twz_bytes theirs = {malloc(1 << 20), 0};
    theirs.size = fread(theirs.data, 1, 1 << 20, stream);
    fclose(stream);
    twz_texture texture;
    twz_file *file = open_t3x(theirs, &texture);

    /* Huffman trees are not unique, and a better parse gains enough on the game's large atlas. */
    const bool may_differ =
        texture.compression == TWZ_COMPRESSION_HUFFMAN || strstr(name, "published/");
    twz_bytes ours;
    SUCCEED(twz_write(&ours, TWZ_CONTAINER_T3X, &texture, 1, NULL, NULL, &error));
    if (ours.size > theirs.size ||
        memcmp(ours.data, theirs.data, may_differ ? 9 + 12 * texture.sprite_count : ours.size) != 0)
        fail_msg("%s is written differently", name);
    twz_texture again;
    twz_file *copy = open_t3x(ours, &again);
    assert_memory_equal(again.data, texture.data, texture.size);
    twz_file_close(copy);
    twz_bytes_free(&ours);

    twz_picture picture;
    SUCCEED(twz_decode(&picture, &texture, NULL, NULL, &error));
    SUCCEED(twz_file_replace(&ours, file, 0, &(twz_edit){.picture = &picture}, NULL, &error));
    assert_int_equal(ours.size, theirs.size);
    assert_memory_equal(ours.data, theirs.data, theirs.size);
    twz_picture_free(&picture);
    twz_bytes_free(&ours);
    twz_file_close(file);
    twz_bytes_free(&theirs);
}

static void test_the_files_of_tex3ds(void **state)
{
    (void)state;
    FILE *manifest = fopen(CORPUS_DIR "/3ds/manifest.tsv", "r");
    if (!manifest) {
        print_message("skipped: there is no corpus at %s\n", CORPUS_DIR);
        skip();
        return;
    }
    size_t count = 0;
    for (char line[512]; fgets(line, sizeof line, manifest);) {
        line[strcspn(line, "\t")] = 0;
        if (strstr(line, ".t3x")) {
            check_file_of_tex3ds(line);
            count++;
        }
    }
    fclose(manifest);
    assert_true(count >= 47);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_headers),
        cmocka_unit_test(test_what_it_cannot_hold),
        cmocka_unit_test(test_replace_keeps_the_header_and_the_compression),
        cmocka_unit_test(test_damaged_files),
        cmocka_unit_test(test_the_files_of_tex3ds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
