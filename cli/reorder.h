/* Swizzles or unswizzles a whole surface, on several threads where it is large. */
#ifndef CLI_REORDER_H
#define CLI_REORDER_H

#include "dump.h"

/* Puts `from` into the given order. `to` must be zeroed. 0 threads is as many as pay. */
twz_status reorder(const twz_surface *surface, data_order order, const buffer *to,
                   const buffer *from, uint32_t threads);

#endif
