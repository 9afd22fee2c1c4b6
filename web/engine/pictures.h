/* Picture files. A browser's own codecs premultiply and manage colour, so they are not used. */
#ifndef WEB_PICTURES_H
#define WEB_PICTURES_H

#include "call.h"

bool is_png(const twz_bytes *file);

/* Reads a PNG, TGA or BMP. Its pixels are from malloc. */
bool read_picture(call *self, twz_picture *picture, const twz_bytes *file);

/* Makes a PNG the output. */
bool reply_png(call *self, const twz_picture *picture);

#endif
