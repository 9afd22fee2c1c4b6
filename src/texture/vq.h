/*
 * The Dreamcast's vector quantisation. A store works on the expanded texture, which is what the
 * indices stand for; a block is 8 bytes of that.
 */
#ifndef TWZI_VQ_H
#define TWZI_VQ_H

#include "store.h"

enum {
    CODE_BYTES = 8,
    MIP_PADDING = 3 /* texels before the 1x1 mip */
};

static inline uint32_t texels_in_a_code(const struct store *store)
{
    return 8U * CODE_BYTES / store->format->bits;
}

/* That the texture, which has a codebook, can have one. */
twz_status twzi_check_vq(const struct store *store, twz_error *error);

/* Gives the store data of its own, made from the indices. */
twz_status twzi_expand(struct store *store, const uint8_t *indices, twz_error *error);

/* The 8 bytes that an index stands for, the first one lowest. */
uint64_t twzi_code_of(const twz_codebook *codebook, uint32_t index);

/* Keeps the picture of a mip, so that codes can be fitted to colours that were never rounded. */
twz_status twzi_note_unrounded(const struct store *store, const twz_part *part,
                               const twz_picture *picture, twz_error *error);

/* Copies the codes and renumbers the indices, if that is all that it takes, and says whether it
 * was. The elements of `source` mean the same in `texture`. */
bool twzi_copy_codes(const twz_texture *texture, uint8_t *indices, uint8_t *codes,
                     const struct store *source);

/*
 * Turns the store's data into indices. `codes` is the codebook's bytes, to choose them, or null to
 * keep them. With `replacing`, the indices are valid already: one whose block did not change stays,
 * and so does its code.
 */
twz_status twzi_pack(const struct store *store, uint8_t *indices, uint8_t *codes, bool replacing,
                     twz_error *error);

#endif
