/* A whole way to read a dump, and the work of finding those of one cut into elements. */
#ifndef TWZI_DETECT_GUESS_H
#define TWZI_DETECT_GUESS_H

#include "ranking.h"
#include "readings.h"

struct guess {
    double score; /* log odds, up to a constant that is the dump's */
    struct reading reading;
    twz_texture texture;
    size_t offset;
    double likeness; /* to a picture, from 0 to 1 */
    struct evidence evidence;
};

enum effort {
    EFFORT_GLANCE,  /* only obvious sizes and offsets */
    EFFORT_SEARCH,  /* and a search by seams */
    EFFORT_PERSIST, /* and another, if the first one shows that the format was wrong */
};

/* Adds the guesses that cut the dump as `reading` does. */
twz_status twzi_make_guesses(struct ranking *guesses, const struct dump *dump,
                             const struct windows *windows, const struct reading *reading,
                             enum effort effort, twz_error *error);

#endif
