/* One codec for every order of small fields. The fields are data, and the loops vectorise. */
#include "fields.h"

#include <string.h>

/* A format's fields as the loops want them. */
struct packing {
    uint16_t shift[4], most[4], repeat[4];
    /* Shifts as factors, to a field's place in 16 bits and from there to the top. */
    uint16_t place[4], lift[4];
    uint16_t top[4];        /* a mask of the field once it is there */
    uint16_t lacking_alpha; /* 255 where there is none */
    uint32_t unused;
    unsigned bytes; /* of an element; a nibble is handled as a byte */
    bool grey, big_endian;
    bool whole_bytes, is_rgba;
    uint8_t to_rgba[4], from_rgba[4]; /* picks, with whole bytes */
    twz_isa isa;
};

static struct packing packing_of(const struct coding *coding)
{
    const struct pixel_format *format = coding->format;
    const struct fields *fields = format->details;
    struct packing p = {.lacking_alpha = format->channels & HAS_ALPHA ? 0 : 255,
                        .unused = UINT32_MAX >> (32 - format->bits),
                        .bytes = (format->bits + 7u) / 8,
                        .grey = (format->channels & HAS_GREY) != 0,
                        .big_endian = fields->big_endian,
                        .whole_bytes = true,
                        .is_rgba = true,
                        .to_rgba = {PICK_ZERO, PICK_ZERO, PICK_ZERO, PICK_ONES},
                        .from_rgba = {PICK_ONES, PICK_ONES, PICK_ONES, PICK_ONES},
                        .isa = twz_isa_in_use(coding->isa)};
    for (uint8_t c = 0; c < 4; c++) {
        const struct field field = fields->of[p.grey && c < 3 ? 0 : c];
        p.shift[c] = field.shift;
        p.most[c] = (uint16_t)((1u << field.width) - 1);
        p.repeat[c] = repeater(field.width);
        p.place[c] = (uint16_t)(1u << field.shift);
        p.lift[c] = (uint16_t)(0x10000u >> field.shift >> field.width);
        p.top[c] = (uint16_t)(0xFFFF0000u >> field.width);
        p.unused &= ~((uint32_t)p.most[c] << field.shift);
        p.is_rgba &= field.width == 8 && field.shift == 8 * c;
        p.whole_bytes &= field.width % 8 == 0;
        if (field.width) {
            p.to_rgba[c] = field.shift / 8;
            p.from_rgba[field.shift / 8] = c;
        }
    }
    return p;
}

/* Elements of 3 and 4 bytes have only whole bytes. The others stay in lanes of 16 bits. */
static ALWAYS_INLINE void unpack(uint8_t *restrict rgba, const uint8_t *restrict from, size_t count,
                                 const struct packing *restrict packing, unsigned bytes,
                                 bool big_endian)
{
    const struct packing p = *packing;
    for (size_t x = 0; x < count; x++) {
        const uint8_t *element = from + x * bytes;
        const uint16_t word = bytes == 2 ? load_16(element, big_endian) : *element;
        uint16_t channels[4];
        UNROLLED
        for (unsigned c = 0; c < 4; c++) {
            const uint16_t top = (uint16_t)((uint32_t)word * p.lift[c]) & p.top[c];
            channels[c] =
                bytes > 2 ? (uint16_t)((uint32_t)load_le(element, bytes) >> p.shift[c] & p.most[c])
                          : widen_by(top, p.repeat[c]);
        }
        channels[3] |= p.lacking_alpha;
        store_pixel(rgba + 4 * x, channels);
    }
}

static ALWAYS_INLINE void pack(uint8_t *restrict to, const uint8_t *restrict rgba, size_t count,
                               const struct packing *restrict packing, unsigned bytes,
                               bool big_endian, bool grey)
{
    const struct packing p = *packing;
    for (size_t x = 0; x < count; x++) {
        const uint8_t *pixel = rgba + 4 * x;
        uint32_t word = p.unused;
        UNROLLED
        for (unsigned c = grey ? 2 : 0; c < 4; c++) {
            const uint8_t value = grey && c == 2 ? grey_of(pixel[0], pixel[1], pixel[2]) : pixel[c];
            if (bytes > 2)
                word |= (uint32_t)(value & p.most[c]) << p.shift[c];
            else
                word = (uint16_t)(word | (uint16_t)(narrow_to(value, p.most[c]) * p.place[c]));
        }
        if (bytes == 2)
            store_16(to + 2 * x, (uint16_t)word, big_endian);
        else
            store_le(to + x * bytes, word, bytes);
    }
}

static ALWAYS_INLINE void run(uint8_t *to, const uint8_t *from, size_t count,
                              const struct packing *p, bool encoding, unsigned bytes,
                              bool big_endian)
{
    if (!encoding)
        unpack(to, from, count, p, bytes, big_endian);
    else if (bytes <= 2 && p->grey)
        pack(to, from, count, p, bytes, big_endian, true);
    else
        pack(to, from, count, p, bytes, big_endian, false);
}

static ALWAYS_INLINE void run_any(uint8_t *to, const uint8_t *from, size_t count,
                                  const struct packing *p, bool encoding)
{
    if (p->bytes == 1)
        run(to, from, count, p, encoding, 1, false);
    else if (p->big_endian)
        run(to, from, count, p, encoding, 2, true);
    else if (p->bytes == 2)
        run(to, from, count, p, encoding, 2, false);
    else if (p->bytes == 3)
        run(to, from, count, p, encoding, 3, false);
    else
        run(to, from, count, p, encoding, 4, false);
}

#ifdef TWZI_X86
TARGET("avx2")
static void run_avx2(uint8_t *to, const uint8_t *from, size_t count, const struct packing *p,
                     bool encoding)
{
    run_any(to, from, count, p, encoding);
}
#endif

static void code_row(uint8_t *to, const uint8_t *from, size_t count, const struct packing *p,
                     bool encoding)
{
    if (p->is_rgba) {
        memcpy(to, from, 4 * count);
        return;
    }
    if (p->whole_bytes && !(encoding && p->grey)) {
        const unsigned to_bytes = encoding ? p->bytes : 4, from_bytes = encoding ? 4 : p->bytes;
        const size_t done = twzi_pick_bytes(to, to_bytes, from, from_bytes,
                                            encoding ? p->from_rgba : p->to_rgba, count, p->isa);
        to += done * to_bytes;
        from += done * from_bytes;
        count -= done;
    }
#ifdef TWZI_X86
    if (p->isa == TWZ_ISA_AVX2 || p->isa == TWZ_ISA_AVX512) {
        run_avx2(to, from, count, p, encoding);
        return;
    }
#endif
    run_any(to, from, count, p, encoding);
}

/* Nibbles pass through a byte each, so many at a time. */
enum {
    NIBBLES = 512
};

static void decode_nibbles(uint8_t *rgba, const uint8_t *from, uint32_t columns,
                           const struct packing *p)
{
    uint8_t bytes[NIBBLES] = {0};
    for (uint32_t x = 0; x < columns; x += NIBBLES) {
        const size_t count = min_u32(NIBBLES, columns - x);
        for (size_t i = 0; i < (count + 1) / 2; i++) {
            bytes[2 * i] = from[x / 2 + i] & 15;
            bytes[2 * i + 1] = from[x / 2 + i] >> 4;
        }
        code_row(rgba + 4 * (size_t)x, bytes, count, p, false);
    }
}

static void encode_nibbles(uint8_t *to, const uint8_t *rgba, uint32_t columns,
                           const struct packing *p)
{
    uint8_t bytes[NIBBLES + 1] = {0};
    for (uint32_t x = 0; x < columns; x += NIBBLES) {
        const size_t count = min_u32(NIBBLES, columns - x);
        code_row(bytes, rgba + 4 * (size_t)x, count, p, true);
        bytes[count] = 0;
        for (size_t i = 0; i < (count + 1) / 2; i++)
            to[x / 2 + i] = (uint8_t)(bytes[2 * i] | bytes[2 * i + 1] << 4);
    }
}

static twz_status code(const struct coding *coding, bool encoding)
{
    const struct packing p = packing_of(coding);
    for (size_t y = 0; y < coding->rows; y++) {
        uint8_t *elements = coding->elements + y * coding->element_pitch;
        uint8_t *rgba = coding->rgba + y * coding->rgba_pitch;
        uint8_t *to = encoding ? elements : rgba;
        const uint8_t *from = encoding ? rgba : elements;
        if (coding->format->bits == 4)
            (encoding ? encode_nibbles : decode_nibbles)(to, from, coding->columns, &p);
        else
            code_row(to, from, coding->columns, &p, encoding);
    }
    return TWZ_OK;
}

static twz_status decode(const struct coding *coding, twz_error *error)
{
    (void)error;
    return code(coding, false);
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    (void)error;
    return code(coding, true);
}

const struct codec twzi_packed_codec = {decode, encode};
