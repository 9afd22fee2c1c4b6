/* Whole mips as pictures, and writing a chain of them. */
#ifndef TWZI_TEXTURE_MIPS_H
#define TWZI_TEXTURE_MIPS_H

#include "store.h"

/* The pictures of one mip of one layer: one for each slice. */
struct slices {
    twz_picture *pictures;
    uint32_t count;
    bool owned;
};

static inline struct slices borrow_slices(const twz_picture *pictures, size_t count)
{
    return (struct slices){(twz_picture *)pictures, (uint32_t)count, false};
}

/* Free slices even after a failure. */
twz_status twzi_decode_slices(struct slices *slices, const struct store *store, uint32_t mip,
                              uint32_t layer, twz_error *error);
void twzi_free_slices(struct slices *slices);

/*
 * `fresh` is mip `mip`. Writes the mips from `first` to before `end`, each made from the one above.
 * With `old`, which is what `fresh` replaces, it writes only the elements that the change reaches.
 * It frees both.
 */
twz_status twzi_write_mips(const struct store *store, uint32_t layer, uint32_t mip, uint32_t first,
                           uint32_t end, struct slices *fresh, struct slices *old,
                           twz_error *error);

/* Copies all slices of a mip. */
twz_status twzi_copy_mip(const struct store *store, uint32_t mip, uint32_t layer,
                         const struct store *source, uint32_t source_mip, uint32_t source_layer,
                         twz_error *error);

#endif
