/* The palettes that lie beside Dreamcast textures: Sega's .pvp, and the .pal of .dt and .tex. */
#include "sega.h"

enum {
    PVP_AT_LENGTH = 4,
    PVP_AT_FORMAT = 8,
    PVP_AT_COUNT = 14,
    PVP_HEADER_SIZE = 16,
    PVP_16_BIT_FORMATS = 3, /* numbered as the GPU's pixel formats are */
    PVP_ARGB8888 = 6,

    PAL_AT_COUNT = 4,
    PAL_HEADER_SIZE = 8,

    MOST_ENTRIES = 1024 /* all that the GPU has */
};

uint32_t twzi_pvp_format(const twz_palette *palette)
{
    const uint32_t number = twzi_powervr_number(palette->format);
    return number < PVP_16_BIT_FORMATS ? number : PVP_ARGB8888;
}

/* TWZ_FORMAT_NONE for a number that is not known. */
static twz_format entry_format(uint32_t number)
{
    if (number < PVP_16_BIT_FORMATS)
        return twzi_powervr_formats[number];
    return number == PVP_ARGB8888 ? TWZ_FORMAT_BGRA8 : TWZ_FORMAT_NONE;
}

twz_status twz_read_palette(twz_palette *palette, twz_palette_file *kind, const void *bytes,
                            size_t size, twz_error *error)
{
    if (!palette || (!bytes && size))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the %s is null", palette ? "buffer" : "palette");
    *palette = (twz_palette){0};
    const struct reader file = {bytes, size};
    const bool is_pvp = twzi_has_tag(file, 0, "PVPL");
    if (!is_pvp && !twzi_has_tag(file, 0, "DPAL"))
        return FAIL(error, TWZ_ERROR_UNKNOWN_FILE,
                    "no known palette file: a .pvp starts with PVPL, and a .pal with DPAL");
    struct reader header;
    twz_status status = twzi_read_part(&header, file, 0, is_pvp ? PVP_HEADER_SIZE : PAL_HEADER_SIZE,
                                       "the palette's header", error);
    if (status != TWZ_OK)
        return status;
    const unsigned number = is_pvp ? read_u16(header, PVP_AT_FORMAT) : PVP_ARGB8888;
    const twz_format format = entry_format(number);
    if (!format)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "PVP format %u is not known; 0, 1, 2 and 6 are",
                    number);
    const uint32_t count = is_pvp ? read_u16(header, PVP_AT_COUNT) : read_u32(header, PAL_AT_COUNT);
    if (!count)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE, "damaged: the palette has no entries");
    struct reader entries;
    status = twzi_read_part(&entries, file, header.size,
                            (uint64_t)count * twzi_format(format)->bits / 8, "the palette", error);
    if (status != TWZ_OK)
        return status;
    *palette = (twz_palette){.format = format, .count = count, .data = entries.bytes};
    if (kind)
        *kind = is_pvp ? TWZ_PALETTE_FILE_PVP : TWZ_PALETTE_FILE_PAL;
    return TWZ_OK;
}

/* Makes the entries a row of pixels in `row->format`. */
static twz_status convert_entries(twz_texture *row, const twz_palette *palette, twz_error *error)
{
    twz_texture source = {.surface = {.width = palette->count, .height = 1},
                          .format = palette->format ? palette->format : TWZ_FORMAT_RGBA8,
                          .data = palette->data};
    twz_surface surface;
    const twz_status status = twz_texture_check(&source, &surface, &source.size, error);
    if (status != TWZ_OK)
        return status;
    if (surface.element_width > 1 || surface.bits % 8 || twzi_format(source.format)->colours)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED, "a palette cannot be in %s",
                    twzi_format(source.format)->name);
    return twz_convert(row, &source, NULL, error);
}

/* A file has its entries in the order of their indices. */
static void write_entries(struct writer *writer, uint64_t offset, const twz_texture *row,
                          twz_palette_order order)
{
    const uint32_t count = row->surface.width;
    const size_t entry_size = row->size / count;
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t swapped = (index & ~24U) | (index & 8) << 1 | (index & 16) >> 1;
        const uint32_t entry = order == TWZ_PALETTE_ORDER_CSM1 && count > 16 ? swapped : index;
        if (entry < count)
            twzi_write_bytes(writer, offset + index * entry_size, row->data + entry * entry_size,
                             entry_size);
    }
}

twz_status twz_write_palette(twz_bytes *result, twz_palette_file kind, const twz_palette *palette,
                             twz_error *error)
{
    if (!result)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the result is null");
    *result = (twz_bytes){0};
    const bool is_pvp = kind == TWZ_PALETTE_FILE_PVP;
    if (!is_pvp && kind != TWZ_PALETTE_FILE_PAL)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "%d is no kind of palette file", (int)kind);
    if (!palette || !palette->data || !palette->count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "there are no entries to write");
    if (USES_RESERVED(palette) || !twz_palette_order_name(palette->order))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a field of the palette has an unknown value");
    if (palette->count > MOST_ENTRIES)
        return FAIL(error, TWZ_ERROR_LIMIT, "a palette file has up to %d entries, not %u",
                    MOST_ENTRIES, (unsigned)palette->count);

    const uint32_t number = is_pvp ? twzi_pvp_format(palette) : PVP_ARGB8888;
    const uint32_t start = is_pvp ? PVP_HEADER_SIZE : PAL_HEADER_SIZE;
    twz_texture row = {.format = entry_format(number)};
    struct writer writer = {0};
    twz_status status = convert_entries(&row, palette, error);
    if (status == TWZ_OK)
        status = twzi_start_file(&writer, start + row.size, error);
    if (status == TWZ_OK) {
        twzi_write_text(&writer, 0, is_pvp ? "PVPL" : "DPAL");
        write_entries(&writer, start, &row, palette->order);
        if (is_pvp) {
            write_u32(&writer, PVP_AT_LENGTH, writer.file.size - CHUNK_HEADER_SIZE);
            write_u16(&writer, PVP_AT_FORMAT, number);
            write_u16(&writer, PVP_AT_COUNT, palette->count);
        } else {
            write_u32(&writer, PAL_AT_COUNT, palette->count);
        }
    }
    twz_texture_free(&row);
    return twzi_finish_file(result, &writer, status, error);
}
