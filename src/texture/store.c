#include "store.h"

#include "appearance.h"
#include "crop.h"
#include "vq.h"

#include <string.h>

enum {
    BAND_PIXELS = 1 << 16, /* at least; small enough for the cache, and to share out a small mip */
    ASTC_BAND_PIXELS = 1 << 20, /* astcenc takes up to 50 ms to start on each */
    BAND_ROWS = 8               /* a band is a multiple of these, so that no two share a byte */
};

bool twzi_uses_reserved(const twz_texture *texture)
{
    return USES_RESERVED(texture) || USES_RESERVED(&texture->surface) ||
           USES_RESERVED(&texture->palette) || USES_RESERVED(&texture->codebook) ||
           sprite_uses_reserved(&texture->crop);
}

static twz_status check_values(const twz_texture *texture, const twz_options *options,
                               twz_error *error)
{
    uint32_t selector = 0;
    for (int channel = 0; channel < 4; channel++)
        selector = max_u32(selector, (uint32_t)texture->selectors[channel]);
    if (selector > TWZ_SELECTOR_ALPHA ||
        (texture->srgb | texture->cube | texture->premultiplied | texture->half_alpha) > 1 ||
        (unsigned)texture->palette.order > TWZ_PALETTE_ORDER_CSM1 ||
        (unsigned)texture->compression > TWZ_COMPRESSION_RLE || twzi_uses_reserved(texture))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a field of the texture has an unknown value");
    if (twzi_check_options(options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if (texture->byte_swap && texture->byte_swap != 16 && texture->byte_swap != 32)
        return FAIL(error, TWZ_ERROR_OPTION, "a byte swap is of 16 or 32 bits, not %u",
                    (unsigned)texture->byte_swap);
    if (texture->row_alignment > 1 && texture->surface.layout != TWZ_LAYOUT_LINEAR)
        return FAIL(error, TWZ_ERROR_OPTION, "only the linear layout has a row alignment");
    return TWZ_OK;
}

static twz_status fill_surface(twz_surface *surface, const struct pixel_format *format,
                               twz_error *error)
{
    if ((surface->bits && surface->bits != format->bits) ||
        (surface->element_width && surface->element_width != format->element_width) ||
        (surface->element_height && surface->element_height != format->element_height))
        return FAIL(error, TWZ_ERROR_ELEMENT,
                    "%s has %ux%u elements of %u bits, and the surface has others", format->name,
                    format->element_width, format->element_height, format->bits);
    surface->bits = format->bits;
    surface->element_width = format->element_width;
    surface->element_height = format->element_height;
    surface->depth = max_u32(1, surface->depth);
    surface->mips = max_u32(1, surface->mips);
    surface->layers = max_u32(1, surface->layers);
    return twz_surface_check(surface, error);
}

/* With padded rows: the bytes of a layer that lie before that mip. */
static uint64_t aligned_offset(const struct store *store, uint32_t mip)
{
    uint64_t offset = 0;
    for (uint32_t before = 0; before < mip; before++) {
        twz_mip info = {0};
        twz_get_mip(&store->texture.surface, before, 0, &info);
        offset += round_up(info.row_bytes, store->texture.row_alignment) * info.height_elements *
                  info.depth;
    }
    return offset;
}

twz_status twzi_describe_store(struct store *store, const twz_texture *texture,
                               const twz_options *options, twz_error *error)
{
    memset(store, 0, sizeof *store);
    if (!texture)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture is null");
    store->texture = *texture;
    store->options = options ? *options : (twz_options){0};
    store->format = twzi_format(texture->format);
    if (!store->format)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture has no known pixel format");
    twz_surface *surface = &store->texture.surface;
    twz_status status = check_values(texture, &store->options, error);
    if (status == TWZ_OK)
        status = fill_surface(surface, store->format, error);
    if (status == TWZ_OK)
        status = twzi_check_sprites(texture, error);
    if (status == TWZ_OK && texture->codebook.count)
        status = twzi_check_vq(store, error);
    if (status != TWZ_OK)
        return status;
    if (texture->cube && (surface->layers % 6 || surface->width != surface->height))
        return FAIL(error, TWZ_ERROR_LAYERS, "a cube map is 6 square layers, not %u of %ux%u",
                    (unsigned)surface->layers, (unsigned)surface->width, (unsigned)surface->height);

    uint64_t size = twz_swizzled_size(surface);
    if (texture->row_alignment > TWZ_MAX_SIDE)
        return FAIL(error, TWZ_ERROR_LIMIT, "the row alignment is past the limit of 32768 bytes");
    if (texture->row_alignment > 1)
        size = aligned_offset(store, surface->mips) * surface->layers;
    if (size > TWZ_MAX_BYTES || size > PTRDIFF_MAX)
        return FAIL(error, TWZ_ERROR_LIMIT,
                    "with its rows padded, the texture is past the limit of 4 GiB");
    store->size = (size_t)size;
    store->stored_size = (size_t)divide_up(size, texture->codebook.count ? CODE_BYTES : 1);
    if (texture->byte_swap && size % (texture->byte_swap / 8))
        return FAIL(error, TWZ_ERROR_OPTION,
                    "%zu bytes are no whole number of %u-bit words to swap", store->size,
                    (unsigned)texture->byte_swap);
    return TWZ_OK;
}

twz_status twz_texture_check(const twz_texture *texture, twz_surface *surface, size_t *size,
                             twz_error *error)
{
    struct store store;
    const twz_status status = twzi_describe_store(&store, texture, NULL, error);
    if (status == TWZ_OK && surface)
        *surface = store.texture.surface;
    if (status == TWZ_OK && size)
        *size = store.stored_size;
    return status;
}

void twz_texture_free(twz_texture *texture)
{
    if (!texture)
        return;
    twzi_free(texture->memory);
    memset(texture, 0, sizeof *texture);
}

/* `to` may be `from`. */
static void swap_bytes(uint8_t *to, const uint8_t *from, size_t size, uint32_t bits)
{
    for (size_t at = 0; bits == 16 && at < size; at += 2) {
        const uint64_t word = load_le(from + at, 2);
        store_le(to + at, word << 8 | word >> 8, 2);
    }
    for (size_t at = 0; bits == 32 && at < size; at += 4) {
        const uint32_t word = (uint32_t)load_le(from + at, 4);
        store_le(to + at, word << 24 | (word & 0xff00) << 8 | (word >> 8 & 0xff00) | word >> 24, 4);
    }
}

static twz_status check_data(struct store *store, const twz_texture *texture, const uint8_t *data,
                             const twz_options *options, twz_error *error)
{
    const twz_status status = twzi_describe_store(store, texture, options, error);
    if (status != TWZ_OK)
        return status;
    store->texture.surface.isa = store->options.isa ? store->options.isa : texture->surface.isa;
    if (!data)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the texture has no data");
    if (texture->size < store->stored_size)
        return FAIL(error, TWZ_ERROR_SHORT_SOURCE,
                    "%ux%u %s on %s needs %zu bytes, and there are %zu",
                    (unsigned)texture->surface.width, (unsigned)texture->surface.height,
                    store->format->name, twz_layout_name(texture->surface.layout),
                    store->stored_size, texture->size);
    return store->format->colours && texture->palette.data ? twzi_read_palette(store, error)
                                                           : TWZ_OK;
}

twz_status twzi_open_store(struct store *store, const twz_texture *texture,
                           const twz_options *options, twz_error *error)
{
    const twz_status status =
        check_data(store, texture, texture ? texture->data : NULL, options, error);
    if (status != TWZ_OK)
        return status;
    if (texture->codebook.count)
        return twzi_expand(store, texture->data, error);
    store->data = (uint8_t *)texture->data;
    if (!texture->byte_swap)
        return TWZ_OK;
    store->data = store->own_data = twzi_allocate(store->size, 1, error);
    if (!store->data)
        return TWZ_ERROR_MEMORY;
    swap_bytes(store->data, texture->data, store->size, texture->byte_swap);
    return TWZ_OK;
}

twz_status twzi_open_store_to_write(struct store *store, const twz_texture *texture, uint8_t *data,
                                    const twz_options *options, twz_error *error)
{
    const twz_status status = check_data(store, texture, data, options, error);
    if (status != TWZ_OK)
        return status;
    if (texture->codebook.count) {
        store->unrounded =
            twzi_allocate(store->stored_size, (size_t)4 * texels_in_a_code(store), error);
        return store->unrounded ? twzi_expand(store, data, error) : TWZ_ERROR_MEMORY;
    }
    store->data = data;
    swap_bytes(data, data, store->size, texture->byte_swap);
    return TWZ_OK;
}

void twzi_close_store(struct store *store)
{
    if (store->data && !store->own_data)
        swap_bytes(store->data, store->data, store->size, store->texture.byte_swap);
    twzi_free(store->own_data);
    twzi_free(store->unrounded);
    store->data = store->own_data = store->unrounded = NULL;
}

twz_status twzi_check_part(const struct store *store, const twz_part *part, twz_error *error)
{
    const twz_surface *surface = &store->texture.surface;
    if (USES_RESERVED(part))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the part's reserved fields are not zero");
    static const char *const names[] = {"mip", "layer", "slice"};
    const uint32_t numbers[] = {part->mip, part->layer, part->slice};
    const uint32_t counts[] = {surface->mips, surface->layers,
                               mip_side(surface->depth, part->mip % 32)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (numbers[i] >= counts[i])
            return FAIL(error, TWZ_ERROR_RANGE, "there is no %s %u: the last is %u", names[i],
                        (unsigned)numbers[i], (unsigned)counts[i] - 1);
    }
    return TWZ_OK;
}

static uint32_t rows_in_a_band(const struct store *store, uint32_t mip)
{
    const uint32_t row_pixels =
        mip_side(store->texture.surface.width, mip) * store->format->element_height;
    const bool astc = store->texture.format >= TWZ_FORMAT_ASTC_4X4 &&
                      store->texture.format <= TWZ_FORMAT_ASTC_12X12;
    return (uint32_t)round_up(divide_up(astc ? ASTC_BAND_PIXELS : BAND_PIXELS, row_pixels),
                              BAND_ROWS);
}

size_t twzi_band_count(const struct store *store, const twz_part *part)
{
    const uint32_t lines = rows_in_a_band(store, part->mip) * store->format->element_height;
    return (size_t)divide_up(mip_side(store->texture.surface.height, part->mip), lines);
}

struct band twzi_band(const struct store *store, const twz_part *part, size_t index)
{
    const twz_surface *surface = &store->texture.surface;
    const uint32_t rows = rows_in_a_band(store, part->mip);
    struct band band = {.part = *part,
                        .width = mip_side(surface->width, part->mip),
                        .height = mip_side(surface->height, part->mip),
                        .stored_row = (uint32_t)index * rows};
    const uint32_t first_line = band.stored_row * surface->element_height;
    band.lines = min_u32(rows * surface->element_height, band.height - first_line);
    band.top = surface->flip ? band.height - first_line - band.lines : first_line;
    band.columns = (uint32_t)divide_up(band.width, surface->element_width);
    band.rows = (uint32_t)divide_up(band.lines, surface->element_height);
    band.row_bytes = (size_t)divide_up((uint64_t)band.columns * surface->bits, 8);
    return band;
}

/* The GameCube has the left element in the high nibble, and the codecs have it in the low one. */
static void order_nibbles(const struct store *store, const struct band *band, uint8_t *elements)
{
    const twz_surface *surface = &store->texture.surface;
    const size_t size = surface->layout == TWZ_LAYOUT_GAMECUBE && surface->bits == 4
                            ? band->row_bytes * band->rows
                            : 0;
    for (size_t i = 0; i < size; i++)
        elements[i] = (uint8_t)(elements[i] << 4 | elements[i] >> 4);
}

static void move_aligned_rows(const struct store *store, const struct band *band, uint8_t *elements,
                              bool writing)
{
    const twz_surface *surface = &store->texture.surface;
    const uint64_t pitch = round_up(band->row_bytes, store->texture.row_alignment);
    const uint64_t first =
        band->part.slice * divide_up(band->height, surface->element_height) + band->stored_row;
    uint8_t *stored = store->data + band->part.layer * aligned_offset(store, surface->mips) +
                      aligned_offset(store, band->part.mip) + first * pitch;
    for (uint32_t row = 0; row < band->rows; row++) {
        uint8_t *here = elements + (surface->flip ? band->rows - 1 - row : row) * band->row_bytes;
        uint8_t *there = stored + row * pitch;
        memcpy(writing ? there : here, writing ? here : there, band->row_bytes);
    }
}

static void move_band(const struct store *store, const struct band *band, uint8_t *elements,
                      bool writing)
{
    const twz_surface *surface = &store->texture.surface;
    const twz_region region = {.mip = band->part.mip,
                               .layer = band->part.layer,
                               .y = band->stored_row * surface->element_height,
                               .z = band->part.slice,
                               .height = band->lines,
                               .depth = 1};
    const size_t size = band->row_bytes * band->rows;
    /* The store and the band are checked, so these cannot fail. */
    if (store->texture.row_alignment > 1)
        move_aligned_rows(store, band, elements, writing);
    else if (writing)
        twz_swizzle_region(surface, &region, store->data, store->size, elements, size);
    else
        twz_unswizzle_region(surface, &region, elements, size, store->data, store->size);
}

/* The Dreamcast's 1x1 mip of 4 bits shares byte 1 with padding, and tools differ on which nibble is
 * which. So it is written in both, and read from the low one where the high one is 0. */
static bool is_lone_nibble(const struct store *store, const struct band *band)
{
    const twz_surface *surface = &store->texture.surface;
    return surface->layout == TWZ_LAYOUT_DREAMCAST && surface->bits == 4 && band->part.mip &&
           band->width == 1;
}

static uint8_t lone_nibble(const struct store *store)
{
    const uint8_t both = store->data[1];
    return both < 16 && !store->texture.codebook.count ? both : (uint8_t)(both >> 4);
}

void twzi_read_band(const struct store *store, const struct band *band, uint8_t *elements)
{
    move_band(store, band, elements, false);
    if (is_lone_nibble(store, band))
        elements[0] = lone_nibble(store);
    order_nibbles(store, band, elements);
}

void twzi_write_band(const struct store *store, const struct band *band, uint8_t *elements)
{
    order_nibbles(store, band, elements);
    if (!is_lone_nibble(store, band))
        move_band(store, band, elements, true);
    else if ((elements[0] & 15) != lone_nibble(store))
        store->data[1] = (uint8_t)((elements[0] & 15) * 0x11);
}

const twz_options *twzi_writing_options(const struct store *store)
{
    const twz_surface *surface = &store->texture.surface;
    return surface->layout == TWZ_LAYOUT_CUSTOM && surface->bits == 4 ? NULL : &store->options;
}
