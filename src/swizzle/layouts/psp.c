/* PlayStation Portable: tiles of 16 bytes by 8 rows at every depth. */
#include "layout.h"

static void describe(const twz_surface *surface, struct level *level)
{
    if (surface->bits == 4) {
        count_elements(level);
        ADD_TERMS(level, X(0), X(1), X(2), X(3), X(4), Y(0), Y(1), Y(2));
        set_tile(level, 32, 8, 1);
    } else {
        count_bytes(level);
        ADD_TERMS(level, X(0), X(1), X(2), X(3), Y(0), Y(1), Y(2));
        set_tile(level, 16, 8, 1);
    }
}

const struct layout twzi_psp = {
    .name = "psp",
    .aliases = "",
    .summary = "PlayStation Portable: tiles of 16 bytes by 8 rows",
    .features = HAS_LAYERS | HAS_ANY_ELEMENT,
    .describe = describe,
};
