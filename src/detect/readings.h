/* Choosing among formats: before a layout is known, and again with one. */
#ifndef TWZI_DETECT_READINGS_H
#define TWZI_DETECT_READINGS_H

#include "grid.h"
#include "model.h"
#include "ranking.h"
#include "windows.h"

struct judged_format {
    struct reading reading;
    struct evidence evidence;
};

/* Ranks the readings that the clues allow, by the bytes' order alone. */
twz_status twzi_rank_readings(struct ranking *readings, const struct dump *dump,
                              const struct windows *windows, twz_error *error);

/* Whether two readings cut the dump into the same elements. */
bool twzi_cut_alike(const struct reading *a, const struct reading *b);

/* Ranks all readings that cut as `model` does, with the neighbours that a grid
 * gives. The items are judged formats. */
twz_status twzi_rank_formats(struct ranking *formats, const struct dump *dump,
                             const struct windows *windows, const struct reading *model,
                             const struct grid *grid, twz_error *error);

#endif
