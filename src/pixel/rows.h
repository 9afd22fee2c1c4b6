/* For a codec of single pixels that needs nothing but a function for one row. */
#ifndef TWZI_ROWS_H
#define TWZI_ROWS_H

#include "format.h"

/* Defines `name` for a struct codec. It calls row(coding, elements, rgba) for each row. */
#define BY_ROWS(name, row)                                                                         \
    static twz_status name(const struct coding *coding, twz_error *error)                          \
    {                                                                                              \
        (void)error;                                                                               \
        for (size_t y = 0; y < coding->rows; y++) {                                                \
            row(coding, coding->elements + y * coding->element_pitch,                              \
                coding->rgba + y * coding->rgba_pitch);                                            \
        }                                                                                          \
        return TWZ_OK;                                                                             \
    }

#endif
