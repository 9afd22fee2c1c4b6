/* Just enough of a bitmap font to label pictures: small letters, digits and a few signs. */
#ifndef CLI_DETECT_FONT_H
#define CLI_DETECT_FONT_H

#include "common.h"

enum {
    GLYPH_WIDTH = 5,
    GLYPH_HEIGHT = 9 /* of which 2 hang below the line */
};

/* A character that the font lacks is blank. */
bool glyph_has_dot(char character, uint32_t x, uint32_t y);

#endif
