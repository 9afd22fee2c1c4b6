/* Choosing a palette, and mapping pictures to one. */
#ifndef TWZI_PALETTE_H
#define TWZI_PALETTE_H

#include "quantise.h"

struct palette {
    uint8_t colours[256][4];
    uint32_t count;
};

/* At most `most` storable colours for all the pictures. Where they have no more than that once
 * snapped, it is exactly those, the colours of transparent pixels included. */
twz_status twzi_make_palette(struct palette *palette, uint32_t most, const twz_picture *pictures,
                             size_t count, struct snapper snapper, const twz_options *options,
                             twz_error *error);

/* A byte for each pixel: the first entry equal to it, or else the nearest. Dithers by the options;
 * if it does not, equal pixels get equal indices. */
twz_status twzi_map_to_palette(uint8_t *indices, const twz_picture *picture,
                               const struct palette *palette, const twz_options *options,
                               twz_error *error);

#endif
