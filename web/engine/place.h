/* The picture that a request means: in a dump if it gives a layout, and otherwise in a container.
 */
#ifndef WEB_PLACE_H
#define WEB_PLACE_H

#include "call.h"

typedef struct place {
    twz_file *file; /* null for a dump */
    uint32_t index;
    twz_texture whole;
    twz_texture texture; /* `whole`, or the chosen sub-image of it */
    twz_part part;
    twz_pattern pattern;
} place;

/* Close it whatever the result. */
bool open_place(call *self, place *found);
void close_place(place *found);

/* Layers, cube faces or slices, which the page treats alike. */
uint32_t count_layers(const twz_surface *surface, uint32_t mip);

#endif
