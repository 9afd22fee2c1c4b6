/* A way to cut a dump into elements and to give them colours, whatever their order is. */
#ifndef TWZI_DETECT_READING_H
#define TWZI_DETECT_READING_H

#include "../pixel/format.h"
#include "numbers.h"

struct dump {
    const uint8_t *bytes;
    size_t size;
    const twz_clues *clues;
    const twz_options *options;
};

struct reading {
    double score;
    const struct pixel_format *format;
    uint32_t byte_swap;
    uint32_t phase;  /* bytes before the first element */
    uint32_t parted; /* if not 0, every so many bytes hold the first halves of their pixels first */
};

/* The low one of each byte comes first. */
static ALWAYS_INLINE unsigned nibble_at(const uint8_t *bytes, size_t index)
{
    return bytes[index / 2] >> index % 2 * 4 & 15U;
}

static inline bool reads_blocks(const struct reading *reading)
{
    return reading->format->element_height > 1;
}

static inline bool is_astc(const struct pixel_format *format)
{
    return twzi_format_id(format) >= TWZ_FORMAT_ASTC_4X4 &&
           twzi_format_id(format) <= TWZ_FORMAT_ASTC_12X12;
}

/* What twzi_gather gives for each element: 4 bits get a byte. */
static inline size_t element_bytes(const struct reading *reading)
{
    return (reading->format->bits + 7U) / 8;
}

static inline size_t element_pixels(const struct reading *reading)
{
    return (size_t)reading->format->element_width * reading->format->element_height;
}

static inline int64_t byte_of_element(const struct reading *reading, int64_t element)
{
    return reading->phase + element * reading->format->bits / 8;
}

/* The last element that starts at or before a byte; it may be negative. */
static inline int64_t element_at_byte(const struct reading *reading, int64_t byte)
{
    const int64_t bits = (byte - reading->phase) * 8;
    return (bits - modulo(bits, reading->format->bits)) / reading->format->bits;
}

int64_t twzi_count_elements(const struct dump *dump, const struct reading *reading);

/* Copies one element, with its bytes in their usual order. */
void twzi_gather(uint8_t *to, const struct dump *dump, const struct reading *reading,
                 int64_t element);

/* Gives the RGBA pixels of `count` gathered elements, one element after another. Indices become
 * grey, and YUV grey with its U or V for alpha. */
twz_status twzi_show(uint8_t *rgba, const struct dump *dump, const struct reading *reading,
                     const uint8_t *elements, size_t count, twz_error *error);

#endif
