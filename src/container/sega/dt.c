/* .dt and the older .tex: a header with the GPU's own word for the texture, then video memory. */
#include "sega.h"

#define TYPE_HAS_MIPS 0x80000000U

enum {
    TYPE_HAS_CODES = 1 << 30,
    TYPE_FORMAT_SHIFT = 27,
    TYPE_IS_LINEAR = 1 << 26,
    TYPE_HAS_STRIDE = 1 << 25,
    STRIDE_STEP = 32,
    STRIDE_MASK = 31,
    ALIGNMENT = 32,

    DT_AT_SIZE = 4,
    DT_AT_VERSION = 8,
    DT_AT_HEADER_SIZE = 9,
    DT_AT_CODES = 10,
    DT_AT_COLOURS = 11,
    DT_AT_WIDTH = 12,
    DT_AT_HEIGHT = 14,
    DT_AT_TYPE = 16,
    DT_HEADER_SIZE = 32,
    DT_TYPE_IS_PARTIAL = 1 << 11, /* the height is no power of two */
    DT_TYPE_STRIDE_SHIFT = 6,
    DT_TYPE_WIDTH_SHIFT = 3,

    TEX_AT_WIDTH = 4,
    TEX_AT_HEIGHT = 6,
    TEX_AT_TYPE = 8,
    TEX_AT_SIZE = 12,
    TEX_HEADER_SIZE = 16
};

/* With a palette, the bits for linear data and for a stride choose its bank. */
static bool has_flag(uint32_t type, uint32_t flag)
{
    return (type >> TYPE_FORMAT_SHIFT & 7) < POWERVR_DIRECT_FORMATS && type & flag;
}

static twz_status read_type(twz_texture *texture, uint32_t type, uint32_t width, uint32_t height,
                            twz_error *error)
{
    const unsigned number = type >> TYPE_FORMAT_SHIFT & 7;
    texture->surface =
        twzi_powervr_surface(width, height, has_flag(type, TYPE_IS_LINEAR), type & TYPE_HAS_MIPS);
    if (number >= POWERVR_FORMATS)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "the Dreamcast's pixel format %u is reserved",
                    number);
    texture->format = twzi_powervr_formats[number];
    texture->codebook.count = type & TYPE_HAS_CODES ? ALL_CODES : 0;
    return TWZ_OK;
}

static uint32_t type_of(const twz_texture *texture)
{
    return (texture->surface.mips > 1 ? TYPE_HAS_MIPS : 0U) |
           (texture->codebook.count ? TYPE_HAS_CODES : 0U) |
           twzi_powervr_number(texture->format) << TYPE_FORMAT_SHIFT |
           (texture->surface.layout == TWZ_LAYOUT_LINEAR ? TYPE_IS_LINEAR : 0U);
}

static uint32_t padded_side(uint32_t side)
{
    return 8U << twzi_powervr_side_code(side);
}

static uint32_t stride_of(const twz_texture *texture)
{
    return texture->surface.width / STRIDE_STEP & STRIDE_MASK;
}

static twz_status write_data(struct writer *writer, uint32_t header_size,
                             const twz_texture *texture, struct code_room room, twz_error *error)
{
    const twz_status status = twzi_start_file(
        writer, header_size + round_up(video_memory_size(texture, room), ALIGNMENT), error);
    if (status == TWZ_OK)
        twzi_write_video_memory(writer, header_size, texture, room);
    return status;
}

static bool probe_dt(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "DcTx");
}

static twz_status read_dt(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct reader header;
    twz_status status = twzi_read_part(&header, bytes, 0, DT_HEADER_SIZE, "the DcTx header", error);
    if (status != TWZ_OK)
        return status;
    if (read_u8(header, DT_AT_VERSION))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "a .dt of version %u is not known; 0 is",
                    (unsigned)read_u8(header, DT_AT_VERSION));
    status = read_type(texture, read_u32(header, DT_AT_TYPE), read_u16(header, DT_AT_WIDTH),
                       read_u16(header, DT_AT_HEIGHT), error);
    if (status != TWZ_OK)
        return status;
    if (texture->codebook.count) {
        texture->codebook.count = read_u8(header, DT_AT_CODES) + 1;
        texture->codebook.first = ALL_CODES - texture->codebook.count;
    }
    if (twzi_format(texture->format)->colours && read_u8(header, DT_AT_COLOURS))
        texture->palette.count = read_u8(header, DT_AT_COLOURS) + 1;
    const uint32_t start = (read_u8(header, DT_AT_HEADER_SIZE) + 1) * DT_HEADER_SIZE;
    return twzi_attach_video_memory(texture, twzi_read_rest(bytes, start), error);
}

static twz_status write_dt(struct writer *writer, const twz_texture *texture, size_t count,
                           const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const uint32_t codes = texture->codebook.count;
    const twz_status status = write_data(writer, DT_HEADER_SIZE, texture,
                                         (struct code_room){codes, ALL_CODES - codes}, error);
    if (status != TWZ_OK)
        return status;
    const uint32_t width = texture->surface.width;
    const uint32_t height = texture->surface.height;
    uint32_t colours = twzi_format(texture->format)->colours;
    if (texture->palette.count)
        colours = min_u32(colours, texture->palette.count);
    twzi_write_text(writer, 0, "DcTx");
    write_u32(writer, DT_AT_SIZE, writer->file.size);
    write_u8(writer, DT_AT_CODES, max_u32(codes, 1) - 1);
    write_u8(writer, DT_AT_COLOURS, max_u32(colours, 1) - 1);
    write_u16(writer, DT_AT_WIDTH, width);
    write_u16(writer, DT_AT_HEIGHT, height);
    write_u32(writer, DT_AT_TYPE,
              type_of(texture) | (width != padded_side(width) ? TYPE_HAS_STRIDE : 0U) |
                  (height != padded_side(height) ? DT_TYPE_IS_PARTIAL : 0U) |
                  stride_of(texture) << DT_TYPE_STRIDE_SHIFT |
                  twzi_powervr_side_code(width) << DT_TYPE_WIDTH_SHIFT |
                  twzi_powervr_side_code(height));
    return TWZ_OK;
}

static bool probe_tex(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "DTEX");
}

static twz_status read_tex(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct reader header;
    twz_status status =
        twzi_read_part(&header, bytes, 0, TEX_HEADER_SIZE, "the DTEX header", error);
    if (status != TWZ_OK)
        return status;
    const uint32_t type = read_u32(header, TEX_AT_TYPE);
    const uint32_t stride = has_flag(type, TYPE_HAS_STRIDE) ? (type & STRIDE_MASK) : 0;
    const uint32_t width = stride ? stride * STRIDE_STEP : read_u16(header, TEX_AT_WIDTH);
    status = read_type(texture, type, width, read_u16(header, TEX_AT_HEIGHT), error);
    if (status != TWZ_OK)
        return status;
    return twzi_attach_video_memory(texture, twzi_read_rest(bytes, TEX_HEADER_SIZE), error);
}

static twz_status write_tex(struct writer *writer, const twz_texture *texture, size_t count,
                            const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const twz_status status =
        write_data(writer, TEX_HEADER_SIZE, texture, full_code_room(texture), error);
    if (status != TWZ_OK)
        return status;
    const uint32_t type = type_of(texture);
    twzi_write_text(writer, 0, "DTEX");
    write_u16(writer, TEX_AT_WIDTH, padded_side(texture->surface.width));
    write_u16(writer, TEX_AT_HEIGHT, texture->surface.height);
    write_u32(writer, TEX_AT_TYPE,
              type | (type & TYPE_IS_LINEAR ? TYPE_HAS_STRIDE : 0U) | stride_of(texture));
    write_u32(writer, TEX_AT_SIZE, writer->file.size - TEX_HEADER_SIZE);
    return TWZ_OK;
}

const struct container twzi_dt = {
    .name = "dt",
    .extensions = "dt",
    .summary = "a Dreamcast texture for KallistiOS, as pvrtex writes it",
    .layout = TWZ_LAYOUT_DREAMCAST,
    .holds = HOLDS_MIPS | HOLDS_POWERVR,
    .picture_format = TWZ_FORMAT_ARGB4444,
    .palette_file = TWZ_PALETTE_FILE_PAL,
    .probe = probe_dt,
    .read_one = read_dt,
    .holds_format = twzi_powervr_holds,
    .write = write_dt,
};

const struct container twzi_tex = {
    .name = "tex",
    .extensions = "tex vq dtex",
    .summary = "a Dreamcast texture, as texconv writes it",
    .layout = TWZ_LAYOUT_DREAMCAST,
    .holds = HOLDS_MIPS | HOLDS_POWERVR,
    .picture_format = TWZ_FORMAT_ARGB4444,
    .palette_file = TWZ_PALETTE_FILE_PAL,
    .probe = probe_tex,
    .read_one = read_tex,
    .holds_format = twzi_powervr_holds,
    .write = write_tex,
};
