/* Formats that keep each channel of a pixel in a run of bits, and the codecs without blocks. */
#ifndef TWZI_FIELDS_H
#define TWZI_FIELDS_H

#include "format.h"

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

/* A value of `width` bits, times this, has its bits repeated from bit 15 down. */
static ALWAYS_INLINE uint16_t repeater(unsigned width)
{
    static const uint16_t repeaters[9] = {0,      0xFF00, 0x5500, 0x2480, 0x1100,
                                          0x0840, 0x0410, 0x0204, 0x0100};
    return repeaters[width];
}

static ALWAYS_INLINE uint8_t widen_by(uint16_t value, uint16_t repeat)
{
    return (uint8_t)((uint16_t)(value * repeat) >> 8);
}

/* value * most / 255, rounded. No other value widens to something nearer. */
static ALWAYS_INLINE uint16_t narrow_to(uint8_t value, uint16_t most)
{
    const uint16_t scaled = (uint16_t)(value * most + 128);
    return (uint16_t)((uint16_t)(scaled + (scaled >> 8)) >> 8);
}

#endif
