/* Sega's .pvr: a GBIX chunk with the global index, which may be missing, and a PVRT chunk. */
#include "sega.h"

enum {
    AT_LENGTH = 4,
    AT_GLOBAL_INDEX = 8,
    SHORT_GBIX_SIZE = 12,
    GBIX_SIZE = 16,

    AT_PIXEL_FORMAT = 8,
    AT_DATA_FORMAT = 9,
    AT_WIDTH = 12,
    AT_HEIGHT = 14,

    FIRST_PS2_DATA_FORMAT = 0x60,
    DROPPED_PADDING = 4,
    MOST_SPARE_BYTES = 32,
    SDK_2_HEADER_SIZE = 52,
    AT_SDK_2_TAG = 44
};

enum trait {
    IS_KNOWN = 1,
    HAS_MIPS = 2,
    IS_LINEAR = 4,
    IS_RECTANGLE = 8,
    HAS_CODES = 16,
    HAS_FEW_CODES = 32,
    HAS_SHORT_PADDING = 64,
    IS_PAL4 = 128,
    IS_PAL8 = 256,
    IS_BITMAP = 512
};

/* By data format. Writing takes the first that has just the traits that it needs. */
static const uint16_t data_formats[] = {
    [0x01] = IS_KNOWN,
    [0x02] = IS_KNOWN | HAS_MIPS | HAS_SHORT_PADDING,
    [0x03] = IS_KNOWN | HAS_CODES,
    [0x04] = IS_KNOWN | HAS_CODES | HAS_MIPS,
    [0x05] = IS_KNOWN | IS_PAL4,
    [0x06] = IS_KNOWN | IS_PAL4 | HAS_MIPS,
    [0x07] = IS_KNOWN | IS_PAL8,
    [0x08] = IS_KNOWN | IS_PAL8 | HAS_MIPS,
    [0x09] = IS_KNOWN | IS_LINEAR,
    [0x0B] = IS_KNOWN | IS_LINEAR,
    [0x0D] = IS_KNOWN | IS_RECTANGLE,
    [0x0E] = IS_KNOWN | IS_LINEAR | IS_BITMAP,
    [0x0F] = IS_KNOWN | IS_LINEAR | IS_BITMAP | HAS_MIPS,
    [0x10] = IS_KNOWN | HAS_CODES | HAS_FEW_CODES,
    [0x11] = IS_KNOWN | HAS_CODES | HAS_FEW_CODES | HAS_MIPS,
    [0x12] = IS_KNOWN | HAS_MIPS,
};

static uint32_t few_codes(uint32_t side, bool has_mips)
{
    if (side <= 16)
        return 16;
    if (side <= 32)
        return has_mips ? 64 : 32;
    return side <= 64 && !has_mips ? 128 : ALL_CODES;
}

/* Whether the bytes are just enough for the texture in that format. */
static bool fills(const twz_texture *texture, twz_format format, struct reader data)
{
    const twz_texture other = {.surface = texture->surface, .format = format};
    size_t size;
    return twz_texture_check(&other, NULL, &size, NULL) == TWZ_OK && size <= data.size &&
           data.size - size < MOST_SPARE_BYTES;
}

static twz_format find_format(const twz_texture *texture, uint32_t number, unsigned traits,
                              struct reader data)
{
    if (traits & (IS_PAL4 | IS_PAL8))
        return traits & IS_PAL4 ? TWZ_FORMAT_PAL4 : TWZ_FORMAT_PAL8;
    if (traits & IS_BITMAP)
        return TWZ_FORMAT_ABGR8;
    if (number < POWERVR_DIRECT_FORMATS)
        return twzi_powervr_formats[number];
    /* Tools disagree from here on. pvrtex means palettes, and the size tells its files apart. */
    if (number < POWERVR_FORMATS && traits & IS_RECTANGLE &&
        fills(texture, twzi_powervr_formats[number], data))
        return twzi_powervr_formats[number];
    if (number == POWERVR_DIRECT_FORMATS)
        return TWZ_FORMAT_XRGB1555;
    return number <= POWERVR_FORMATS && !(traits & (HAS_CODES | HAS_SHORT_PADDING))
               ? TWZ_FORMAT_BGRA8
               : TWZ_FORMAT_NONE;
}

twz_status twzi_read_pvrt(twz_texture *texture, struct reader chunk, twz_error *error)
{
    struct reader header;
    const twz_status status =
        twzi_read_part(&header, chunk, 0, PVRT_HEADER_SIZE, "the PVRT header", error);
    if (status != TWZ_OK)
        return status;
    const unsigned pixel_format = read_u8(header, AT_PIXEL_FORMAT);
    const unsigned data_format = read_u8(header, AT_DATA_FORMAT);
    const unsigned traits = data_format < COUNT_OF(data_formats) ? data_formats[data_format] : 0;
    const uint32_t width = read_u16(header, AT_WIDTH);
    texture->surface = twzi_powervr_surface(width, read_u16(header, AT_HEIGHT), traits & IS_LINEAR,
                                            traits & HAS_MIPS);
    if (data_format >= FIRST_PS2_DATA_FORMAT)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "this is a PlayStation 2 texture (data format 0x%02X); only the Dreamcast's "
                    ".pvr is read",
                    data_format);
    if (!traits)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "PVR data format 0x%02X is reserved or unknown",
                    data_format);
    texture->format =
        find_format(texture, pixel_format, traits, twzi_read_rest(chunk, PVRT_HEADER_SIZE));
    if (!texture->format)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "PVR pixel format %u is not known with data format 0x%02X", pixel_format,
                    data_format);
    if (traits & HAS_CODES)
        texture->codebook.count =
            traits & HAS_FEW_CODES ? few_codes(width, traits & HAS_MIPS) : ALL_CODES;

    /* The end of the header stands in for the padding that is missing: nothing changes padding. */
    uint64_t start = PVRT_HEADER_SIZE;
    if (traits & HAS_SHORT_PADDING && texture->surface.mips > 1)
        start -= DROPPED_PADDING;
    /* No layout has linear mips from the smallest, so those of a bitmap are passed over. */
    if (traits & IS_BITMAP && traits & HAS_MIPS)
        start += (uint64_t)width * width / 3 * 4;
    return twzi_attach_video_memory(texture, twzi_read_rest(chunk, start), error);
}

static const char *fault_of_vq(const twz_texture *texture)
{
    if (twzi_format(texture->format)->colours)
        return "has a palette";
    if (texture->surface.layout == TWZ_LAYOUT_LINEAR)
        return "is linear";
    return texture->surface.width != texture->surface.height ? "is not square" : NULL;
}

static unsigned traits_of(const twz_texture *texture)
{
    const twz_surface *surface = &texture->surface;
    const unsigned mips = surface->mips > 1 ? HAS_MIPS : 0;
    if (texture->codebook.count) {
        const uint32_t few = few_codes(surface->width, mips);
        const bool is_small = few < ALL_CODES && texture->codebook.count <= few;
        return mips | HAS_CODES | (is_small ? HAS_FEW_CODES : 0);
    }
    if (twzi_format(texture->format)->colours)
        return mips | (texture->format == TWZ_FORMAT_PAL4 ? IS_PAL4 : IS_PAL8);
    if (mips)
        return mips | HAS_SHORT_PADDING;
    if (surface->layout == TWZ_LAYOUT_LINEAR)
        return IS_LINEAR;
    return surface->width != surface->height ? IS_RECTANGLE : 0;
}

twz_status twzi_plan_pvrt(struct pvrt *plan, const twz_texture *texture, twz_error *error)
{
    const unsigned traits = IS_KNOWN | traits_of(texture);
    *plan = (struct pvrt){.pixel_format = traits & (IS_PAL4 | IS_PAL8)
                                              ? twzi_pvp_format(&texture->palette)
                                              : twzi_powervr_number(texture->format),
                          .room = full_code_room(texture),
                          .dropped = traits & HAS_SHORT_PADDING ? DROPPED_PADDING : 0};
    if (texture->codebook.count && fault_of_vq(texture))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "pvr and pvm cannot hold a VQ texture that %s; dt and tex can",
                    fault_of_vq(texture));
    while (data_formats[plan->data_format] != traits)
        plan->data_format++;
    if (traits & HAS_FEW_CODES)
        plan->room.count = few_codes(texture->surface.width, traits & HAS_MIPS);
    plan->size = PVRT_HEADER_SIZE + video_memory_size(texture, plan->room) - plan->dropped;
    return TWZ_OK;
}

void twzi_write_pvrt(struct writer *writer, uint64_t offset, const struct pvrt *plan,
                     const twz_texture *texture)
{
    /* The data goes first, so that the header covers the padding that is dropped. */
    twzi_write_video_memory(writer, offset + PVRT_HEADER_SIZE - plan->dropped, texture, plan->room);
    twzi_write_text(writer, offset, "PVRT");
    write_u32(writer, offset + AT_LENGTH, plan->size - CHUNK_HEADER_SIZE);
    write_u8(writer, offset + AT_PIXEL_FORMAT, plan->pixel_format);
    write_u8(writer, offset + AT_DATA_FORMAT, plan->data_format);
    write_u16(writer, offset + AT_WIDTH, texture->surface.width);
    write_u16(writer, offset + AT_HEIGHT, texture->surface.height);
}

static bool starts_at(struct reader bytes, uint64_t offset)
{
    return twzi_has_tag(bytes, offset, "PVRT") || twzi_has_tag(bytes, offset, "GBIX");
}

/* Other files that are named .pvr, or start like one. Null for the Dreamcast's. */
static const char *stranger(struct reader bytes)
{
    if (twzi_has_tag(bytes, 0, "PVR\3") || twzi_has_tag(bytes, 0, "\3RVP"))
        return "a texture of the PowerVR SDK (version 3), as made for phones";
    if (read_u32(bytes, 0) == SDK_2_HEADER_SIZE && twzi_has_tag(bytes, AT_SDK_2_TAG, "PVR!"))
        return "a texture of the PowerVR SDK (version 2), as made for phones";
    if (twzi_has_tag(bytes, 0, "GBIX") && twzi_has_tag(bytes, GBIX_SIZE, "GVRT"))
        return "a GameCube texture, a .gvr";
    return !starts_at(bytes, 0) && starts_at(bytes, 4) ? "a run-length packed .pvr" : NULL;
}

static bool probe(struct reader bytes)
{
    return starts_at(bytes, 0) || stranger(bytes);
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, twz_error *error)
{
    if (stranger(bytes))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "this is %s; only the Dreamcast's plain .pvr is read", stranger(bytes));
    const uint64_t places[] = {0, GBIX_SIZE, SHORT_GBIX_SIZE,
                               CHUNK_HEADER_SIZE + (uint64_t)read_u32(bytes, AT_LENGTH)};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (!twzi_has_tag(bytes, places[i], "PVRT"))
            continue;
        texture->has_global_index = places[i] >= SHORT_GBIX_SIZE;
        texture->global_index = texture->has_global_index ? read_u32(bytes, AT_GLOBAL_INDEX) : 0;
        return twzi_read_pvrt(texture, twzi_read_rest(bytes, places[i]), error);
    }
    return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                "cut short or damaged: no PVRT chunk follows the GBIX chunk");
}

static twz_status write_file(struct writer *writer, const twz_texture *texture, size_t count,
                             const char *name, twz_error *error)
{
    (void)count;
    (void)name;
    const uint64_t start = texture->has_global_index ? GBIX_SIZE : 0;
    struct pvrt plan;
    twz_status status = twzi_plan_pvrt(&plan, texture, error);
    if (status == TWZ_OK)
        status = twzi_start_file(writer, start + plan.size, error);
    if (status != TWZ_OK)
        return status;
    if (start) {
        twzi_write_text(writer, 0, "GBIX");
        write_u32(writer, AT_LENGTH, GBIX_SIZE - CHUNK_HEADER_SIZE);
        write_u32(writer, AT_GLOBAL_INDEX, texture->global_index);
    }
    twzi_write_pvrt(writer, start, &plan, texture);
    return TWZ_OK;
}

const struct container twzi_pvr = {
    .name = "pvr",
    .extensions = "pvr",
    .summary = "Sega's Dreamcast texture",
    .layout = TWZ_LAYOUT_DREAMCAST,
    .holds = HOLDS_MIPS | HOLDS_POWERVR,
    .picture_format = TWZ_FORMAT_ARGB4444,
    .palette_file = TWZ_PALETTE_FILE_PVP,
    .probe = probe,
    .read_one = read_texture,
    .holds_format = twzi_powervr_holds,
    .write = write_file,
};
