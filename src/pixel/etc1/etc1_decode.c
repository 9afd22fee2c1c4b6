/* Decoding ETC1, and the 3DS's two forms of it. */
#include "etc1.h"

#include <string.h>

static void fill_palettes(uint8_t palettes[2][4][3], uint64_t word)
{
    const bool differential = word >> ETC1_DIFFERENTIAL_AT & 1;
    for (unsigned c = 0; c < 3; c++) {
        const unsigned byte = word >> (ETC1_RED_AT - 8 * c) & 255;
        unsigned codes[2] = {byte >> 4, byte & 15};
        if (differential) {
            codes[0] = byte >> 3;
            /* ETC1 leaves a sum outside 0..31 undefined. Here it wraps. */
            codes[1] = (codes[0] + (byte & 3) - (byte & 4)) & 31;
        }
        for (unsigned half = 0; half < 2; half++) {
            const unsigned table = word >> (ETC1_TABLE_AT - 3 * half) & 7;
            const int base = etc1_widen(codes[half], differential);
            for (unsigned selector = 0; selector < 4; selector++)
                palettes[half][selector][c] = etc1_clamp(base + etc1_modifier(table, selector));
        }
    }
}

static void decode_block(uint8_t *rgba, size_t pitch, uint64_t word, uint64_t alphas)
{
    uint8_t palettes[2][4][3];
    fill_palettes(palettes, word);
    const bool flip = word >> ETC1_FLIP_AT & 1;
    UNROLLED
    for (unsigned n = 0; n < 16; n++) {
        uint8_t *pixel = rgba + n % 4 * pitch + (n & 12);
        const uint64_t selector = (word >> n & 1) | (word >> (ETC1_NEGATE_AT + n) & 1) << 1;
        memcpy(pixel, palettes[etc1_half_of(n, flip)][selector], 3);
        pixel[3] = (uint8_t)((alphas >> 4 * n & 15) * 17);
    }
}

twz_status twzi_etc1_decode(const struct coding *coding, twz_error *error)
{
    (void)error;
    const twz_format format = twzi_format_id(coding->format);
    const size_t bytes = coding->format->bits / 8;
    for (size_t y = 0; y < coding->rows; y++) {
        for (size_t x = 0; x < coding->columns; x++) {
            const uint8_t *block = coding->elements + y * coding->element_pitch + bytes * x;
            const uint64_t word = load_le(block + bytes - 8, 8);
            decode_block(coding->rgba + 4 * y * coding->rgba_pitch + 16 * x, coding->rgba_pitch,
                         format == TWZ_FORMAT_ETC1 ? etc1_reverse_bytes(word) : word,
                         format == TWZ_FORMAT_3DS_ETC1A4 ? load_le(block, 8) : UINT64_MAX);
        }
    }
    return TWZ_OK;
}
