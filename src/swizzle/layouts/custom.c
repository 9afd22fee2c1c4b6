/* The caller's own pattern. Mips and layers follow one another, each padded to whole tiles. */
#include "../pattern.h"
#include "layout.h"

static twz_status check(const twz_surface *surface, twz_error *error)
{
    if (!surface->pattern)
        return FAIL(error, TWZ_ERROR_PATTERN, "the custom layout needs a pattern");
    uint32_t tile_bits[AXES];
    return twzi_check_pattern(surface->pattern, tile_bits, error);
}

static void describe(const twz_surface *surface, struct level *level)
{
    const twz_pattern *pattern = surface->pattern;
    uint32_t tile_bits[AXES] = {0, 0, 0};
    twzi_check_pattern(pattern, tile_bits, NULL);
    count_elements(level);
    for (uint32_t i = 0; i < pattern->count; i++)
        add_term(level, term_bits(pattern->terms[i]));
    level->invert = pattern->invert << level->table_x_shift;
    set_tile(level, 1U << tile_bits[AXIS_X], 1U << tile_bits[AXIS_Y], 1U << tile_bits[AXIS_Z]);
}

const struct layout twzi_custom = {
    .name = "custom",
    .aliases = "",
    .summary = "any tile, given as a bit pattern or as masks",
    .features = HAS_DEPTH | HAS_LAYERS | HAS_MIPS | TAKES_PATTERN,
    .check = check,
    .describe = describe,
};
