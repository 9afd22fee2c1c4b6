/* CTPK, a package of 3DS textures: a header, entries, mip sizes, names, two tables, and the data.
 */
#include "../texture/crop.h"
#include "pica.h"

#include <stdlib.h>
#include <string.h>

enum {
    AT_VERSION = 4,
    AT_COUNT = 6,
    AT_SECTION = 8,
    AT_SECTION_SIZE = 12,
    AT_HASHES = 16,
    AT_CONVERSIONS = 20,
    HEADER_SIZE = 32,

    AT_NAME = 0,
    AT_SIZE = 4,
    AT_OFFSET = 8,
    AT_FORMAT = 12,
    AT_WIDTH = 16,
    AT_HEIGHT = 18,
    AT_MIPS = 20,
    AT_TYPE = 21,
    AT_MIP_SIZES = 24, /* in words of 4 bytes */
    ENTRY_SIZE = 32,

    TYPE_CUBE = 0,
    TYPE_2D = 2,
    HASH_SIZE = 8,
    CONVERSION_SIZE = 4,
    ALIGNMENT = 0x80,
    LONGEST_NAME = 1023
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "CTPK");
}

/* Null unless it ends in the file. */
static const char *read_name(struct reader bytes, uint32_t offset)
{
    const struct reader rest = twzi_read_rest(bytes, offset);
    const size_t room = rest.size <= LONGEST_NAME ? rest.size : LONGEST_NAME + 1;
    return offset && room && memchr(rest.bytes, 0, room) ? (const char *)rest.bytes : NULL;
}

/* Takes `other` for the texture if it explains the entry's size. */
static void prefer_if_exact(twz_texture *texture, const twz_texture *other, uint32_t entry_size)
{
    size_t size;
    if (twz_texture_check(other, NULL, &size, NULL) == TWZ_OK && size == entry_size)
        *texture = *other;
}

static twz_status read_entry(twz_texture *texture, struct reader entry, struct reader bytes,
                             twz_error *error)
{
    twz_surface *surface = &texture->surface;
    *surface = (twz_surface){.layout = TWZ_LAYOUT_3DS,
                             .width = read_u16(entry, AT_WIDTH),
                             .height = read_u16(entry, AT_HEIGHT),
                             .depth = 1,
                             .mips = max_u32(read_u8(entry, AT_MIPS), 1),
                             .layers = 1};
    texture->name = read_name(bytes, read_u32(entry, AT_NAME));
    const uint32_t code = read_u32(entry, AT_FORMAT);
    if (code >= PICA_FORMATS)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "CTPK format %u is no known format",
                    (unsigned)code);
    texture->format = twzi_pica_formats[code];

    twz_texture other = twzi_pica_frame(surface->width, surface->height, TWZ_TURN_NONE);
    other.surface.mips = surface->mips;
    other.format = texture->format;
    other.name = texture->name;
    prefer_if_exact(texture, &other, read_u32(entry, AT_SIZE));
    other.surface.layers = 6;
    other.cube = 1;
    if (read_u8(entry, AT_TYPE) == TYPE_CUBE)
        prefer_if_exact(texture, &other, read_u32(entry, AT_SIZE));

    const uint64_t offset = (uint64_t)read_u32(bytes, AT_SECTION) + read_u32(entry, AT_OFFSET);
    if (offset < HEADER_SIZE + (uint64_t)read_u16(bytes, AT_COUNT) * ENTRY_SIZE)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the data is said to start at byte %u, inside the CTPK header",
                    (unsigned)offset);
    return twzi_attach_data(texture, twzi_read_rest(bytes, offset), error);
}

static twz_status read_textures(twz_file *file, twz_error *error)
{
    const size_t count = read_u16(file->bytes, AT_COUNT);
    struct reader head;
    twz_status status = twzi_read_part(&head, file->bytes, 0, HEADER_SIZE + count * ENTRY_SIZE,
                                       "the CTPK header with its entries", error);
    if (status == TWZ_OK && count)
        status = twzi_add_entries(file, count, error);
    for (size_t i = 0; status == TWZ_OK && i < count; i++) {
        struct entry *entry = &file->entries[i];
        entry->status =
            read_entry(&entry->texture, twzi_read_rest(head, HEADER_SIZE + i * ENTRY_SIZE),
                       file->bytes, &entry->error);
    }
    return status;
}

static uint32_t crc32_of(const char *text)
{
    uint32_t crc = UINT32_MAX;
    for (; *text; text++) {
        crc ^= (uint8_t)*text;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

static int compare_hashes(const void *a, const void *b)
{
    const uint64_t first = load_le(a, 4) << 32 | load_le((const uint8_t *)a + 4, 4);
    const uint64_t second = load_le(b, 4) << 32 | load_le((const uint8_t *)b + 4, 4);
    return (first > second) - (first < second);
}

static const char *name_of(const twz_texture *texture, const char *file_name)
{
    if (texture->name && *texture->name)
        return texture->name;
    return file_name ? file_name : "";
}

/* Where the next texture's share of each part goes. `data` counts from `section`. */
struct places {
    uint64_t entry, mip_sizes, name, hash, conversion, section, data;
};

static void write_texture(struct writer *writer, struct places *at, const twz_texture *texture,
                          size_t index, const char *name)
{
    const twz_sprite shown = shown_part(texture);
    const uint32_t code = twzi_pica_place(twzi_pica_formats, texture->format);
    at->data = round_up(at->data, ALIGNMENT);
    write_u32(writer, at->entry + AT_NAME, at->name);
    write_u32(writer, at->entry + AT_SIZE, texture->size);
    write_u32(writer, at->entry + AT_OFFSET, at->data);
    write_u32(writer, at->entry + AT_FORMAT, code);
    write_u16(writer, at->entry + AT_WIDTH, shown.width);
    write_u16(writer, at->entry + AT_HEIGHT, shown.height);
    write_u8(writer, at->entry + AT_MIPS, texture->surface.mips);
    write_u8(writer, at->entry + AT_TYPE, TYPE_2D);
    write_u32(writer, at->entry + AT_MIP_SIZES, at->mip_sizes / 4);
    twz_mip info;
    for (uint32_t mip = 0; twz_get_mip(&texture->surface, mip, 0, &info) == TWZ_OK; mip++) {
        write_u32(writer, at->mip_sizes, info.swizzled_size);
        at->mip_sizes += 4;
    }
    twzi_write_text(writer, at->name, name);
    write_u32(writer, at->hash + index * HASH_SIZE, crc32_of(name));
    write_u32(writer, at->hash + index * HASH_SIZE + 4, index);
    write_u8(writer, at->conversion + index * CONVERSION_SIZE, code);
    write_u8(writer, at->conversion + index * CONVERSION_SIZE + 1, texture->surface.mips);
    twzi_write_bytes(writer, at->section + at->data, texture->data, texture->size);
    at->entry += ENTRY_SIZE;
    at->name += strlen(name) + 1;
    at->data += texture->size;
}

static twz_status write_file(struct writer *writer, const twz_texture *textures, size_t count,
                             const char *name, twz_error *error)
{
    if (count > UINT16_MAX)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "ctpk holds up to 65535 textures, not %llu",
                    (unsigned long long)count);
    struct places at = {.entry = HEADER_SIZE, .mip_sizes = HEADER_SIZE + count * ENTRY_SIZE};
    uint64_t name_bytes = 0;
    uint64_t data_bytes = 0;
    at.name = at.mip_sizes;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(name_of(&textures[i], name));
        if (length > LONGEST_NAME)
            return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                        "a name in a ctpk has up to %d bytes, not %llu", LONGEST_NAME,
                        (unsigned long long)length);
        at.name += 4 * (uint64_t)textures[i].surface.mips;
        name_bytes += length + 1;
        data_bytes = round_up(data_bytes, ALIGNMENT) + textures[i].size;
    }
    at.hash = round_up(at.name + name_bytes, 4);
    at.conversion = at.hash + count * HASH_SIZE;
    at.section = round_up(at.conversion + count * CONVERSION_SIZE, ALIGNMENT);
    const twz_status status = twzi_start_file(writer, at.section + data_bytes, error);
    if (status != TWZ_OK)
        return status;

    twzi_write_text(writer, 0, "CTPK");
    write_u16(writer, AT_VERSION, 1);
    write_u16(writer, AT_COUNT, count);
    write_u32(writer, AT_SECTION, at.section);
    write_u32(writer, AT_SECTION_SIZE, data_bytes);
    write_u32(writer, AT_HASHES, at.hash);
    write_u32(writer, AT_CONVERSIONS, at.conversion);
    for (size_t i = 0; i < count; i++)
        write_texture(writer, &at, &textures[i], i, name_of(&textures[i], name));
    qsort(writer->file.data + at.hash, count, HASH_SIZE, compare_hashes);
    return TWZ_OK;
}

const struct container twzi_ctpk = {
    .name = "ctpk",
    .extensions = "ctpk",
    .summary = "a package of named 3DS textures",
    .layout = TWZ_LAYOUT_3DS,
    .holds = HOLDS_SEVERAL | HOLDS_MIPS | HOLDS_CROP,
    .picture_format = TWZ_FORMAT_ABGR8,
    .probe = probe,
    .read_all = read_textures,
    .holds_format = twzi_pica_holds,
    .write = write_file,
};
