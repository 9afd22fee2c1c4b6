/* BCLIM and BFLIM, the pictures of the 3DS's menus: one padded mip, then a footer. */
#include "../texture/crop.h"
#include "pica.h"

enum {
    AT_BYTE_ORDER = 4,
    AT_HEADER_SIZE = 6,
    AT_VERSION = 8,
    AT_FILE_SIZE = 12,
    AT_BLOCKS = 16,
    AT_BLOCK = 20,
    AT_BLOCK_SIZE = 24,
    AT_WIDTH = 28,
    AT_HEIGHT = 30,
    AT_ALIGNMENT = 32, /* BFLIM alone */
    AT_DATA_SIZE = 36,
    FOOTER_SIZE = 40,

    BLOCK_SIZE = 16,
    ALIGNMENT = 0x80,
    LITTLE_ENDIAN_MARK = 0xFEFF,
    BIG_ENDIAN_MARK = 0xFFFE,
    ORIENTATION_SHIFT = 2,
    SECOND_L4 = 18,
    SECOND_A4 = 19
};

struct kind {
    const char *name, *tag;
    uint32_t version;
    uint32_t at_format; /* the orientation is in the next byte */
};

static const struct kind bclim = {"BCLIM", "CLIM", 0x02020000, 32};
static const struct kind bflim = {"BFLIM", "FLIM", 0x07020100, 34};

static const twz_format formats[PICA_FORMATS] = {
    TWZ_FORMAT_L8,       TWZ_FORMAT_A8,     TWZ_FORMAT_LA44,     TWZ_FORMAT_AL8,
    TWZ_FORMAT_GR8,      TWZ_FORMAT_RGB565, TWZ_FORMAT_BGR8,     TWZ_FORMAT_RGBA5551,
    TWZ_FORMAT_RGBA4444, TWZ_FORMAT_ABGR8,  TWZ_FORMAT_3DS_ETC1, TWZ_FORMAT_3DS_ETC1A4,
    TWZ_FORMAT_L4,       TWZ_FORMAT_A4,
};

static const twz_turn turns[] = {TWZ_TURN_NONE, TWZ_TURN_CLOCKWISE, TWZ_TURN_TRANSPOSED};

static bool has_footer(struct reader bytes, const struct kind *kind)
{
    return bytes.size >= FOOTER_SIZE && twzi_has_tag(bytes, bytes.size - FOOTER_SIZE, kind->tag);
}

static bool probe_bclim(struct reader bytes)
{
    return has_footer(bytes, &bclim);
}

static bool probe_bflim(struct reader bytes)
{
    return has_footer(bytes, &bflim);
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    const struct kind *kind = probe_bflim(bytes) ? &bflim : &bclim;
    const size_t footer_at = bytes.size - FOOTER_SIZE;
    const struct reader footer = twzi_read_rest(bytes, footer_at);
    if (read_u16(footer, AT_BYTE_ORDER) == BIG_ENDIAN_MARK)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "this is a Wii U %s (big-endian); only the 3DS's can be read", kind->name);
    if (read_u16(footer, AT_BYTE_ORDER) != LITTLE_ENDIAN_MARK ||
        !twzi_has_tag(footer, AT_BLOCK, "imag"))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the %s footer lacks its byte-order mark or its 'imag' block",
                    kind->name);
    const uint32_t orientation = read_u8(footer, kind->at_format + 1);
    const uint32_t turn = orientation >> ORIENTATION_SHIFT & 3;
    if (turn >= COUNT_OF(turns))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s orientation %u is not known; 0, 4 and 8 are",
                    kind->name, (unsigned)orientation);
    *texture =
        twzi_pica_frame(read_u16(footer, AT_WIDTH), read_u16(footer, AT_HEIGHT), turns[turn]);

    const uint32_t code = read_u8(footer, kind->at_format);
    if (code < PICA_FORMATS)
        texture->format = formats[code];
    else if (kind == &bflim && (code == SECOND_L4 || code == SECOND_A4))
        texture->format = code == SECOND_L4 ? TWZ_FORMAT_L4 : TWZ_FORMAT_A4;
    else
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "%s format %u is no known format", kind->name,
                    (unsigned)code);
    return twzi_attach_data(texture, (struct reader){bytes.bytes, footer_at}, error);
}

static twz_status write_kind(struct writer *writer, const struct kind *kind,
                             const twz_texture *texture, twz_error *error)
{
    const uint64_t footer = texture->size;
    const twz_status status = twzi_start_file(writer, footer + FOOTER_SIZE, error);
    if (status != TWZ_OK)
        return status;
    const twz_sprite shown = shown_part(texture);
    twzi_write_bytes(writer, 0, texture->data, texture->size);
    twzi_write_text(writer, footer, kind->tag);
    write_u16(writer, footer + AT_BYTE_ORDER, LITTLE_ENDIAN_MARK);
    write_u16(writer, footer + AT_HEADER_SIZE, AT_BLOCK);
    write_u32(writer, footer + AT_VERSION, kind->version);
    write_u32(writer, footer + AT_FILE_SIZE, footer + FOOTER_SIZE);
    write_u16(writer, footer + AT_BLOCKS, 1);
    twzi_write_text(writer, footer + AT_BLOCK, "imag");
    write_u32(writer, footer + AT_BLOCK_SIZE, BLOCK_SIZE);
    write_u16(writer, footer + AT_WIDTH, shown.width);
    write_u16(writer, footer + AT_HEIGHT, shown.height);
    if (kind == &bflim)
        write_u16(writer, footer + AT_ALIGNMENT, ALIGNMENT);
    write_u8(writer, footer + kind->at_format, twzi_pica_place(formats, texture->format));
    for (size_t turn = 0; turn < COUNT_OF(turns); turn++)
        if (turns[turn] == shown.turn)
            write_u8(writer, footer + kind->at_format + 1, turn << ORIENTATION_SHIFT);
    write_u32(writer, footer + AT_DATA_SIZE, texture->size);
    return TWZ_OK;
}

static twz_status write_bclim(struct writer *writer, const twz_texture *texture, size_t count,
                              const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    return write_kind(writer, &bclim, texture, error);
}

static twz_status write_bflim(struct writer *writer, const twz_texture *texture, size_t count,
                              const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    return write_kind(writer, &bflim, texture, error);
}

const struct container twzi_bclim = {
    .name = "bclim",
    .extensions = "bclim",
    .summary = "a picture of a 3DS layout",
    .layout = TWZ_LAYOUT_3DS,
    .holds = HOLDS_CROP,
    .picture_format = TWZ_FORMAT_ABGR8,
    .probe = probe_bclim,
    .read_one = read_texture,
    .holds_format = twzi_pica_holds,
    .write = write_bclim,
};

const struct container twzi_bflim = {
    .name = "bflim",
    .extensions = "bflim",
    .summary = "a picture of a later 3DS layout, which may be stored turned",
    .layout = TWZ_LAYOUT_3DS,
    .holds = HOLDS_CROP | HOLDS_TURN,
    .picture_format = TWZ_FORMAT_ABGR8,
    .probe = probe_bflim,
    .read_one = read_texture,
    .holds_format = twzi_pica_holds,
    .write = write_bflim,
};
