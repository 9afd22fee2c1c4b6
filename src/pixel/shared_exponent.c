/* R9G9B9E5: a channel is its 9 bits times 2^(exponent - 24), with no implied one. */
#include "fields.h"
#include "rows.h"

static void decode_row(const struct coding *coding, const uint8_t *elements, uint8_t *rgba)
{
    for (size_t x = 0, columns = coding->columns; x < columns; x++) {
        const uint32_t word = (uint32_t)load_le(elements + 4 * x, 4);
        const uint32_t halvings = 24 - min_u32(word >> 27, 24);
        for (unsigned c = 0; c < 3; c++) {
            const uint32_t twice = ((word >> 9 * c & 511) * 510) >> halvings;
            rgba[4 * x + c] = (uint8_t)min_u32((twice + 1) / 2, 255);
        }
        rgba[4 * x + 3] = 255;
    }
}

static void encode_row(const struct coding *coding, uint8_t *elements, const uint8_t *rgba)
{
    for (size_t x = 0, columns = coding->columns; x < columns; x++, rgba += 4) {
        /* The largest channel fills its 9 bits. 255 alone reaches the next power of two. */
        const uint32_t most = max_u32(max_u32(rgba[0], rgba[1]), rgba[2]);
        const uint32_t doublings = most == 255 ? 8 : most ? 16 - highest_bit(most) : 24;
        uint32_t word = (24 - doublings) << 27;
        for (unsigned c = 0; c < 3; c++)
            word |= (((uint32_t)rgba[c] << doublings) + 127) / 255 << 9 * c;
        store_le(elements + 4 * x, word, 4);
    }
}

BY_ROWS(decode, decode_row)
BY_ROWS(encode, encode_row)

const struct codec twzi_shared_exponent_codec = {decode, encode};
