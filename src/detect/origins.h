/* The elements at which a layout is tried, before its width is known. */
#ifndef TWZI_DETECT_ORIGINS_H
#define TWZI_DETECT_ORIGINS_H

#include "phases.h"

/* To go by the bytes alone. `area` is 0 where the height is open. */
double twzi_odds_of_origin(const struct plane *plane, int64_t origin, int64_t area, int64_t period);

/* Unless the picture cannot start there. */
void twzi_add_origin(struct few *origins, const struct plane *plane, int64_t origin);
void twzi_add_stated_origins(struct few *origins, const struct plane *plane);

/* The likely starts as they are, and moved to the likely phases modulo 2^bits. */
void twzi_list_origins(struct few *origins, const struct plane *plane, const struct phases *phases,
                       unsigned bits);

/* Keeps a few origins of different phases: those under which the open grid's tiles are smoothest,
 * and those that are likeliest by the bytes, if the finest seams allow them. */
void twzi_keep_best_origins(struct few *origins, const struct plane *plane, struct grid *grid,
                            size_t most, size_t samples);

#endif
