/* PlayStation 4, tile mode 13 ("thin 1D"): 8x8 elements in Z order at every depth. */
#include "layout.h"

static void describe(const twz_surface *surface, struct level *level)
{
    (void)surface;
    count_elements(level);
    ADD_TERMS(level, X(0), Y(0), X(1), Y(1), X(2), Y(2));
    set_tile(level, 8, 8, 1);
}

const struct layout twzi_ps4 = {
    .name = "ps4",
    .aliases = "",
    .summary = "PlayStation 4: thin 1D tiles of 8x8 elements",
    .features = HAS_LAYERS,
    .describe = describe,
};
