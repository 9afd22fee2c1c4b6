#include "appearance.h"

#include <string.h>

static bool has_selectors(const twz_texture *texture)
{
    for (unsigned channel = 0; channel < 4; channel++) {
        if (texture->selectors[channel] != TWZ_SELECTOR_OWN)
            return true;
    }
    return false;
}

/* Gives each channel's source, as a twz_selector other than OWN. False if each is itself. */
static bool resolve_selectors(const struct store *store, unsigned sources[4])
{
    const bool grey = store->format->channels == HAS_RED && !has_selectors(&store->texture);
    bool differ = false;
    for (unsigned channel = 0; channel < 4; channel++) {
        const unsigned own = TWZ_SELECTOR_RED + (grey && channel < 3 ? 0 : channel);
        sources[channel] =
            store->texture.selectors[channel] ? store->texture.selectors[channel] : own;
        differ = differ || sources[channel] != TWZ_SELECTOR_RED + channel;
    }
    return differ;
}

/* Each channel of a pixel becomes one of: nothing, 0, 255, and its four channels. */
static void select_channels(uint8_t *rgba, size_t count, const unsigned sources[4])
{
    unsigned shifts[4];
    for (unsigned channel = 0; channel < 4; channel++)
        shifts[channel] = 8 * sources[channel];
    for (; count--; rgba += 4) {
        const uint64_t choices =
            load_le(rgba, 4) << 8 * TWZ_SELECTOR_RED | 255U << 8 * TWZ_SELECTOR_ONE;
        UNROLLED
        for (unsigned channel = 0; channel < 4; channel++)
            rgba[channel] = (uint8_t)(choices >> shifts[channel]);
    }
}

void twzi_stored_to_shown(const struct store *store, uint8_t *rgba, size_t count)
{
    for (size_t i = 0; store->texture.half_alpha && i < count; i++)
        rgba[4 * i + 3] = (uint8_t)min_u32(255, 2U * rgba[4 * i + 3]);
    for (size_t i = 0; store->texture.premultiplied && i < count; i++) {
        const uint32_t alpha = rgba[4 * i + 3];
        for (size_t at = 4 * i; alpha && at < 4 * i + 3; at++)
            rgba[at] = (uint8_t)min_u32(255, (rgba[at] * 255U + alpha / 2) / alpha);
    }
    unsigned sources[4];
    if (resolve_selectors(store, sources))
        select_channels(rgba, count, sources);
}

void twzi_shown_to_stored(const struct store *store, uint8_t *rgba, size_t count)
{
    unsigned sources[4];
    if (resolve_selectors(store, sources)) {
        /* A stored channel takes the first one that shows it. Colours that none shows follow red,
         * which block formats keep best. */
        unsigned back[4] = {0, 0, 0, TWZ_SELECTOR_ONE};
        for (unsigned channel = 4; channel--;) {
            if (sources[channel] >= TWZ_SELECTOR_RED)
                back[sources[channel] - TWZ_SELECTOR_RED] = TWZ_SELECTOR_RED + channel;
        }
        for (unsigned channel = 0; channel < 3; channel++)
            back[channel] = back[channel] ? back[channel] : max_u32(back[0], TWZ_SELECTOR_ZERO);
        select_channels(rgba, count, back);
    }
    for (size_t i = 0; store->texture.premultiplied && i < count; i++) {
        for (size_t at = 4 * i; at < 4 * i + 3; at++)
            rgba[at] = (uint8_t)((rgba[at] * rgba[4 * i + 3] + 127) / 255);
    }
    for (size_t i = 0; store->texture.half_alpha && i < count; i++)
        rgba[4 * i + 3] = (uint8_t)((rgba[4 * i + 3] + 1) / 2);
}

/* A row of palette entries, for their codec. */
struct entries {
    const struct store *store;
    struct coding coding;
};

static twz_status open_entries(struct entries *entries, const struct store *store, twz_error *error)
{
    const twz_format id = store->texture.palette.format;
    const struct pixel_format *format = twzi_format(id ? id : TWZ_FORMAT_RGBA8);
    if (!format)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the palette has no known pixel format");
    if (format->element_width > 1 || format->bits % 8 || format->colours || has_pairs(format) ||
        !format->codec || !format->codec->encode)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "a palette cannot be in %s: its entries are single pixels of whole bytes",
                    format->name);
    *entries = (struct entries){store, {.format = format, .rows = 1}};
    return TWZ_OK;
}

/* Codecs of single pixels do not fail. */
static void code_entries(const struct entries *entries, bool encoding, uint8_t *bytes,
                         uint8_t (*colours)[4], uint32_t count)
{
    struct coding coding = entries->coding;
    coding.elements = bytes;
    coding.rgba = colours[0];
    coding.columns = count;
    if (encoding) {
        twzi_shown_to_stored(entries->store, coding.rgba, count);
        coding.format->codec->encode(&coding, NULL);
    } else {
        coding.format->codec->decode(&coding, NULL);
        twzi_stored_to_shown(entries->store, coding.rgba, count);
    }
}

/* The entry that an index uses. It is its own inverse. */
static uint32_t entry_of(const struct store *store, uint32_t index)
{
    if (store->texture.palette.order != TWZ_PALETTE_ORDER_CSM1 || store->format->colours <= 16)
        return index;
    return (index & ~24U) | (index & 8) << 1 | (index & 16) >> 1;
}

twz_status twzi_read_palette(struct store *store, twz_error *error)
{
    const twz_palette *palette = &store->texture.palette;
    struct entries entries;
    const twz_status status = open_entries(&entries, store, error);
    if (status != TWZ_OK)
        return status;
    if (!palette->count)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the palette has no entries");
    const uint32_t count = min_u32(palette->count, store->format->colours);
    uint8_t stored[256][4];
    code_entries(&entries, false, (uint8_t *)palette->data, stored, count);
    memset(&store->palette, 0, sizeof store->palette);
    for (uint32_t entry = 0; entry < count; entry++) {
        /* A palette of only 16 entries is never reordered, whatever reads it. */
        const uint32_t index = count > 16 ? entry_of(store, entry) : entry;
        memcpy(store->palette.colours[index], stored[entry], 4);
        store->palette.count = max_u32(store->palette.count, index + 1);
    }
    return TWZ_OK;
}

static void snap_colours(const void *context, uint8_t (*colours)[4], size_t count)
{
    uint8_t bytes[MOST_PALETTE_BYTES];
    for (size_t done = 0; done < count; done += 256) {
        const uint32_t some = count - done < 256 ? (uint32_t)(count - done) : 256;
        code_entries(context, true, bytes, colours + done, some);
        code_entries(context, false, bytes, colours + done, some);
    }
}

twz_status twzi_choose_palette(const struct store *store, twz_palette *palette, uint8_t *bytes,
                               const twz_picture *pictures, size_t count, twz_error *error)
{
    const uint32_t colours = store->format->colours;
    const uint32_t most = palette->count ? min_u32(palette->count, colours) : colours;
    struct entries entries;
    struct palette chosen = {0};
    twz_status status = open_entries(&entries, store, error);
    if (status == TWZ_OK)
        status =
            twzi_make_palette(&chosen, most, pictures, count,
                              (struct snapper){snap_colours, &entries}, &store->options, error);
    if (status != TWZ_OK)
        return status;
    /* Spare entries repeat the last colour, so that no pixel is drawn to one that was not chosen.
     */
    uint8_t stored[256][4];
    palette->count = entry_of(store, 8) == 8 ? most : colours;
    for (uint32_t index = 0; index < palette->count; index++)
        memcpy(stored[entry_of(store, index)], chosen.colours[min_u32(index, chosen.count - 1)], 4);
    code_entries(&entries, true, bytes, stored, palette->count);
    palette->data = bytes;
    return TWZ_OK;
}
