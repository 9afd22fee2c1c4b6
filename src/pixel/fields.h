/* Formats that keep each channel of a pixel in a run of bits, and the codecs without blocks. */
#ifndef TWZI_FIELDS_H
#define TWZI_FIELDS_H

#include "format.h"

#include <string.h>

#ifdef TWZI_BIG_ENDIAN
#define CPU_IS_BIG_ENDIAN true
#else
#define CPU_IS_BIG_ENDIAN false
#endif

enum number {
    UNSIGNED,
    SIGNED,
    FLOATING
};

/* The `details` of such a format. Grey lies in red's field. */
struct fields {
    struct field {
        uint8_t shift; /* from the lowest bit of the element's first byte */
        uint8_t width; /* 0 for a channel that is not stored */
    } of[4];
    uint8_t number;
    bool big_endian; /* of a 16-bit word, whose lowest bit the shifts then count from */
};

/* Unsigned fields of up to 8 bits, in an element of up to 32. Unused bits are written as ones. */
extern const struct codec twzi_packed_codec;
/* Fields that are wider, signed or floating. */
extern const struct codec twzi_wide_codec;
extern const struct codec twzi_shared_exponent_codec, twzi_rgb5a3_codec, twzi_index_codec;
extern const struct codec twzi_yuv422_codec, twzi_bump_codec;

/* Moves the bytes of most of a row of pixels, and gives how many it has done. Byte i of a pixel of
 * `to` is byte `picks[i]` of that of `from`, or 0 for PICK_ZERO, or 255 for PICK_ONES. */
enum {
    PICK_ZERO = 0x80,
    PICK_ONES = 0xFF
};
size_t twzi_pick_bytes(uint8_t *to, unsigned to_bytes, const uint8_t *from, unsigned from_bytes,
                       const uint8_t picks[4], size_t count, twz_isa isa);

/* BT.709's weights on the stored values. They add up to 256, so a grey stays what it is. */
static ALWAYS_INLINE uint8_t grey_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (uint8_t)((uint16_t)(54 * red + 183 * green + 19 * blue + 128) >> 8);
}

/* For widen_by: what repeats a field of `width` bits until it fills a byte. */
static ALWAYS_INLINE uint16_t repeater(unsigned width)
{
    static const uint16_t repeaters[9] = {0,     0x1FE, 0x154, 0x124, 0x110,
                                          0x108, 0x104, 0x102, 0x100};
    return repeaters[width];
}

/* `top` has the field in its highest bits, and nothing below. One vector multiply does this. */
static ALWAYS_INLINE uint16_t widen_by(uint16_t top, uint16_t repeat)
{
    return (uint16_t)((uint32_t)top * repeat >> 16);
}

/* Compilers keep these in lanes of 16 bits, where they would take load_le's bytes apart. */
static ALWAYS_INLINE uint16_t load_16(const uint8_t *from, bool big_endian)
{
    uint16_t word;
    memcpy(&word, from, 2);
    return big_endian == CPU_IS_BIG_ENDIAN ? word : (uint16_t)(word << 8 | word >> 8);
}

static ALWAYS_INLINE void store_16(uint8_t *to, uint16_t word, bool big_endian)
{
    word = big_endian == CPU_IS_BIG_ENDIAN ? word : (uint16_t)(word << 8 | word >> 8);
    memcpy(to, &word, 2);
}

static ALWAYS_INLINE void store_pixel(uint8_t *rgba, const uint16_t channels[4])
{
    store_16(rgba, (uint16_t)(channels[0] | channels[1] << 8), false);
    store_16(rgba + 2, (uint16_t)(channels[2] | channels[3] << 8), false);
}

/* value * most / 255, rounded. No other value widens to something nearer. */
static ALWAYS_INLINE uint16_t narrow_to(uint8_t value, uint16_t most)
{
    const uint16_t scaled = (uint16_t)(value * most + 128);
    return (uint16_t)((uint16_t)(scaled + (scaled >> 8)) >> 8);
}

#endif
