/* The pictures of the samples. */
#ifndef WEB_PAINT_H
#define WEB_PAINT_H

#include <twizzle/texture.h>

typedef enum subject {
    SUBJECT_PLANET, /* with a ring, on a clear ground */
    SUBJECT_MOON,   /* `variant` is its phase, from 0 to 3 */
    SUBJECT_NEBULA, /* opaque */
    SUBJECT_BADGE   /* the planet before the nebula, with clear corners */
} subject;

void paint(const twz_picture *picture, subject what, unsigned variant);

#endif
