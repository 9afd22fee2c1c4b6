/* Between what a codec gives and what a picture shows: selectors, the kinds of alpha, palettes. */
#ifndef TWZI_APPEARANCE_H
#define TWZI_APPEARANCE_H

#include "store.h"

void twzi_stored_to_shown(const struct store *store, uint8_t *rgba, size_t count);
void twzi_shown_to_stored(const struct store *store, uint8_t *rgba, size_t count);

/* Fills `store->palette` from the texture's. */
twz_status twzi_read_palette(struct store *store, twz_error *error);

/* The bytes that twzi_choose_palette needs. */
#define MOST_PALETTE_BYTES (256 * 16)

/* Makes a palette for the pictures in `bytes`, and sets `palette`'s count and data. */
twz_status twzi_choose_palette(const struct store *store, twz_palette *palette, uint8_t *bytes,
                               const twz_picture *pictures, size_t count, twz_error *error);

#endif
