#include "vq_texels.h"

#include <string.h>

enum {
    BATCH = 512 /* blocks */
};

twz_status twzi_open_block_coder(struct block_coder *coder, const struct store *store,
                                 twz_error *error)
{
    *coder = (struct block_coder){store, NULL};
    if (!store->format->colours)
        return TWZ_OK;
    coder->palette = twzi_search_new(true, &store->options, error);
    if (!coder->palette)
        return TWZ_ERROR_MEMORY;
    struct codebook book = {.pixels = 1, .count = store->palette.count};
    memcpy(book.codes, store->palette.colours, sizeof store->palette.colours);
    twzi_search_prepare(coder->palette, &book, true);
    return TWZ_OK;
}

/* Codecs of single pixels do not fail. */
static void code_texels(const struct store *store, bool encoding, const uint8_t *elements,
                        const uint8_t *rgba, size_t count)
{
    const struct band row = {.columns = (uint32_t)count, .rows = 1};
    const struct coding coding = coding_of(store, &row, (uint8_t *)elements, (uint8_t *)rgba, 0);
    (encoding ? store->format->codec->encode : store->format->codec->decode)(&coding, NULL);
}

/* A twiddled block goes down before it goes across, and a codec takes pairs side by side. This goes
 * either way between the two, for texels of `size` bytes. */
static ALWAYS_INLINE void order_pairs(const struct store *store, uint8_t *blocks, size_t count,
                                      unsigned size)
{
    if (!has_pairs(store->format) || store->texture.surface.layout == TWZ_LAYOUT_LINEAR)
        return;
    for (; count--; blocks += (size_t)4 * size) {
        uint8_t *second = blocks + size, *third = second + size;
        const uint64_t kept = load_le(second, size);
        memcpy(second, third, size);
        store_le(third, kept, size);
    }
}

void twzi_decode_blocks(const struct store *store, uint8_t *rgba, const uint8_t *blocks,
                        size_t count)
{
    const size_t texels = texels_in_a_code(store);
    uint8_t batch[BATCH * CODE_BYTES];
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t some = count - done < BATCH ? count - done : BATCH;
        memcpy(batch, blocks + done * CODE_BYTES, some * CODE_BYTES);
        order_pairs(store, batch, some, 2);
        code_texels(store, false, batch, rgba + done * texels * 4, some * texels);
    }
    order_pairs(store, rgba, count, 4);
}

void twzi_encode_blocks(const struct block_coder *coder, uint8_t *blocks, uint8_t *rgba,
                        size_t count)
{
    const struct store *store = coder->store;
    const size_t bits = store->format->bits, texels = count * texels_in_a_code(store);
    if (coder->palette) {
        memset(blocks, 0, count * CODE_BYTES);
        for (size_t i = 0; i < texels; i++)
            blocks[i * bits / 8] |=
                (uint8_t)(twzi_search(coder->palette, rgba + 4 * i).code << i * bits % 8);
        return;
    }
    order_pairs(store, rgba, count, 4);
    code_texels(store, true, blocks, rgba, texels);
    order_pairs(store, blocks, count, 2);
    /* The bump encoder falls a step short in the second half of a turn. A code is encoded more than
     * once, so that would add up. */
    for (size_t i = 0; store->texture.format == TWZ_FORMAT_DC_BUMP && i < texels; i++)
        blocks[2 * i] = (uint8_t)(blocks[2 * i] + (blocks[2 * i] > 128));
}

void twzi_decode_smallest_mip(const struct store *store, uint8_t pixel[4], const uint8_t *block)
{
    code_texels(store, false, block + (size_t)2 * MIP_PADDING, pixel, 1);
}

void twzi_snap_blocks(const void *context, uint8_t (*colours)[4], size_t count)
{
    const struct block_coder *coder = context;
    const size_t texels = texels_in_a_code(coder->store), blocks = count / texels;
    uint8_t batch[BATCH * CODE_BYTES];
    for (size_t done = 0; done < blocks; done += BATCH) {
        const size_t some = blocks - done < BATCH ? blocks - done : BATCH;
        twzi_encode_blocks(coder, batch, colours[done * texels], some);
        twzi_decode_blocks(coder->store, colours[done * texels], batch, some);
    }
}
