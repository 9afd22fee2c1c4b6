/* How unlike two values of 4 or 8 bits are. They may be indices into a palette that is not there,
 * so their numbers mean nothing: two are alike if the dump often has them, or their likes,
 * together. */
#ifndef TWZI_DETECT_AFFINITY_H
#define TWZI_DETECT_AFFINITY_H

#include "plane.h"

/* Fills the plane's `costs` from its `features`. */
twz_status twzi_learn_costs(struct plane *plane, twz_error *error);

#endif
