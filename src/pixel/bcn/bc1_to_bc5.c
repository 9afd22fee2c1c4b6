/* BC1 to BC5, with the GameCube's and the PSP's forms: where each keeps its fields. */
#include "../format.h"
#include "blocks.h"

#include <string.h>

enum content {
    COLOUR,
    COLOUR_AND_NIBBLES, /* 4 bits of alpha a pixel */
    COLOUR_AND_CHANNEL,
    RED,
    RED_AND_GREEN
};

enum field_order {
    ORDER_PC,      /* alpha, then colour; endpoints, then indices */
    ORDER_PSP,     /* the reverse of both */
    ORDER_GAMECUBE /* big-endian endpoints, and the left pixel in a byte's top bits */
};

struct form {
    enum content content;
    enum field_order order;
    bool is_signed;
};

static ALWAYS_INLINE size_t block_bytes(struct form form)
{
    return form.content == COLOUR || form.content == RED ? 8 : 16;
}

static ALWAYS_INLINE size_t colour_offset(struct form form)
{
    return form.content == COLOUR || form.order == ORDER_PSP ? 0 : 8;
}

static ALWAYS_INLINE struct colour_rules rules_of(struct form form)
{
    return (struct colour_rules){form.order == ORDER_GAMECUBE ? BLEND_EIGHTHS : BLEND_THIRDS,
                                 form.content == COLOUR};
}

static ALWAYS_INLINE uint64_t rotate_left(uint64_t word, unsigned bits)
{
    return word << bits | word >> (64 - bits);
}

/* Exchanges the bits under `mask` with those `distance` above them. */
static ALWAYS_INLINE uint64_t exchange_bits(uint64_t word, uint64_t mask, unsigned distance)
{
    uint64_t difference = (word ^ word >> distance) & mask;
    return word ^ difference ^ difference << distance;
}

/* Turns a colour block to the PC's order, and back. */
static ALWAYS_INLINE uint64_t reorder_colours(uint64_t word, enum field_order order)
{
    if (order == ORDER_GAMECUBE) {
        word = exchange_bits(word, 0x00FF00FF, 8);
        word = exchange_bits(word, 0x0F0F0F0F00000000, 4);
        return exchange_bits(word, 0x3333333300000000, 2);
    }
    return order == ORDER_PSP ? rotate_left(word, 32) : word;
}

/* ---- Decoding -------------------------------------------------------------------------------- */

/* A pixel is a word whose bytes in memory are R, G, B and A. */
static ALWAYS_INLINE uint32_t in_channel(int value, int channel)
{
#ifdef TWZI_BIG_ENDIAN
    channel = 3 - channel;
#endif
    return (uint32_t)value << 8 * channel;
}

static ALWAYS_INLINE void mix_colours(uint32_t colours[4], uint64_t word, enum blend blend,
                                      uint32_t alpha)
{
    colours[0] = colours[1] = colours[2] = alpha;
    colours[3] = blend == BLEND_HALF ? 0 : alpha;
    UNROLLED
    for (int c = 0; c < 3; c++) {
        int first = widen_code(end_code((uint16_t)word, c), end_bits(c));
        int second = widen_code(end_code((uint16_t)(word >> 16), c), end_bits(c));
        colours[0] |= in_channel(first, c);
        colours[1] |= in_channel(second, c);
        colours[2] |= in_channel(blend_ends(blend, first, second), c);
        colours[3] |= in_channel(blend_ends(blend, second, first), c);
    }
}

/* Each of these two fills a table of pixels, and gives the indices into it. */
static ALWAYS_INLINE uint64_t read_colours(uint32_t colours[4], const uint8_t *block,
                                           struct form form)
{
    uint64_t word = reorder_colours(load_le(block + colour_offset(form), 8), form.order);
    struct colour_rules rules = rules_of(form);
    uint32_t alpha = form.content == COLOUR ? in_channel(255, 3) : 0;
    if (rules.has_half && (uint16_t)word <= (uint16_t)(word >> 16)) {
        mix_colours(colours, word, BLEND_HALF, alpha);
        if (form.order != ORDER_GAMECUBE)
            colours[3] = 0;
    } else {
        mix_colours(colours, word, rules.blend, alpha);
    }
    return word >> 32;
}

static ALWAYS_INLINE uint64_t read_channel(uint32_t pixels[8], const uint8_t *from, int channel,
                                           struct form form)
{
    uint64_t word = load_le(from, 8);
    if (form.order == ORDER_PSP)
        word = rotate_left(word, 16);
    int bias = form.is_signed ? 0x80 : 0;
    int first = (uint8_t)word ^ bias, second = (uint8_t)(word >> 8) ^ bias;
    bool has_eight = first > second;
    if (form.is_signed) { /* -128 means the same as -127 */
        first -= first > 0;
        second -= second > 0;
    }
    uint8_t values[8];
    channel_values(values, first, second, has_eight, form.is_signed);
    UNROLLED
    for (int i = 0; i < 8; i++)
        pixels[i] = in_channel(values[i], channel) | (channel == 0 ? in_channel(255, 3) : 0);
    return word >> 16;
}

static ALWAYS_INLINE void decode_block(uint8_t *rgba, size_t pitch, const uint8_t *block,
                                       struct form form)
{
    bool has_colour = form.content < RED;
    const uint8_t *rest = has_colour ? block + 8 - colour_offset(form) : block + 8;
    uint32_t base[8], extra[8];
    uint64_t indices =
        has_colour ? read_colours(base, block, form) : read_channel(base, block, 0, form);
    bool has_extra = form.content == COLOUR_AND_CHANNEL || form.content == RED_AND_GREEN;
    uint64_t extra_bits = 0;
    if (has_extra)
        extra_bits = read_channel(extra, rest, has_colour ? 3 : 1, form);
    else if (form.content == COLOUR_AND_NIBBLES)
        extra_bits = load_le(rest, 8);

    UNROLLED
    for (size_t i = 0; i < 16; i++) {
        uint32_t pixel = base[has_colour ? indices >> 2 * i & 3 : indices >> 3 * i & 7];
        if (has_extra)
            pixel |= extra[extra_bits >> 3 * i & 7];
        else if (form.content == COLOUR_AND_NIBBLES)
            pixel |= in_channel((int)(extra_bits >> 4 * i & 15) * 17, 3);
        memcpy(rgba + i / 4 * pitch + i % 4 * 4, &pixel, 4);
    }
}

/* ---- Encoding -------------------------------------------------------------------------------- */

static uint64_t encode_channel(const uint8_t rgba[64], int channel, struct form form,
                               twz_quality quality)
{
    uint8_t samples[16];
    for (int i = 0; i < 16; i++)
        samples[i] = rgba[4 * i + channel];
    uint64_t word = twzi_fit_channel(samples, form.is_signed, quality);
    return form.order == ORDER_PSP ? rotate_left(word, 48) : word;
}

static uint64_t encode_nibbles(const uint8_t rgba[64])
{
    uint64_t word = 0;
    for (int i = 0; i < 16; i++)
        word |= (uint64_t)((rgba[4 * i + 3] + 8) / 17) << 4 * i;
    return word;
}

static void encode_block(uint8_t *block, const uint8_t rgba[64], struct form form,
                         twz_quality quality, twz_isa isa)
{
    if (form.content >= RED) {
        store_le(block, encode_channel(rgba, 0, form, quality), 8);
        if (form.content == RED_AND_GREEN)
            store_le(block + 8, encode_channel(rgba, 1, form, quality), 8);
        return;
    }
    struct colour_block colours = twzi_fit_colours(rgba, rules_of(form), quality, isa);
    uint64_t word =
        colours.ends[0] | (uint64_t)colours.ends[1] << 16 | (uint64_t)colours.indices << 32;
    store_le(block + colour_offset(form), reorder_colours(word, form.order), 8);
    if (form.content != COLOUR) {
        uint64_t alpha = form.content == COLOUR_AND_NIBBLES
                             ? encode_nibbles(rgba)
                             : encode_channel(rgba, 3, form, quality);
        store_le(block + 8 - colour_offset(form), alpha, 8);
    }
}

static void encode_blocks(const struct coding *coding, struct form form)
{
    twz_isa isa = twz_isa_in_use(coding->isa);
    size_t size = block_bytes(form);
    for (size_t row = 0; row < coding->rows; row++) {
        uint8_t *block = coding->elements + row * coding->element_pitch;
        uint8_t pixels[2][64]; /* this block's and the last one's, in turns */
        for (size_t column = 0; column < coding->columns; column++, block += size) {
            uint8_t *rgba = pixels[column % 2];
            for (size_t y = 0; y < 4; y++)
                memcpy(rgba + 16 * y,
                       coding->rgba + (4 * row + y) * coding->rgba_pitch + 16 * column, 16);
            if (column > 0 && memcmp(pixels[0], pixels[1], 64) == 0)
                memcpy(block, block - size, size);
            else
                encode_block(block, rgba, form, coding->quality, isa);
        }
    }
}

/* ---- The formats ----------------------------------------------------------------------------- */

/* Inlined, so that each format has a decoding loop of its own with no test of the form in it. */
static ALWAYS_INLINE twz_status code_as(const struct coding *coding, bool encoding,
                                        enum content content, enum field_order order,
                                        bool is_signed)
{
    struct form form = {content, order, is_signed};
    if (encoding) {
        encode_blocks(coding, form);
        return TWZ_OK;
    }
    size_t pitch = coding->rgba_pitch, columns = coding->columns;
    for (size_t row = 0; row < coding->rows; row++) {
        const uint8_t *blocks = coding->elements + row * coding->element_pitch;
        uint8_t *rgba = coding->rgba + 4 * row * pitch;
        for (size_t column = 0; column < columns; column++)
            decode_block(rgba + 16 * column, pitch, blocks + column * block_bytes(form), form);
    }
    return TWZ_OK;
}

static twz_status code(const struct coding *coding, bool encoding, twz_error *error)
{
    switch (twzi_format_id(coding->format)) {
    case TWZ_FORMAT_BC1:
        return code_as(coding, encoding, COLOUR, ORDER_PC, false);
    case TWZ_FORMAT_BC2:
        return code_as(coding, encoding, COLOUR_AND_NIBBLES, ORDER_PC, false);
    case TWZ_FORMAT_BC3:
        return code_as(coding, encoding, COLOUR_AND_CHANNEL, ORDER_PC, false);
    case TWZ_FORMAT_BC4:
        return code_as(coding, encoding, RED, ORDER_PC, false);
    case TWZ_FORMAT_BC4_SNORM:
        return code_as(coding, encoding, RED, ORDER_PC, true);
    case TWZ_FORMAT_BC5:
        return code_as(coding, encoding, RED_AND_GREEN, ORDER_PC, false);
    case TWZ_FORMAT_BC5_SNORM:
        return code_as(coding, encoding, RED_AND_GREEN, ORDER_PC, true);
    case TWZ_FORMAT_GC_CMPR:
        return code_as(coding, encoding, COLOUR, ORDER_GAMECUBE, false);
    case TWZ_FORMAT_PSP_DXT1:
        return code_as(coding, encoding, COLOUR, ORDER_PSP, false);
    case TWZ_FORMAT_PSP_DXT3:
        return code_as(coding, encoding, COLOUR_AND_NIBBLES, ORDER_PSP, false);
    case TWZ_FORMAT_PSP_DXT5:
        return code_as(coding, encoding, COLOUR_AND_CHANNEL, ORDER_PSP, false);
    default:
        return FAIL(error, TWZ_ERROR_ARGUMENT, "%s is not one of BC1 to BC5", coding->format->name);
    }
}

static twz_status decode(const struct coding *coding, twz_error *error)
{
    return code(coding, false, error);
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    return code(coding, true, error);
}

const struct codec twzi_bc1_to_bc5_codec = {decode, encode};
