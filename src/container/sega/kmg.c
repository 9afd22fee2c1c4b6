/* KallistiOS's .kmg, which vqenc and kmgenc write: 64 bytes of header, then video memory. */
#include "sega.h"

enum {
    AT_VERSION = 4,
    AT_PLATFORM = 8,
    AT_FORMAT = 12,
    AT_WIDTH = 16,
    AT_HEIGHT = 20,
    AT_SIZE = 24,
    HEADER_SIZE = 64,

    VERSION = 1,
    PLATFORM_DREAMCAST = 1,
    FORMAT_MASK = 0xFF,
    HAS_CODES = 0x100,
    IS_TWIDDLED = 0x200,
    HAS_MIPS = 0x400
};

static const struct format_code codes[] = {
    {TWZ_FORMAT_PAL4, 1, 0},     {TWZ_FORMAT_PAL8, 2, 0},     {TWZ_FORMAT_RGB565, 3, 0},
    {TWZ_FORMAT_ARGB4444, 4, 0}, {TWZ_FORMAT_ARGB1555, 5, 0}, {TWZ_FORMAT_DC_YUV422, 6, 0},
    {TWZ_FORMAT_DC_BUMP, 7, 0},  {TWZ_FORMAT_NONE, 0, 0},
};

static bool probe(struct reader bytes)
{
    return twzi_has_tag(bytes, 0, "KMG") && !read_u8(bytes, 3);
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct reader header;
    const twz_status status =
        twzi_read_part(&header, bytes, 0, HEADER_SIZE, "the KMG header", error);
    if (status != TWZ_OK)
        return status;
    const unsigned version = read_u32(header, AT_VERSION);
    const unsigned platform = read_u32(header, AT_PLATFORM);
    if (version != VERSION || platform != PLATFORM_DREAMCAST)
        return FAIL(
            error, TWZ_ERROR_UNSUPPORTED,
            "a .kmg of version %u for platform %u is not known; the Dreamcast's has 1 and 1",
            version, platform);
    const uint32_t format = read_u32(header, AT_FORMAT);
    texture->surface = twzi_powervr_surface(read_u32(header, AT_WIDTH), read_u32(header, AT_HEIGHT),
                                            !(format & IS_TWIDDLED), format & HAS_MIPS);
    if (!twzi_format_from_code(texture, codes, format & FORMAT_MASK))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "KMG format %u is no known format",
                    (unsigned)(format & FORMAT_MASK));
    /* vqenc then has rows of 2x2 codes, where the GPU would take each code for 4x1 texels. */
    if (!(format & IS_TWIDDLED) && format & (HAS_CODES | HAS_MIPS))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "a .kmg with VQ or mips is read only if it is twiddled (vqenc -t)");
    texture->codebook.count = format & HAS_CODES ? ALL_CODES : 0;
    return twzi_attach_video_memory(texture, twzi_read_rest(bytes, HEADER_SIZE), error);
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const bool linear = texture->surface.layout == TWZ_LAYOUT_LINEAR;
    const struct code_room room = full_code_room(texture);
    if (linear && room.count)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "kmg cannot hold a VQ texture that is linear; dt and tex can");
    const uint64_t size = video_memory_size(texture, room);
    const twz_status status = twzi_start_file(writer, HEADER_SIZE + size, error);
    if (status != TWZ_OK)
        return status;
    twzi_write_text(writer, 0, "KMG");
    write_u32(writer, AT_VERSION, VERSION);
    write_u32(writer, AT_PLATFORM, PLATFORM_DREAMCAST);
    write_u32(writer, AT_FORMAT,
              twzi_code_from_format(codes, texture->format, false) | (room.count ? HAS_CODES : 0U) |
                  (linear ? 0U : IS_TWIDDLED) | (texture->surface.mips > 1 ? HAS_MIPS : 0U));
    write_u32(writer, AT_WIDTH, texture->surface.width);
    write_u32(writer, AT_HEIGHT, texture->surface.height);
    write_u32(writer, AT_SIZE, size);
    twzi_write_video_memory(writer, HEADER_SIZE, texture, room);
    return TWZ_OK;
}

const struct container twzi_kmg = {
    .name = "kmg",
    .extensions = "kmg",
    .summary = "a Dreamcast texture for KallistiOS, as vqenc writes it",
    .layout = TWZ_LAYOUT_DREAMCAST,
    .holds = HOLDS_MIPS | HOLDS_POWERVR,
    .picture_format = TWZ_FORMAT_ARGB4444,
    .palette_file = TWZ_PALETTE_FILE_PAL,
    .probe = probe,
    .read_one = read_texture,
    .holds_format = twzi_powervr_holds,
    .write = write_file,
};
