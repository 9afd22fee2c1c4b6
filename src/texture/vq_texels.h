/* Between the bytes of VQ's blocks and their pixels, both in the order of memory. */
#ifndef TWZI_VQ_TEXELS_H
#define TWZI_VQ_TEXELS_H

#include "vq.h"

struct block_coder {
    const struct store *store;
    struct search *palette; /* null for a format without one */
};

/* Free `palette` afterwards. */
twz_status twzi_open_block_coder(struct block_coder *coder, const struct store *store,
                                 twz_error *error);

void twzi_decode_blocks(const struct store *store, uint8_t *rgba, const uint8_t *blocks,
                        size_t count);

/* It spoils `rgba`. */
void twzi_encode_blocks(const struct block_coder *coder, uint8_t *blocks, uint8_t *rgba,
                        size_t count);

/* The 1x1 mip of a 16-bit texture, if this were its first block. */
void twzi_decode_smallest_mip(const struct store *store, uint8_t pixel[4], const uint8_t *block);

/* For a struct snapper, whose context is a block coder. */
void twzi_snap_blocks(const void *context, uint8_t (*colours)[4], size_t count);

#endif
