/* Sega's .pvm: a PVMH chunk with a row for each texture, and then their PVRT chunks. */
#include "sega.h"

#include <string.h>

enum {
    AT_LENGTH = 4,
    AT_FLAGS = 8,
    AT_COUNT = 10,
    HEADER_SIZE = 12,

    HAS_GLOBAL_INDICES = 0x01,
    HAS_SIDES = 0x02,
    HAS_FORMATS = 0x04,
    HAS_NAMES = 0x08,
    HAS_TEXTURES = 0x100,
    HAS_PALETTES = 0x800,

    /* In a row that has every field. */
    AT_NAME = 2,
    NAME_SIZE = 28,
    AT_FORMATS = 30,
    AT_SIDES = 32,
    AT_GLOBAL_INDEX = 34,

    ALIGNMENT = 32 /* of each texture's data, for the DMA that uploads it */
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "PVMH");
}

static uint32_t row_size(uint32_t flags)
{
    return 2U + (flags & HAS_NAMES ? NAME_SIZE : 0U) + (flags & HAS_FORMATS ? 2U : 0U) +
           (flags & HAS_SIDES ? 2U : 0U) + (flags & HAS_GLOBAL_INDICES ? 4U : 0U);
}

static bool has_any_tag(struct reader bytes, uint64_t offset)
{
    for (uint64_t at = offset; at < offset + 4; at++)
        if (read_u8(bytes, at) < 'A' || read_u8(bytes, at) > 'Z')
            return false;
    return true;
}

/* The chunk after the one at `offset`, whose content is known to reach `end`. Where its length
 * leads to none, the next texture is searched for. */
static uint64_t next_chunk(struct reader bytes, uint64_t offset, uint64_t end)
{
    const uint64_t claimed = offset + CHUNK_HEADER_SIZE + read_u32(bytes, offset + AT_LENGTH);
    if (twzi_has_tag(bytes, claimed, "PVRT") || (claimed >= end && has_any_tag(bytes, claimed)))
        return claimed;
    while (end < bytes.size && !twzi_has_tag(bytes, end, "PVRT"))
        end++;
    return end;
}

struct walk {
    struct reader bytes;
    uint64_t offset;     /* of the next chunk */
    twz_palette palette; /* the last that was passed */
};

static twz_status read_next_texture(twz_texture *texture, struct walk *walk, twz_error *error)
{
    const struct reader bytes = walk->bytes;
    while (walk->offset < bytes.size && !twzi_has_tag(bytes, walk->offset, "PVRT")) {
        const struct reader other = twzi_read_rest(bytes, walk->offset);
        if (twzi_has_tag(other, 0, "PVPL"))
            twz_read_palette(&walk->palette, NULL, other.bytes, other.size, NULL);
        walk->offset = next_chunk(bytes, walk->offset, walk->offset + CHUNK_HEADER_SIZE);
    }
    if (walk->offset >= bytes.size)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "cut short or damaged: the file ends before this texture's PVRT chunk");
    const twz_status status = twzi_read_pvrt(texture, twzi_read_rest(bytes, walk->offset), error);
    uint64_t end = walk->offset + PVRT_HEADER_SIZE;
    if (status == TWZ_OK) {
        end = (uint64_t)(texture->data - bytes.bytes) + texture->size;
        if (twzi_format(texture->format)->colours)
            texture->palette = walk->palette;
    }
    walk->offset = next_chunk(bytes, walk->offset, end);
    return status;
}

/* The formats and sides in a row are often wrong, and the PVRT chunk has them too. */
static twz_status read_row(twz_texture *texture, struct reader row, uint32_t flags,
                           twz_error *error)
{
    texture->has_global_index = (flags & HAS_GLOBAL_INDICES) != 0;
    if (texture->has_global_index)
        texture->global_index = read_u32(row, row_size(flags) - 4);
    if (!(flags & HAS_NAMES))
        return TWZ_OK;
    /* A name may fill its field, and then has no zero. */
    texture->memory = twzi_allocate(NAME_SIZE + 1, 1, error);
    if (!texture->memory)
        return TWZ_ERROR_MEMORY;
    texture->name = memcpy(texture->memory, row.bytes + AT_NAME, NAME_SIZE);
    return TWZ_OK;
}

static twz_status read_textures(twz_file *file, twz_error *error)
{
    const uint32_t flags = read_u16(file->bytes, AT_FLAGS);
    const size_t count = read_u16(file->bytes, AT_COUNT);
    struct reader head;
    twz_status status = twzi_read_part(&head, file->bytes, 0, HEADER_SIZE + count * row_size(flags),
                                       "the PVM header with its table", error);
    if (status != TWZ_OK || !count)
        return status;
    status = twzi_add_entries(file, count, error);
    struct walk walk = {.bytes = file->bytes, .offset = next_chunk(file->bytes, 0, head.size)};
    for (size_t i = 0; status == TWZ_OK && i < count; i++) {
        struct entry *entry = &file->entries[i];
        status = read_row(&entry->texture, twzi_read_rest(head, HEADER_SIZE + i * row_size(flags)),
                          flags, error);
        entry->status = read_next_texture(&entry->texture, &walk, &entry->error);
    }
    return status;
}

/* One texture's share of a new file. */
struct member {
    const char *name;
    twz_bytes palette; /* a PVPL chunk; empty if it has none */
    struct pvrt plan;
};

static twz_status plan_member(struct member *member, const twz_texture *texture,
                              const char *file_name, twz_error *error)
{
    member->name = texture->name && *texture->name ? texture->name : file_name;
    if (strlen(member->name) > NAME_SIZE)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "a name in a pvm has up to %d bytes, and '%.64s' has %llu", NAME_SIZE,
                    member->name, (unsigned long long)strlen(member->name));
    const twz_status status = twzi_plan_pvrt(&member->plan, texture, error);
    member->plan.size = round_up(member->plan.size, ALIGNMENT);
    if (status != TWZ_OK || !twzi_format(texture->format)->colours || !texture->palette.data)
        return status;
    return twz_write_palette(&member->palette, TWZ_PALETTE_FILE_PVP, &texture->palette, error);
}

static void write_row(struct writer *writer, uint64_t row, const struct member *member,
                      const twz_surface *surface)
{
    twzi_write_text(writer, row + AT_NAME, member->name);
    write_u8(writer, row + AT_FORMATS, member->plan.pixel_format);
    write_u8(writer, row + AT_FORMATS + 1, member->plan.data_format);
    write_u8(writer, row + AT_SIDES,
             (twzi_powervr_side_code(surface->height) + 1) << 4 |
                 (twzi_powervr_side_code(surface->width) + 1));
}

/* Gives the offset after them. */
static uint64_t write_chunks(struct writer *writer, uint64_t offset, const struct member *member,
                             const twz_texture *texture)
{
    const uint64_t palette_size = round_up(member->palette.size, ALIGNMENT);
    if (palette_size) {
        twzi_write_bytes(writer, offset, member->palette.data, member->palette.size);
        write_u32(writer, offset + AT_LENGTH, palette_size - CHUNK_HEADER_SIZE);
    }
    twzi_write_pvrt(writer, offset + palette_size, &member->plan, texture);
    return offset + palette_size + member->plan.size;
}

static twz_status write_members(struct writer *writer, const struct member *members,
                                const twz_texture *textures, size_t count, twz_error *error)
{
    uint32_t flags = HAS_NAMES | HAS_FORMATS | HAS_SIDES | HAS_TEXTURES;
    uint32_t last_index = 0;
    uint64_t size = 0;
    for (size_t i = 0; i < count; i++) {
        flags |= members[i].palette.size ? HAS_PALETTES : 0U;
        if (textures[i].has_global_index) {
            flags |= HAS_GLOBAL_INDICES;
            last_index = max_u32(last_index, textures[i].global_index);
        }
        size += round_up(members[i].palette.size, ALIGNMENT) + members[i].plan.size;
    }
    uint64_t offset =
        round_up(HEADER_SIZE + count * row_size(flags) + PVRT_HEADER_SIZE, ALIGNMENT) -
        PVRT_HEADER_SIZE;
    const twz_status status = twzi_start_file(writer, offset + size, error);
    if (status != TWZ_OK)
        return status;
    twzi_write_text(writer, 0, "PVMH");
    write_u32(writer, AT_LENGTH, offset - CHUNK_HEADER_SIZE);
    write_u16(writer, AT_FLAGS, flags);
    write_u16(writer, AT_COUNT, count);
    for (size_t i = 0; i < count; i++) {
        const twz_texture *texture = &textures[i];
        const uint64_t row = HEADER_SIZE + i * row_size(flags);
        write_u16(writer, row, i);
        write_row(writer, row, &members[i], &texture->surface);
        /* A game takes textures with one index for the same, so each without one gets a new one. */
        if (flags & HAS_GLOBAL_INDICES)
            write_u32(writer, row + AT_GLOBAL_INDEX,
                      texture->has_global_index ? texture->global_index : ++last_index);
        offset = write_chunks(writer, offset, &members[i], texture);
    }
    return TWZ_OK;
}

static twz_status write_file(struct writer *writer, const twz_texture *textures, size_t count,
                             const char *name, twz_error *error)
{
    if (count > UINT16_MAX)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "pvm holds up to 65535 textures, not %llu",
                    (unsigned long long)count);
    struct member *members = twzi_allocate(count, sizeof *members, error);
    if (!members)
        return TWZ_ERROR_MEMORY;
    twz_status status = TWZ_OK;
    for (size_t i = 0; status == TWZ_OK && i < count; i++)
        status = plan_member(&members[i], &textures[i], name ? name : "", error);
    if (status == TWZ_OK)
        status = write_members(writer, members, textures, count, error);
    for (size_t i = 0; i < count; i++)
        twz_bytes_free(&members[i].palette);
    twzi_free(members);
    return status;
}

const struct container twzi_pvm = {
    .name = "pvm",
    .extensions = "pvm",
    .summary = "Sega's archive of named Dreamcast textures",
    .layout = TWZ_LAYOUT_DREAMCAST,
    .holds = HOLDS_SEVERAL | HOLDS_MIPS | HOLDS_POWERVR | HOLDS_PALETTES,
    .picture_format = TWZ_FORMAT_ARGB4444,
    .palette_file = TWZ_PALETTE_FILE_PVP,
    .probe = probe,
    .read_all = read_textures,
    .holds_format = twzi_powervr_holds,
    .write = write_file,
};
