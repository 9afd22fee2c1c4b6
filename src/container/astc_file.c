/* The file that astcenc writes: 16 bytes of header, then the blocks of one mip, row by row. */
#include "container.h"

#define MAGIC "\x13\xAB\xA1\x5C"

enum {
    AT_BLOCK_WIDTH = 4,
    AT_BLOCK_HEIGHT = 5,
    AT_BLOCK_DEPTH = 6,
    AT_WIDTH = 7,
    AT_HEIGHT = 10,
    AT_DEPTH = 13,
    HEADER_SIZE = 16,
    SIDE_BYTES = 3
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, MAGIC);
}

static bool holds_format(twz_format format)
{
    return format >= TWZ_FORMAT_ASTC_4X4 && format <= TWZ_FORMAT_ASTC_12X12;
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct reader header;
    const twz_status status =
        twzi_read_part(&header, bytes, 0, HEADER_SIZE, "the ASTC header", error);
    if (status != TWZ_OK)
        return status;
    texture->surface =
        (twz_surface){.width = (uint32_t)twzi_read(header, AT_WIDTH, SIDE_BYTES),
                      .height = (uint32_t)twzi_read(header, AT_HEIGHT, SIDE_BYTES),
                      .depth = max_u32((uint32_t)twzi_read(header, AT_DEPTH, SIDE_BYTES), 1),
                      .mips = 1,
                      .layers = 1};
    const uint32_t width = read_u8(header, AT_BLOCK_WIDTH);
    const uint32_t height = read_u8(header, AT_BLOCK_HEIGHT);
    const uint32_t depth = read_u8(header, AT_BLOCK_DEPTH);
    for (twz_format format = TWZ_FORMAT_ASTC_4X4; holds_format(format); format++) {
        const struct pixel_format *row = twzi_format(format);
        if (row->element_width == width && row->element_height == height && depth <= 1) {
            texture->format = format;
            return twzi_attach_data(texture, twzi_read_rest(bytes, HEADER_SIZE), error);
        }
    }
    return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                "ASTC blocks of %ux%ux%u are no known format; flat ones from 4x4 to 12x12 are",
                (unsigned)width, (unsigned)height, (unsigned)depth);
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const twz_status status = twzi_start_file(writer, HEADER_SIZE + (uint64_t)texture->size, error);
    if (status != TWZ_OK)
        return status;
    twzi_write_text(writer, 0, MAGIC);
    write_u8(writer, AT_BLOCK_WIDTH, twzi_format(texture->format)->element_width);
    write_u8(writer, AT_BLOCK_HEIGHT, twzi_format(texture->format)->element_height);
    write_u8(writer, AT_BLOCK_DEPTH, 1);
    twzi_write(writer, AT_WIDTH, texture->surface.width, SIDE_BYTES);
    twzi_write(writer, AT_HEIGHT, texture->surface.height, SIDE_BYTES);
    twzi_write(writer, AT_DEPTH, texture->surface.depth, SIDE_BYTES);
    twzi_write_bytes(writer, HEADER_SIZE, texture->data, texture->size);
    return TWZ_OK;
}

const struct container twzi_astc_file = {
    .name = "astc",
    .extensions = "astc",
    .summary = "one mip of ASTC blocks, as astcenc writes it",
    .layout = TWZ_LAYOUT_LINEAR,
    .holds = HOLDS_DEPTH,
    .picture_format = TWZ_FORMAT_ASTC_4X4,
    .probe = probe,
    .read_one = read_texture,
    .holds_format = holds_format,
    .write = write_file,
};
