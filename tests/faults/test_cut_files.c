/* A file that is cut short gives an error that says why, or all that the whole file gives. */
#include "../container/files.h"
#include "digest.h"
#include "pictures/pictures.h"

#include <glob.h>

enum {
    MOST_TEXTURES = 32,
    EVERY_LENGTH = 5000, /* files up to this size are cut at every length */
    REFUSED = 0
};

/* A sum for each texture, picture or palette in a file, or REFUSED. */
struct reading {
    size_t count; /* 0 if the file is refused */
    uint64_t sums[MOST_TEXTURES];
    twz_texture textures[MOST_TEXTURES];
};

/* Of every mip and layer, with grey for a palette that lies in another file. */
static uint64_t digest_texture(twz_texture texture)
{
    size_t size = 0;
    SUCCEED(twz_texture_check(&texture, NULL, &size, &error));
    static const uint8_t greys[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    if (!texture.palette.data &&
        (texture.format == TWZ_FORMAT_PAL4 || texture.format == TWZ_FORMAT_PAL8))
        texture.palette = (twz_palette){.format = TWZ_FORMAT_L8, .count = 16, .data = greys};
    uint64_t sum = 1 + size;
    for (uint32_t mip = 0; mip < max_u32(texture.surface.mips, 1); mip++) {
        for (uint32_t layer = 0; layer < max_u32(texture.surface.layers, 1); layer++) {
            const twz_part part = {
                .mip = mip, .layer = layer, .slice = max_u32(texture.surface.depth >> mip, 1) - 1};
            twz_picture picture;
            if (twz_decode(&picture, &texture, &part, NULL, NULL) != TWZ_OK)
                return REFUSED;
            digest_picture(&sum, &picture);
            twz_picture_free(&picture);
        }
    }
    return sum;
}

/* Then it need not be decoded again. */
static bool is_untouched(const twz_texture *texture, const twz_texture *whole, const uint8_t *bytes,
                         size_t size)
{
    const uintptr_t offset = (uintptr_t)texture->data - (uintptr_t)bytes;
    return offset < size && texture->size <= size - offset && !texture->palette.data &&
           !texture->codebook.data &&
           memcmp((const uint8_t *)texture, (const uint8_t *)whole, sizeof *whole) == 0;
}

static void read_textures(struct reading *found, const struct reading *whole, const twz_file *file,
                          const uint8_t *bytes, size_t size)
{
    found->count = twz_file_count(file);
    assert_in_range(found->count, 1, MOST_TEXTURES);
    for (size_t i = 0; i < found->count; i++) {
        twz_texture *texture = &found->textures[i];
        twz_error error = {""};
        if (twz_file_texture(file, i, texture, &error) != TWZ_OK) {
            assert_string_not_equal(error.text, "");
            continue;
        }
        texture->name = NULL;
        found->sums[i] = whole && is_untouched(texture, &whole->textures[i], bytes, size)
                             ? whole->sums[i]
                             : digest_texture(*texture);
    }
}

/* In the command's order: a container, a picture, a palette. */
static struct reading read_any(const uint8_t *bytes, size_t size, const struct reading *whole)
{
    struct reading found = {0};
    twz_error error = {""};
    twz_file *file;
    twz_picture picture;
    twz_palette palette;
    const twz_status status = twz_file_open(&file, TWZ_CONTAINER_NONE, bytes, size, &error);
    if (status == TWZ_OK) {
        read_textures(&found, whole, file, bytes, size);
        twz_file_close(file);
    } else if (status == TWZ_ERROR_UNKNOWN_FILE && picture_recognise(bytes, size)) {
        error = (twz_error){""};
        if (picture_read(&picture, bytes, size, &error)) {
            digest_picture(&found.sums[found.count++], &picture);
            twz_picture_free(&picture);
        }
    } else if (status == TWZ_ERROR_UNKNOWN_FILE &&
               twz_read_palette(&palette, NULL, bytes, size, &error) == TWZ_OK) {
        twz_format_info entry;
        twz_get_format(palette.format, &entry);
        digest_bytes(&found.sums[found.count++], palette.data, palette.count * entry.bits / 8);
    }
    if (!found.count && (!error.text[0] || strchr(error.text, '\n')))
        fail_msg("at %zu bytes, \"%s\" is not one line", size, error.text);
    return found;
}

/* Headers and footers lose a byte at a time. A picture is decoded up to each cut, so has fewer. */
static size_t next_length(size_t length, size_t size, bool is_costly)
{
    const size_t head = is_costly ? 40 : 512;
    const size_t tail = is_costly ? 0 : 256;
    const size_t step = size / (is_costly ? 5 : 200) | 1;
    if (length <= head || size - length < tail || (size <= EVERY_LENGTH && !is_costly))
        return length - 1;
    /* The end of a PNG has its last sums. */
    if (length == size)
        return length - 17;
    return length > head + step ? length - step : head;
}

/* False for a file without a header. It spoils each byte that it cuts off, so that reading one
 * shows. */
static bool check_cuts(const char *name, twz_bytes file, bool is_costly)
{
    const struct reading whole = read_any(file.data, file.size, NULL);
    for (size_t length = file.size; whole.count && length;) {
        for (const size_t next = next_length(length, file.size, is_costly); length > next;)
            file.data[--length] ^= 0x5a;
        const struct reading cut = read_any(file.data, length, &whole);
        bool is_right = !cut.count || cut.count == whole.count;
        for (size_t i = 0; i < cut.count; i++)
            is_right &= cut.sums[i] == REFUSED || cut.sums[i] == whole.sums[i];
        if (!is_right)
            fail_msg("%s: %zu of its %zu bytes read as something else", name, length, file.size);
    }
    return whole.count;
}

static twz_bytes load(const char *path)
{
    static uint8_t bytes[4 << 20];
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    const twz_bytes file = {bytes, fread(bytes, 1, sizeof bytes, stream)};
    fclose(stream);
    assert_in_range(file.size, 1, sizeof bytes - 1);
    return file;
}

static void test_every_file_of_the_corpus(void **state)
{
    (void)state;
    twz_bytes file = corpus_file("payloads.tsv"); /* or a skip */
    twz_bytes_free(&file);
    glob_t paths;
    assert_int_equal(glob(CORPUS_DIR "/*/*.*", 0, NULL, &paths), 0);
    assert_int_equal(glob(CORPUS_DIR "/*/*/*.*", GLOB_APPEND, NULL, &paths), 0);
    glob(CORPUS_DIR "/*/*/*/*.*", GLOB_APPEND, NULL, &paths);
    size_t checked = 0;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        const char *name = paths.gl_pathv[i] + strlen(CORPUS_DIR);
        const char *extension = strrchr(name, '.') + 1;
        if (strstr("bin raw md tsv d h t3s", extension))
            continue;
        file = load(paths.gl_pathv[i]);
        const bool has_header = check_cuts(name, file, strcmp(extension, "png") == 0);
        if (!has_header && strcmp(extension, "pal") != 0)
            fail_msg("%s cannot be read whole", name);
        checked += has_header;
    }
    globfree(&paths);
    assert_true(checked >= 450);
}

static void test_every_container_that_is_written(void **state)
{
    (void)state;
    twz_container_info info;
    for (twz_container kind = 1; twz_get_container(kind, &info) == TWZ_OK; kind++) {
        if (!info.can_write)
            continue;
        const twz_texture texture = {.surface = {.width = 16, .height = 16},
                                     .format =
                                         twz_container_default_format(kind, TWZ_FORMAT_RGB565),
                                     .name = "a"};
        twz_texture pair[] = {texture, texture};
        pair[1].name = "b";
        twz_bytes file = noise_file(kind, pair, info.holds_several ? 2 : 1);
        assert_true(check_cuts(info.name, file, false));
        twz_bytes_free(&file);
    }
}

static bool append(void *context, const void *data, size_t size)
{
    twz_bytes *file = context;
    assert_true(file->size + size <= EVERY_LENGTH);
    memcpy(file->data + file->size, data, size);
    file->size += size;
    return true;
}

static void test_every_picture_that_is_written(void **state)
{
    (void)state;
    uint8_t bytes[EVERY_LENGTH];
    uint8_t pixels[32 * 9 * 4];
    random_fill(&(struct random){1}, pixels, sizeof pixels);
    const twz_picture picture = {.width = 32, .height = 9, .rgba = pixels};
    static const char *const kinds[] = {"png", "jpg", "tga", "bmp"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        twz_bytes file = {bytes, 0};
        assert_true(picture_write(picture_type_of_extension(kinds[i]), &picture, NULL, append,
                                  &file, NULL));
        assert_true(check_cuts(kinds[i], file, false));
    }
}

/* A read of 128 bytes is what stb_image also makes to fill its buffer. */
static void test_pictures_that_are_only_read(void **state)
{
    (void)state;
#define HEADER(text) text, sizeof(text) - 1
    static const struct {
        const char *name, *header;
        size_t header_size, data_size;
    } kinds[] = {
        {"TGA with rows of 128 bytes", HEADER("\0\0\2\0\0\0\0\0\0\0\0\0\40\0\4\0\40\10"), 512},
        {"PGM of 128 bytes after the first 128", HEADER("P5 35 7 255"), 1 + 245},
        {"PSD",
         HEADER("8BPS\0\1\0\0\0\0\0\0\0\3\0\0\0\11\0\0\0\11\0\10\0\3"
                "\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
         243},
        {"GIF", HEADER("GIF89a\2\0\2\0\x80\0\0\1\2\3\4\5\6,\0\0\0\0\2\0\2\0\0\2\3\x44\x02\x05\0;"),
         0},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        uint8_t bytes[1024];
        memset(bytes, ' ', sizeof bytes);
        memcpy(bytes, kinds[i].header, kinds[i].header_size);
        const twz_bytes file = {bytes, kinds[i].header_size + kinds[i].data_size};
        if (!check_cuts(kinds[i].name, file, false))
            fail_msg("the %s cannot be read whole", kinds[i].name);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_file_of_the_corpus),
        cmocka_unit_test(test_every_container_that_is_written),
        cmocka_unit_test(test_every_picture_that_is_written),
        cmocka_unit_test(test_pictures_that_are_only_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
