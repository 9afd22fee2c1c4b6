/* Textures are listed from the array of pointers, since many real dictionaries are wrong. */
#include "bntx.h"

static twz_status read_name(twz_texture *texture, struct reader bytes, uint64_t at,
                            twz_error *error)
{
    const uint32_t length = read_u16(bytes, at);
    struct reader string;
    const twz_status status =
        twzi_read_part(&string, bytes, at, 2 + length + 1, "the texture's name", error);
    if (status != TWZ_OK)
        return status;
    if (read_u8(string, 2 + length))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the name at offset %llu does not end after its %u bytes",
                    (unsigned long long)at, (unsigned)length);
    texture->name = (const char *)string.bytes + 2;
    return TWZ_OK;
}

static twz_status read_layout(twz_texture *texture, struct reader bytes, struct reader info,
                              twz_error *error)
{
    const uint32_t flags = read_u8(info, BRTI_FLAGS);
    const uint32_t tile_mode = read_u16(info, BRTI_TILE_MODE);
    if (flags & FLAGS_SPARSE)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "the texture is sparse (flags 0x%X), and that layout is not known",
                    (unsigned)flags);
    if (read_u16(info, BRTI_SAMPLES) > 1)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "the texture has %u samples a pixel, and that layout is not known",
                    (unsigned)read_u16(info, BRTI_SAMPLES));
    if (tile_mode > TILE_MODE_PITCH_LINEAR)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "tile mode %u is not known; 0 (block linear) and 1 (pitch linear) are",
                    (unsigned)tile_mode);
    if (tile_mode == TILE_MODE_PITCH_LINEAR) {
        texture->surface.layout = TWZ_LAYOUT_LINEAR;
        texture->row_alignment = twzi_has_tag(bytes, AT_PLATFORM, "NX  ") ? 32 : 0;
    } else if (flags & FLAG_HAS_LAYOUT) {
        texture->surface.block_height_gobs = 1U << (read_u32(info, BRTI_LAYOUT) & 7);
    }
    return TWZ_OK;
}

static twz_status read_selectors(twz_texture *texture, struct reader info, twz_error *error)
{
    twz_selector selectors[4];
    /* Without selectors a lone red channel would be shown as grey, so there even R, G, B, A tell.
     */
    bool matter = twzi_format(texture->format)->channels == HAS_RED;
    for (unsigned i = 0; i < 4; i++) {
        const uint32_t stored = read_u8(info, BRTI_SELECTORS + i);
        if (stored > TWZ_SELECTOR_ALPHA - TWZ_SELECTOR_ZERO)
            return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                        "damaged: the selector for %c is %u, where 0 to 5 have a meaning",
                        "RGBA"[i], (unsigned)stored);
        selectors[i] = (twz_selector)(TWZ_SELECTOR_ZERO + stored);
        matter |= selectors[i] != own_selector(i);
    }
    for (unsigned i = 0; matter && i < 4; i++)
        texture->selectors[i] = selectors[i];
    return TWZ_OK;
}

/* The pointer to the first mip places them all. */
static twz_status read_data(twz_texture *texture, struct reader bytes, struct reader info,
                            twz_error *error)
{
    struct reader pointer;
    twz_status status = twzi_read_part(&pointer, bytes, read_u64(info, BRTI_MIP_POINTERS), 8,
                                       "the pointer to the texture's data", error);
    if (status != TWZ_OK)
        return status;
    const uint64_t at = read_u64(pointer, 0);
    if (at < HEADER_SIZE)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the texture's data is said to be at offset %u, in the header",
                    (unsigned)at);
    struct reader data = twzi_read_rest(bytes, at);
    if (data.size > read_u32(info, BRTI_DATA_SIZE))
        data.size = read_u32(info, BRTI_DATA_SIZE);
    return twzi_attach_data(texture, data, error);
}

static twz_status read_texture(twz_texture *texture, struct reader bytes, uint64_t at,
                               twz_error *error)
{
    struct reader info;
    twz_status status = twzi_read_part(&info, bytes, at, BRTI_SIZE, "a BRTI block", error);
    if (status != TWZ_OK)
        return status;
    if (!twzi_has_tag(info, 0, "BRTI"))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE, "damaged: there is no BRTI block at offset %llu",
                    (unsigned long long)at);
    texture->surface = (twz_surface){.layout = TWZ_LAYOUT_SWITCH,
                                     .width = read_u32(info, BRTI_WIDTH),
                                     .height = read_u32(info, BRTI_HEIGHT),
                                     .depth = max_u32(read_u32(info, BRTI_DEPTH), 1),
                                     .mips = max_u32(read_u16(info, BRTI_MIPS), 1),
                                     .layers = max_u32(read_u32(info, BRTI_LAYERS), 1)};
    const uint32_t view = read_u8(info, BRTI_VIEW);
    texture->cube = view == VIEW_CUBE || view == VIEW_CUBE_ARRAY;

    status = read_name(texture, bytes, read_u64(info, BRTI_NAME), error);
    if (status == TWZ_OK)
        status = read_layout(texture, bytes, info, error);
    if (status != TWZ_OK)
        return status;
    if (!twzi_format_from_code(texture, twzi_bntx_codes, read_u32(info, BRTI_FORMAT)))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "bntx format 0x%04X is no known format",
                    (unsigned)read_u32(info, BRTI_FORMAT));
    status = read_selectors(texture, info, error);
    return status == TWZ_OK ? read_data(texture, bytes, info, error) : status;
}

static twz_status check_header(struct reader header, twz_error *error)
{
    const uint32_t mark = read_u16(header, AT_BYTE_ORDER);
    if (mark == 0xFFFE)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "big-endian bntx files are not known");
    if (mark != LITTLE_ENDIAN_MARK)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the bntx byte order mark is 0x%04X, not 0xFEFF", (unsigned)mark);
    if (twzi_has_tag(header, AT_PLATFORM, "Ounc"))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "this bntx is for the Switch 2 ('Ounc'), whose layout is not known");
    if (!twzi_has_tag(header, AT_PLATFORM, "NX  ") && !twzi_has_tag(header, AT_PLATFORM, "Gen "))
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "bntx platform 0x%08X is not known; 'NX  ' and 'Gen ' are",
                    (unsigned)read_u32(header, AT_PLATFORM));
    return TWZ_OK;
}

twz_status twzi_read_bntx(twz_file *file, twz_error *error)
{
    struct reader header;
    twz_status status =
        twzi_read_part(&header, file->bytes, 0, HEADER_SIZE, "the bntx header", error);
    if (status == TWZ_OK)
        status = check_header(header, error);
    if (status != TWZ_OK)
        return status;

    const uint32_t count = read_u32(header, AT_COUNT);
    if (count > file->bytes.size / BRTI_SIZE)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "cut short or damaged: %llu bytes have no room for %u texture%s",
                    (unsigned long long)file->bytes.size, (unsigned)count, count > 1 ? "s" : "");
    struct reader pointers;
    status = twzi_read_part(&pointers, file->bytes, read_u64(header, AT_TEXTURES),
                            8 * (uint64_t)count, "the list of textures", error);
    if (status == TWZ_OK)
        status = twzi_add_entries(file, count, error);
    for (size_t i = 0; i < file->count; i++) {
        struct entry *entry = &file->entries[i];
        entry->status =
            read_texture(&entry->texture, file->bytes, read_u64(pointers, 8 * i), &entry->error);
    }
    return status;
}
