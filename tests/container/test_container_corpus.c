/* Files that other programs wrote. */
#include "files.h"

struct row {
    char file[64], texture[64], size[32], format[16], mips[8], layers[8], bytes[16], crc[16];
};

static uint32_t crc32_of(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

static void for_each_row(void (*check)(const struct row *, twz_bytes, const twz_file *, size_t))
{
    twz_bytes table = corpus_file("payloads.tsv");
    size_t count = 0;
    for (const char *line = strchr((char *)table.data, '\n'); line && line[1];
         line = strchr(line + 1, '\n'), count++) {
        struct row row;
        assert_int_equal(sscanf(line, "%63s %63s %31s %15s %7s %7s %15s %15s", row.file,
                                row.texture, row.size, row.format, row.mips, row.layers, row.bytes,
                                row.crc),
                         8);
        twz_bytes bytes = corpus_file(row.file);
        twz_file *file;
        SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, bytes.data, bytes.size, &error));
        twz_container named = TWZ_CONTAINER_NONE;
        twz_container_from_name(&named, strrchr(row.file, '.') + 1);
        assert_int_equal(twz_file_container(file), named);
        check(&row, bytes, file, strtoul(row.texture, NULL, 10));
        twz_file_close(file);
        twz_bytes_free(&bytes);
    }
    assert_true(count >= 55);
    twz_bytes_free(&table);
}

static void check_payload_in_dds(const struct row *row, const twz_texture *texture)
{
    twz_bytes dds;
    SUCCEED(twz_write(&dds, TWZ_CONTAINER_DDS, texture, 1, NULL, NULL, &error));
    const size_t header = memcmp(dds.data + 84, "DX10", 4) ? 128 : 148;
    if (dds.size - header != strtoul(row->bytes, NULL, 10) ||
        crc32_of(dds.data + header, dds.size - header) != strtoul(row->crc, NULL, 16))
        fail_msg("%s, texture %s: the payload differs", row->file, row->texture);
    twz_bytes_free(&dds);
}

static void check_payload(const struct row *row, twz_bytes bytes, const twz_file *file,
                          size_t index)
{
    (void)bytes;
    twz_texture texture;
    SUCCEED(twz_file_texture(file, index, &texture, &error));
    const twz_surface *surface = &texture.surface;
    char size[40];
    snprintf(size, sizeof size, "%ux%ux%u", (unsigned)surface->width, (unsigned)surface->height,
             (unsigned)surface->depth);
    if (surface->depth == 1)
        size[strlen(size) - 2] = 0;
    assert_string_equal(size, row->size);
    twz_format format;
    assert_int_equal(twz_format_from_name(&format, row->format, TWZ_LAYOUT_LINEAR), TWZ_OK);
    assert_int_equal(texture.format, format);
    assert_int_equal(surface->mips, strtoul(row->mips, NULL, 10));
    assert_int_equal(surface->layers, strtoul(row->layers, NULL, 10));
    assert_int_equal(texture.cube, strstr(row->file, "cube") != NULL);
    if (strchr(row->texture, ':'))
        assert_string_equal(texture.name, strchr(row->texture, ':') + 1);
    check_payload_in_dds(row, &texture);

    for (twz_container other = TWZ_CONTAINER_DDS; other <= TWZ_CONTAINER_BNTX; other++) {
        if (!twz_container_holds(other, format) ||
            (other == TWZ_CONTAINER_ASTC && surface->mips > 1))
            continue;
        twz_bytes moved;
        SUCCEED(twz_write(&moved, other, &texture, 1, NULL, NULL, &error));
        const twz_texture back = texture_in(moved, 0);
        check_payload_in_dds(row, &back);
        assert_int_equal(back.cube, texture.cube);
        twz_bytes_free(&moved);
    }
}

static void test_every_payload_survives_every_container(void **state)
{
    (void)state;
    for_each_row(check_payload);
}

static void check_put_back(const struct row *row, twz_bytes bytes, const twz_file *file,
                           size_t index)
{
    twz_texture texture;
    twz_bytes dds;
    twz_bytes result;
    SUCCEED(twz_file_texture(file, index, &texture, &error));
    SUCCEED(twz_write(&dds, TWZ_CONTAINER_DDS, &texture, 1, NULL, NULL, &error));
    const twz_texture exported = texture_in(dds, 0);
    SUCCEED(
        twz_file_replace(&result, file, index, &(twz_edit){.texture = &exported}, NULL, &error));
    if (result.size != bytes.size || memcmp(result.data, bytes.data, bytes.size) != 0)
        fail_msg("%s, texture %s: the file changed", row->file, row->texture);
    twz_bytes_free(&result);
    twz_bytes_free(&dds);
}

static void test_an_exported_dds_put_back_changes_nothing(void **state)
{
    (void)state;
    for_each_row(check_put_back);
}

static twz_bytes rewrite(twz_bytes original, const char *name)
{
    twz_file *file;
    twz_texture textures[4];
    twz_bytes result;
    SUCCEED(twz_file_open(&file, TWZ_CONTAINER_NONE, original.data, original.size, &error));
    assert_in_range(twz_file_count(file), 1, COUNT_OF(textures));
    for (size_t i = 0; i < twz_file_count(file); i++)
        SUCCEED(twz_file_texture(file, i, &textures[i], &error));
    SUCCEED(twz_write(&result, twz_file_container(file), textures, twz_file_count(file), name, NULL,
                      &error));
    twz_file_close(file);
    return result;
}

/* Marks each pointer that the relocation table lists and that is not null with its section. */
static uint8_t *relocated_pointers(twz_bytes bntx)
{
    const size_t table = get32(bntx.data, 0x18);
    uint8_t *marks = calloc(table, 1);
    for (uint8_t section = 0; section < 2; section++) {
        const uint32_t first = get32(bntx.data, table + 32 + 24U * section);
        for (uint32_t i = 0; i < get32(bntx.data, table + 36 + 24U * section); i++) {
            const uint8_t *entry = bntx.data + table + 64 + 8 * (first + i);
            size_t at = get32(entry, 0);
            for (uint64_t groups = load_le(entry + 4, 2); groups--; at += 8U * entry[7])
                for (unsigned pointers = entry[6]; pointers--; at += 8)
                    marks[at] = get32(bntx.data, at) ? section + 1 : 0;
        }
    }
    return marks;
}

static void test_real_bntx_files_are_rebuilt_as_they_were(void **state)
{
    (void)state;
    static const char *const names[] = {"real/four_textures.bntx", "real/bc7_64x64.bntx",
                                        "real/bc4_alpha_256.bntx", "real/bc7_224x224.bntx",
                                        "real/bc3_selectors_256.bntx"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        twz_bytes theirs = corpus_file(names[i]);
        twz_bytes ours = rewrite(theirs, (char *)theirs.data + get32(theirs.data, 0x10));
        const size_t table = get32(theirs.data, 0x18);
        assert_int_equal(get32(ours.data, 0x18), table);
        assert_int_equal(get32(ours.data, 0x1C), ours.size);
        /* Writers pack the relocations differently, and some leave a lone name's bit stale. */
        put32(theirs.data, 0x1C, (uint32_t)ours.size);
        const size_t bit_at = get32(theirs.data, 0x38) + 24;
        if (get32(theirs.data, 0x24) == 1)
            memcpy(theirs.data + bit_at, ours.data + bit_at, 4);
        assert_memory_equal(ours.data, theirs.data, table + 16);

        uint8_t *our_marks = relocated_pointers(ours);
        uint8_t *their_marks = relocated_pointers(theirs);
        assert_memory_equal(our_marks, their_marks, table);
        free(our_marks);
        free(their_marks);
        twz_bytes_free(&ours);
        twz_bytes_free(&theirs);
    }
}

static void test_sound_files_of_one_texture_are_rebuilt_byte_for_byte(void **state)
{
    (void)state;
    static const char *const names[] = {"real/bc7_16x32.nutexb",
                                        "real/bc7_100x44_mips.nutexb",
                                        "real/bc1_128x128_mips.nutexb",
                                        "real/bc6h_cube_64.nutexb",
                                        "real/rgba8_128x128_mips.nutexb",
                                        "made/volume_16.nutexb",
                                        "made/plain_6x6.astc"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        twz_bytes theirs = corpus_file(names[i]);
        twz_bytes ours = rewrite(theirs, NULL);
        assert_int_equal(ours.size, theirs.size);
        assert_memory_equal(ours.data, theirs.data, ours.size);
        twz_bytes_free(&ours);
        twz_bytes_free(&theirs);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_payload_survives_every_container),
        cmocka_unit_test(test_an_exported_dds_put_back_changes_nothing),
        cmocka_unit_test(test_real_bntx_files_are_rebuilt_as_they_were),
        cmocka_unit_test(test_sound_files_of_one_texture_are_rebuilt_byte_for_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
