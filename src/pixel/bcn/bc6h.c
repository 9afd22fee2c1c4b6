/* BC6H: decodes half floats, and shows them clamped to 0..1. */
#include "../format.h"
#include "partitions.h"

#include <string.h>

/* A channel of one of four endpoints. Subset 0 has the first two. */
enum field {
    R0,
    G0,
    B0,
    R1,
    G1,
    B1,
    R2,
    G2,
    B2,
    R3,
    G3,
    B3,
    FIELD_COUNT
};

/* The next `count` bits of the block belong to `field`, from its bit `lowest` up. */
struct run {
    uint8_t field, lowest, count;
};

struct mode {
    uint8_t subsets;
    uint8_t bits;          /* of endpoint 0 */
    uint8_t delta_bits[3]; /* of the others, which are added to it; 0 where they stand alone */
    struct run runs[25];   /* up to the first empty one */
};

/* clang-format off */
#define LOW(field, count) {field, 0, count}
#define BIT(field, bit) {field, bit, 1}
#define TEN_BITS_EACH LOW(R0, 10), LOW(G0, 10), LOW(B0, 10)
#define TOP_SIX(f) BIT(f, 15), BIT(f, 14), BIT(f, 13), BIT(f, 12), BIT(f, 11), BIT(f, 10)

/* In the order of Direct3D's modes 1 to 14. */
static const struct mode modes[14] = {
    {2, 10, {5, 5, 5}, {BIT(G2, 4), BIT(B2, 4), BIT(B3, 4), TEN_BITS_EACH, LOW(R1, 5), BIT(G3, 4),
        LOW(G2, 4), LOW(G1, 5), BIT(B3, 0), LOW(G3, 4), LOW(B1, 5), BIT(B3, 1), LOW(B2, 4),
        LOW(R2, 5), BIT(B3, 2), LOW(R3, 5), BIT(B3, 3)}},
    {2, 7, {6, 6, 6}, {BIT(G2, 5), BIT(G3, 4), BIT(G3, 5), LOW(R0, 7), LOW(B3, 2), BIT(B2, 4),
        LOW(G0, 7), BIT(B2, 5), BIT(B3, 2), BIT(G2, 4), LOW(B0, 7), BIT(B3, 3), BIT(B3, 5),
        BIT(B3, 4), LOW(R1, 6), LOW(G2, 4), LOW(G1, 6), LOW(G3, 4), LOW(B1, 6), LOW(B2, 4),
        LOW(R2, 6), LOW(R3, 6)}},
    {2, 11, {5, 4, 4}, {TEN_BITS_EACH, LOW(R1, 5), BIT(R0, 10), LOW(G2, 4), LOW(G1, 4), BIT(G0, 10),
        BIT(B3, 0), LOW(G3, 4), LOW(B1, 4), BIT(B0, 10), BIT(B3, 1), LOW(B2, 4), LOW(R2, 5),
        BIT(B3, 2), LOW(R3, 5), BIT(B3, 3)}},
    {2, 11, {4, 5, 4}, {TEN_BITS_EACH, LOW(R1, 4), BIT(R0, 10), BIT(G3, 4), LOW(G2, 4), LOW(G1, 5),
        BIT(G0, 10), LOW(G3, 4), LOW(B1, 4), BIT(B0, 10), BIT(B3, 1), LOW(B2, 4), LOW(R2, 4),
        BIT(B3, 0), BIT(B3, 2), LOW(R3, 4), BIT(G2, 4), BIT(B3, 3)}},
    {2, 11, {4, 4, 5}, {TEN_BITS_EACH, LOW(R1, 4), BIT(R0, 10), BIT(B2, 4), LOW(G2, 4), LOW(G1, 4),
        BIT(G0, 10), BIT(B3, 0), LOW(G3, 4), LOW(B1, 5), BIT(B0, 10), LOW(B2, 4), LOW(R2, 4),
        BIT(B3, 1), BIT(B3, 2), LOW(R3, 4), BIT(B3, 4), BIT(B3, 3)}},
    {2, 9, {5, 5, 5}, {LOW(R0, 9), BIT(B2, 4), LOW(G0, 9), BIT(G2, 4), LOW(B0, 9), BIT(B3, 4),
        LOW(R1, 5), BIT(G3, 4), LOW(G2, 4), LOW(G1, 5), BIT(B3, 0), LOW(G3, 4), LOW(B1, 5),
        BIT(B3, 1), LOW(B2, 4), LOW(R2, 5), BIT(B3, 2), LOW(R3, 5), BIT(B3, 3)}},
    {2, 8, {6, 5, 5}, {LOW(R0, 8), BIT(G3, 4), BIT(B2, 4), LOW(G0, 8), BIT(B3, 2), BIT(G2, 4),
        LOW(B0, 8), BIT(B3, 3), BIT(B3, 4), LOW(R1, 6), LOW(G2, 4), LOW(G1, 5), BIT(B3, 0),
        LOW(G3, 4), LOW(B1, 5), BIT(B3, 1), LOW(B2, 4), LOW(R2, 6), LOW(R3, 6)}},
    {2, 8, {5, 6, 5}, {LOW(R0, 8), BIT(B3, 0), BIT(B2, 4), LOW(G0, 8), BIT(G2, 5), BIT(G2, 4),
        LOW(B0, 8), BIT(G3, 5), BIT(B3, 4), LOW(R1, 5), BIT(G3, 4), LOW(G2, 4), LOW(G1, 6),
        LOW(G3, 4), LOW(B1, 5), BIT(B3, 1), LOW(B2, 4), LOW(R2, 5), BIT(B3, 2), LOW(R3, 5),
        BIT(B3, 3)}},
    {2, 8, {5, 5, 6}, {LOW(R0, 8), BIT(B3, 1), BIT(B2, 4), LOW(G0, 8), BIT(B2, 5), BIT(G2, 4),
        LOW(B0, 8), BIT(B3, 5), BIT(B3, 4), LOW(R1, 5), BIT(G3, 4), LOW(G2, 4), LOW(G1, 5),
        BIT(B3, 0), LOW(G3, 4), LOW(B1, 6), LOW(B2, 4), LOW(R2, 5), BIT(B3, 2), LOW(R3, 5),
        BIT(B3, 3)}},
    {2, 6, {0, 0, 0}, {LOW(R0, 6), BIT(G3, 4), LOW(B3, 2), BIT(B2, 4), LOW(G0, 6), BIT(G2, 5),
        BIT(B2, 5), BIT(B3, 2), BIT(G2, 4), LOW(B0, 6), BIT(G3, 5), BIT(B3, 3), BIT(B3, 5),
        BIT(B3, 4), LOW(R1, 6), LOW(G2, 4), LOW(G1, 6), LOW(G3, 4), LOW(B1, 6), LOW(B2, 4),
        LOW(R2, 6), LOW(R3, 6)}},
    {1, 10, {0, 0, 0}, {TEN_BITS_EACH, LOW(R1, 10), LOW(G1, 10), LOW(B1, 10)}},
    {1, 11, {9, 9, 9}, {TEN_BITS_EACH, LOW(R1, 9), BIT(R0, 10), LOW(G1, 9), BIT(G0, 10), LOW(B1, 9),
        BIT(B0, 10)}},
    {1, 12, {8, 8, 8}, {TEN_BITS_EACH, LOW(R1, 8), BIT(R0, 11), BIT(R0, 10), LOW(G1, 8),
        BIT(G0, 11), BIT(G0, 10), LOW(B1, 8), BIT(B0, 11), BIT(B0, 10)}},
    {1, 16, {4, 4, 4}, {TEN_BITS_EACH, LOW(R1, 4), TOP_SIX(R0), LOW(G1, 4), TOP_SIX(G0), LOW(B1, 4),
        TOP_SIX(B0)}},
};
/* clang-format on */

/* Null for the four reserved modes. */
static const struct mode *take_mode(struct block_bits *bits)
{
    uint32_t low = take_bits(bits, 2);
    if (low < 2)
        return &modes[low];
    uint32_t number = (low == 2 ? 2 : 10) + take_bits(bits, 3);
    return number < COUNT_OF(modes) ? &modes[number] : NULL;
}

static int32_t extend_sign(uint32_t value, unsigned bits)
{
    uint32_t sign = 1U << (bits - 1);
    return (int32_t)(value ^ sign) - (int32_t)sign;
}

/* To 16 bits, so that the lowest and highest codes reach the ends of the range. */
static int32_t widen_unsigned(uint32_t code, unsigned bits)
{
    if (bits == 16 || code == 0)
        return (int32_t)code;
    return code == (1U << bits) - 1 ? 0xFFFF : (int32_t)(((code << 16) + 0x8000) >> bits);
}

static int32_t widen_signed(uint32_t code, unsigned bits)
{
    int32_t value = extend_sign(code, bits);
    if (bits == 16 || value == 0)
        return value;
    int32_t size = value < 0 ? -value : value;
    size = size >= (1 << (bits - 1)) - 1 ? 0x7FFF : ((size << 15) + 0x4000) >> (bits - 1);
    return value < 0 ? -size : size;
}

static void take_endpoints(int32_t ends[FIELD_COUNT], struct block_bits *bits,
                           const struct mode *mode, bool is_signed)
{
    uint32_t codes[FIELD_COUNT] = {0};
    for (const struct run *run = mode->runs; run->count > 0; run++)
        codes[run->field] |= take_bits(bits, run->count) << run->lowest;
    for (unsigned end = 0; end < 2U * mode->subsets; end++) {
        for (unsigned c = 0; c < 3; c++) {
            uint32_t code = codes[3 * end + c];
            if (end > 0 && mode->delta_bits[c] > 0) {
                code = codes[c] + (uint32_t)extend_sign(code, mode->delta_bits[c]);
                code &= (1U << mode->bits) - 1;
            }
            ends[3 * end + c] =
                is_signed ? widen_signed(code, mode->bits) : widen_unsigned(code, mode->bits);
        }
    }
}

/* `sum` is in 64ths of an endpoint. Scaled by 31/64, or 31/32 if signed, it is a half's bits. */
static ALWAYS_INLINE uint32_t show_sum(int32_t sum, bool is_signed)
{
    enum {
        HALF_ONE = 0x3C00,
        EXPONENT_GAP = 127 - 15
    };
    int32_t half = ((sum < 0 ? 0 : sum + 32) >> 6) * 31 >> (is_signed ? 5 : 6);
    /* This reads subnormals wrongly, but they show as 0 either way. The product is exact. */
    int32_t single = ((half < HALF_ONE ? half : HALF_ONE) << 13) + (EXPONENT_GAP << 23);
    float value;
    memcpy(&value, &single, sizeof value);
    return (uint32_t)((int32_t)(value * 510) + 1) >> 1;
}

/* Pixels are little-endian words, and come in as opaque black. */
static void decode_block(uint32_t pixels[16], const uint8_t block[16], bool is_signed)
{
    static const struct partition whole = {0};
    struct block_bits bits = load_block_bits(block);
    const struct mode *mode = take_mode(&bits);
    if (!mode)
        return;
    int32_t ends[FIELD_COUNT] = {0};
    take_endpoints(ends, &bits, mode, is_signed);

    const struct partition *partition =
        mode->subsets == 2 ? &twzi_partitions[0][take_bits(&bits, 5)] : &whole;
    unsigned index_bits = mode->subsets == 2 ? 3 : 4;
    uint64_t indices = bits.low;
    int32_t weights[16], in_second[16];
    for (unsigned i = 0; i < 16; i++) {
        unsigned count = index_bits - (i == 0 || i == partition->anchors[1]);
        weights[i] = twzi_index_weights[index_bits - 2][indices & ((1U << count) - 1)];
        indices >>= count;
        in_second[i] = -(int32_t)subset_of(partition, i);
    }
    for (unsigned c = 0; c < 3; c++) {
        for (unsigned i = 0; i < 16; i++) {
            int32_t from = (ends[R0 + c] & ~in_second[i]) | (ends[R2 + c] & in_second[i]);
            int32_t to = (ends[R1 + c] & ~in_second[i]) | (ends[R3 + c] & in_second[i]);
            pixels[i] |= show_sum(from * 64 + (to - from) * weights[i], is_signed) << 8 * c;
        }
    }
}

static twz_status decode(const struct coding *coding, twz_error *error)
{
    (void)error;
    bool is_signed = twzi_format_id(coding->format) == TWZ_FORMAT_BC6H_SIGNED;
    size_t pitch = coding->rgba_pitch;
    for (size_t row = 0; row < coding->rows; row++) {
        for (size_t column = 0; column < coding->columns; column++) {
            uint32_t pixels[16];
            for (size_t i = 0; i < 16; i++)
                pixels[i] = 0xFF000000;
            decode_block(pixels, coding->elements + row * coding->element_pitch + 16 * column,
                         is_signed);
            uint8_t *rgba = coding->rgba + 4 * row * pitch + 16 * column;
            for (size_t i = 0; i < 16; i++)
                store_le(rgba + i / 4 * pitch + i % 4 * 4, pixels[i], 4);
        }
    }
    return TWZ_OK;
}

const struct codec twzi_bc6h_codec = {decode, NULL};
