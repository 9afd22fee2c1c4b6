/* What the 3DS's containers share, because its GPU, the PICA200, asks for it. */
#ifndef TWZI_PICA_H
#define TWZI_PICA_H

#include "container.h"

enum {
    PICA_FORMATS = 14
};

/* By the GPU's number for them. */
extern const twz_format twzi_pica_formats[PICA_FORMATS];

/* The format's place in a list of all of them, or PICA_FORMATS. */
uint32_t twzi_pica_place(const twz_format *formats, twz_format format);
bool twzi_pica_holds(twz_format format);

/* Describes one mip that holds a picture: padded right and below to powers of two, then turned
 * clockwise or transposed if at all. It has a crop only where that makes a difference. */
twz_texture twzi_pica_frame(uint32_t width, uint32_t height, twz_turn turn);

#endif
