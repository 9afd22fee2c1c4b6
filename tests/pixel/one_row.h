/* Calls a format's codec on one row of elements. */
#ifndef TESTS_ONE_ROW_H
#define TESTS_ONE_ROW_H

#include "pixel/format.h"
#include "testing.h"

static inline struct coding one_row(twz_format id, const void *elements, const void *rgba,
                                    uint32_t columns)
{
    const struct pixel_format *format = twzi_format(id);
    return (struct coding){.format = format,
                           .elements = (uint8_t *)elements,
                           .element_pitch = ((size_t)columns * format->bits + 7) / 8,
                           .rgba = (uint8_t *)rgba,
                           .rgba_pitch = (size_t)4 * columns * format->element_width,
                           .columns = columns,
                           .rows = 1};
}

static inline void decode_row(twz_format id, void *rgba, const void *elements, uint32_t columns)
{
    const struct coding coding = one_row(id, elements, rgba, columns);
    assert_int_equal(coding.format->codec->decode(&coding, NULL), TWZ_OK);
}

static inline void encode_row(twz_format id, void *elements, const void *rgba, uint32_t columns)
{
    const struct coding coding = one_row(id, elements, rgba, columns);
    assert_int_equal(coding.format->codec->encode(&coding, NULL), TWZ_OK);
}

#endif
