/* The GameCube's RGB5A3: a big-endian word of 1 and opaque RGB555, or of 0 and ARGB3444. */
#include "fields.h"
#include "rows.h"

static ALWAYS_INLINE uint8_t widened(unsigned word, unsigned shift, unsigned width)
{
    return (uint8_t)widen_by((uint16_t)(word << (16 - shift - width) & 0xFFFF0000u >> width),
                             repeater(width));
}

static void decode_row(const struct coding *coding, const uint8_t *restrict elements,
                       uint8_t *restrict rgba)
{
    for (size_t x = 0, columns = coding->columns; x < columns; x++) {
        const uint16_t word = load_16(elements + 2 * x, true);
        const uint8_t opaque = word >> 15 ? 255 : 0;
        uint16_t channels[4];
        UNROLLED
        for (unsigned c = 0; c < 3; c++) {
            channels[c] = (uint16_t)((widened(word, 10 - 5 * c, 5) & opaque) |
                                     (widened(word, 8 - 4 * c, 4) & ~opaque));
        }
        channels[3] = widened(word, 12, 3) | opaque;
        store_pixel(rgba + 4 * x, channels);
    }
}

static ALWAYS_INLINE uint16_t square_of_difference(uint8_t a, uint8_t b)
{
    return (uint16_t)((a - b) * (a - b));
}

static void encode_row(const struct coding *coding, uint8_t *restrict elements,
                       const uint8_t *restrict rgba)
{
    for (size_t x = 0, columns = coding->columns; x < columns; x++) {
        const uint16_t alpha = narrow_to(rgba[4 * x + 3], 7);
        uint16_t fives = 1, fours = alpha, fives_error = 0, fours_error = 0;
        UNROLLED
        for (unsigned c = 0; c < 3; c++) {
            const uint8_t value = rgba[4 * x + c];
            const uint16_t five = narrow_to(value, 31), four = narrow_to(value, 15);
            fives = (uint16_t)(fives << 5 | five);
            fours = (uint16_t)(fours << 4 | four);
            fives_error =
                (uint16_t)(fives_error + square_of_difference(value, widened(five, 0, 5)));
            fours_error =
                (uint16_t)(fours_error + square_of_difference(value, widened(four, 0, 4)));
        }
        /* Both forms can be opaque, and some colours are nearer with 4 bits than with 5. */
        const uint16_t word = alpha == 7 && fives_error <= fours_error ? fives : fours;
        store_16(elements + 2 * x, word, true);
    }
}

BY_ROWS(decode, decode_row)
BY_ROWS(encode, encode_row)

const struct codec twzi_rgb5a3_codec = {decode, encode};
