/* Namco's .nutexb: the data, a table of mip sizes for each layer, and a footer. */
#include "container.h"

#include <string.h>

enum {
    AT_NAME = 0x04,
    AT_WIDTH = 0x44,
    AT_HEIGHT = 0x48,
    AT_DEPTH = 0x4C,
    AT_FORMAT = 0x50,
    AT_KIND = 0x54,
    AT_MIPS = 0x58,
    AT_TILING = 0x5C,
    AT_LAYERS = 0x60,
    AT_DATA_SIZE = 0x64,
    AT_TAG = 0x68,
    AT_MAJOR = 0x6C,
    AT_MINOR = 0x6E,
    FOOTER_SIZE = 0x70,

    NAME_SIZE = 64,
    MIP_TABLE_SIZE = 64,
    KIND_2D = 4,
    KIND_3D = 8,
    KIND_CUBE = 9,
    TILING_BLOCK_LINEAR = 0x1000
};

static const struct format_code codes[] = {
    {TWZ_FORMAT_R8, 0x100, 0},
    {TWZ_FORMAT_L8, 0x100, 0}, /* a lone red channel is shown as grey */
    {TWZ_FORMAT_BC4, 0x180, 0},
    {TWZ_FORMAT_BC4_SNORM, 0x185, 0},
    {TWZ_FORMAT_BC5, 0x280, 0},
    {TWZ_FORMAT_BC5_SNORM, 0x285, 0},
    {TWZ_FORMAT_RGBA8, 0x400, 0x405},
    {TWZ_FORMAT_RGBA32F, 0x434, 0},
    {TWZ_FORMAT_BGRA8, 0x450, 0x455},
    {TWZ_FORMAT_BC1, 0x480, 0x485},
    {TWZ_FORMAT_BC2, 0x490, 0x495},
    {TWZ_FORMAT_BC3, 0x4A0, 0x4A5},
    {TWZ_FORMAT_BC6H, 0x4D7, 0},
    {TWZ_FORMAT_BC6H_SIGNED, 0x4D8, 0},
    {TWZ_FORMAT_BC7, 0x4E0, 0x4E5},
    {TWZ_FORMAT_NONE, 0, 0},
};

static bool probe(struct reader bytes)
{
    return bytes.size >= 8 && twzi_has_tag(bytes, bytes.size - 8, " XET");
}

static bool holds_format(twz_format format)
{
    return twzi_code_from_format(codes, format, false) != 0;
}

static twz_status read_footer(twz_texture *texture, struct reader footer, twz_error *error)
{
    const uint32_t major = read_u16(footer, AT_MAJOR);
    const uint32_t minor = read_u16(footer, AT_MINOR);
    if (!(major == 1 && minor == 2) && !(major == 2 && minor == 0))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "nutexb version %u.%u is not known; 1.2 and 2.0 are", (unsigned)major,
                    (unsigned)minor);
    if (!twzi_has_tag(footer, 0, " XNT") && !twzi_has_tag(footer, 0, "46XT"))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the nutexb footer starts with 0x%08X, not with ' XNT' or '46XT'",
                    (unsigned)read_u32(footer, 0));

    /* A name that fills its field has no zero after it. */
    texture->memory = twzi_allocate(NAME_SIZE + 1, 1, error);
    if (!texture->memory)
        return TWZ_ERROR_MEMORY;
    texture->name = memcpy(texture->memory, footer.bytes + AT_NAME, NAME_SIZE);

    const uint32_t tiling = read_u32(footer, AT_TILING);
    texture->surface = (twz_surface){.layout = tiling ? TWZ_LAYOUT_SWITCH : TWZ_LAYOUT_LINEAR,
                                     .width = read_u32(footer, AT_WIDTH),
                                     .height = read_u32(footer, AT_HEIGHT),
                                     .depth = max_u32(read_u32(footer, AT_DEPTH), 1),
                                     .mips = max_u32(read_u32(footer, AT_MIPS), 1),
                                     .layers = max_u32(read_u32(footer, AT_LAYERS), 1)};
    /* Unswizzled files have one kind for every shape, so it only rules a cube out. */
    texture->cube = texture->surface.layers > 1 && read_u32(footer, AT_KIND) != KIND_2D;
    if (tiling && tiling != TILING_BLOCK_LINEAR)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "nutexb tiling 0x%X is not known; 0 (linear) and 0x1000 (block linear) are",
                    (unsigned)tiling);
    if (!twzi_format_from_code(texture, codes, read_u32(footer, AT_FORMAT)))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "nutexb format 0x%X is no known format",
                    (unsigned)read_u32(footer, AT_FORMAT));
    return TWZ_OK;
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    const size_t footer_at = bytes.size < FOOTER_SIZE ? 0 : bytes.size - FOOTER_SIZE;
    struct reader footer;
    twz_status status =
        twzi_read_part(&footer, bytes, footer_at, FOOTER_SIZE, "the nutexb footer", error);
    if (status == TWZ_OK)
        status = read_footer(texture, footer, error);
    if (status != TWZ_OK)
        return status;

    /* The data may be longer than the texture. The tables of mip sizes may be stale. */
    const uint32_t data_size = read_u32(footer, AT_DATA_SIZE);
    if (data_size > footer_at)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "cut short or damaged: the nutexb footer counts %u bytes of data, and %llu "
                    "stand before it",
                    (unsigned)data_size, (unsigned long long)footer_at);
    return twzi_attach_data(texture, (struct reader){bytes.bytes, data_size}, error);
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    if (texture->name && *texture->name)
        name = texture->name;
    if (name && strlen(name) >= NAME_SIZE)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "nutexb holds a name of up to %d bytes, and this one has %llu", NAME_SIZE - 1,
                    (unsigned long long)strlen(name));

    twz_surface surface;
    const uint32_t layers = texture->surface.layers;
    const uint64_t footer = texture->size + (uint64_t)layers * MIP_TABLE_SIZE;
    twz_status status = twz_texture_check(texture, &surface, NULL, error);
    if (status == TWZ_OK)
        status = twzi_start_file(writer, footer + FOOTER_SIZE, error);
    if (status != TWZ_OK)
        return status;

    twzi_write_bytes(writer, 0, texture->data, texture->size);
    twz_mip info;
    for (uint32_t mip = 0; twz_get_mip(&surface, mip, 0, &info) == TWZ_OK; mip++)
        for (uint64_t table = texture->size; table < footer; table += MIP_TABLE_SIZE)
            write_u32(writer, table + 4 * mip, info.linear_size);

    const uint32_t flat_kind = texture->cube ? KIND_CUBE : KIND_2D;
    twzi_write_text(writer, footer, " XNT");
    twzi_write_text(writer, footer + AT_NAME, name ? name : "");
    write_u32(writer, footer + AT_WIDTH, surface.width);
    write_u32(writer, footer + AT_HEIGHT, surface.height);
    write_u32(writer, footer + AT_DEPTH, texture->surface.depth);
    write_u32(writer, footer + AT_FORMAT,
              twzi_code_from_format(codes, texture->format, texture->srgb));
    write_u32(writer, footer + AT_KIND, surface.depth > 1 ? KIND_3D : flat_kind);
    write_u32(writer, footer + AT_MIPS, texture->surface.mips);
    write_u32(writer, footer + AT_TILING, TILING_BLOCK_LINEAR);
    write_u32(writer, footer + AT_LAYERS, layers);
    write_u32(writer, footer + AT_DATA_SIZE, texture->size);
    twzi_write_text(writer, footer + AT_TAG, " XET");
    write_u16(writer, footer + AT_MAJOR, 1);
    write_u16(writer, footer + AT_MINOR, 2);
    return TWZ_OK;
}

const struct container twzi_nutexb = {
    .name = "nutexb",
    .extensions = "nutexb",
    .summary = "Namco's Switch texture, as in Super Smash Bros. Ultimate",
    .layout = TWZ_LAYOUT_SWITCH,
    .holds = HOLDS_MIPS | HOLDS_LAYERS | HOLDS_DEPTH,
    .picture_format = TWZ_FORMAT_BC7,
    .probe = probe,
    .read_one = read_texture,
    .holds_format = holds_format,
    .write = write_file,
};
