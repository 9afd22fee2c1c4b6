/* The formulas by which pvrtex makes texels, where the library would find nearer ones. */
#ifndef CLI_PVRTEX_TEXELS_H
#define CLI_PVRTEX_TEXELS_H

#include "request.h"

/* Each writes two bytes a pixel, in rows. */
void make_yuv_texels(uint8_t *texels, const twz_picture *picture);
void make_bump_texels(uint8_t *texels, const twz_picture *picture, int style);

/* Writes an index of 4 or 8 bits a pixel over zeros. The palette is RGBA8. */
void make_indices(uint8_t *indices, uint32_t bits, const twz_picture *picture,
                  const twz_palette *palette);

/* `normals` has the size of `heights`, whose red is the height. */
void find_normals(const twz_picture *normals, const twz_picture *heights, twz_edge edge);

#endif
