/* Rows with no padding, but for the spare nibble of an odd row of 4-bit elements. */
#include "layout.h"

static void describe(const twz_surface *surface, struct level *level)
{
    if (surface->bits == 4) {
        count_elements(level);
        add_term(level, X(0));
        set_tile(level, 2, 1, 1);
    } else {
        count_bytes(level);
        set_tile(level, 1, 1, 1);
    }
}

const struct layout twzi_linear = {
    .name = "linear",
    .aliases = "",
    .summary = "plain rows, not swizzled",
    .features = HAS_DEPTH | HAS_LAYERS | HAS_MIPS | HAS_SPARE_MIPS | HAS_ANY_ELEMENT,
    .describe = describe,
};
