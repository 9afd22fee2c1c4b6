/* Fields of 10 bits and more, signed ones and floats. All in integers, so every CPU agrees. */
#include "fields.h"
#include "rows.h"

#include <string.h>

/* Floats of 10 and 11 bits are halves without a sign and with less mantissa. */
static ALWAYS_INLINE unsigned mantissa_bits(unsigned width)
{
    return width == 32 ? 23 : width == 16 ? 10 : width - 5;
}

static ALWAYS_INLINE uint32_t exponent_bias(unsigned width)
{
    return width == 32 ? 127 : 15;
}

static ALWAYS_INLINE uint8_t from_float(uint32_t value, unsigned width)
{
    const unsigned mantissa = mantissa_bits(width);
    const uint32_t bias = exponent_bias(width), unit = 1u << mantissa;
    /* Past infinity come the NaNs, then all that is negative. Below 2^-9 all rounds to 0. */
    const bool is_zero = (value > (2 * bias + 1) * unit) | (value < (bias - 9) * unit);
    const uint32_t clamped = min_u32(is_zero ? 0 : value, bias * unit);
    const uint32_t halvings = min_u32(bias - (clamped >> mantissa), 9);
    const uint32_t twice = ((clamped % unit + unit) * 255) >> (mantissa - 1 + halvings);
    return is_zero ? 0 : (uint8_t)((twice + 1) / 2);
}

static ALWAYS_INLINE uint32_t to_float(uint8_t value, unsigned width)
{
    if (!value)
        return 0;
    /* In binary, value / 255 is the value's eight bits over and over. */
    const unsigned mantissa = mantissa_bits(width), zeros = 7 - highest_bit(value);
    const uint32_t fraction = (value * 0x01010101u) << zeros;
    const uint32_t rounded = ((fraction >> (30 - mantissa)) + 1) / 2;
    /* The leading one adds 1 to the exponent, and so does a carry out of the rounding. */
    return ((exponent_bias(width) - 2 - zeros) << mantissa) + rounded;
}

static ALWAYS_INLINE uint8_t from_number(uint32_t value, enum number number, unsigned width)
{
    if (number == FLOATING)
        return from_float(value, width);
    const uint32_t all = UINT32_MAX >> (32 - width);
    if (number == UNSIGNED)
        return (uint8_t)((value * 255 + all / 2) / all);
    /* The two lowest values both mean -1. */
    const uint32_t above_lowest = max_u32(value ^ (all / 2 + 1), 1) - 1;
    return (uint8_t)((above_lowest * 255 + all / 2) / (all - 1));
}

static ALWAYS_INLINE uint32_t to_number(uint8_t value, enum number number, unsigned width)
{
    if (number == FLOATING)
        return to_float(value, width);
    const uint32_t all = UINT32_MAX >> (32 - width);
    if (number == UNSIGNED)
        return (value * all + 127) / 255;
    return ((value * (all - 1) + 127) / 255 + 1) ^ (all / 2 + 1);
}

/* One channel of a row. A field that is not whole bytes lies in a word of 32 bits. */
static ALWAYS_INLINE void code_numbers(const struct coding *coding, uint8_t *elements,
                                       uint8_t *rgba, unsigned c, bool encoding, enum number number,
                                       unsigned width)
{
    const struct field field = ((const struct fields *)coding->format->details)->of[c];
    const bool grey = c == 0 && coding->format->channels & HAS_GREY;
    const unsigned bytes = width % 8 ? 4 : width / 8, shift = width % 8 ? field.shift : 0;
    const size_t step = coding->format->bits / 8u, columns = coding->columns;
    uint8_t *at = elements + (field.shift - shift) / 8;
    for (size_t x = 0; x < columns; x++, at += step, rgba += 4) {
        const uint32_t word = (uint32_t)load_le(at, bytes);
        if (encoding) {
            const uint8_t value = grey ? grey_of(rgba[0], rgba[1], rgba[2]) : rgba[c];
            store_le(at, word | to_number(value, number, width) << shift, bytes);
        } else {
            rgba[c] = from_number(word >> shift & UINT32_MAX >> (32 - width), number, width);
            if (grey)
                rgba[1] = rgba[2] = rgba[0];
        }
    }
}

static ALWAYS_INLINE void code_channels(const struct coding *coding, uint8_t *elements,
                                        uint8_t *rgba, bool encoding)
{
    const struct fields *fields = coding->format->details;
    for (unsigned c = 0; c < 4; c++) {
        /* A loop for each kind of number, in which the divisions and shifts are by constants. */
#define CODE_IF(kind, bits)                                                                        \
    if (fields->number == (kind) && fields->of[c].width == (bits))                                 \
    code_numbers(coding, elements, rgba, c, encoding, kind, bits)
        CODE_IF(UNSIGNED, 2);
        CODE_IF(UNSIGNED, 10);
        CODE_IF(UNSIGNED, 16);
        CODE_IF(SIGNED, 8);
        CODE_IF(FLOATING, 10);
        CODE_IF(FLOATING, 11);
        CODE_IF(FLOATING, 16);
        CODE_IF(FLOATING, 32);
#undef CODE_IF
    }
}

static void decode_row(const struct coding *coding, uint8_t *elements, uint8_t *rgba)
{
    for (size_t x = 0, columns = coding->columns; x < columns; x++)
        store_le(rgba + 4 * x, 0xFF000000, 4);
    code_channels(coding, elements, rgba, false);
}

static void encode_row(const struct coding *coding, uint8_t *elements, uint8_t *rgba)
{
    memset(elements, 0, (size_t)coding->columns * (coding->format->bits / 8u));
    code_channels(coding, elements, rgba, true);
}

BY_ROWS(decode, decode_row)
BY_ROWS(encode, encode_row)

const struct codec twzi_wide_codec = {decode, encode};
