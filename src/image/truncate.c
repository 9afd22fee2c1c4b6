#include "../base/curves.h"
#include "../pixel/format.h"
#include "pixels.h"

#include <string.h>

/* The grey is the high byte of a 16-bit sRGB value that was rounded down. */
static void make_grey(uint8_t *rgba, size_t count)
{
    double light[256], steps[255];
    for (int i = 0; i < 256; i++)
        light[i] = twzi_srgb_to_light(i / 255.0);
    for (int i = 0; i < 255; i++)
        steps[i] = twzi_srgb_to_light((i + 1) * 256 / 65535.0);
    for (; count--; rgba += 4) {
        const double luminance =
            0.212655 * light[rgba[0]] + 0.715158 * light[rgba[1]] + 0.072187 * light[rgba[2]];
        memset(rgba, steps_reached(steps, luminance), 3);
    }
}

/* The top `bits` of `value`, repeated to fill a byte. */
static uint8_t truncated(unsigned value, unsigned bits)
{
    value &= 0xff00U >> bits;
    for (; bits < 8; bits *= 2)
        value |= value >> bits;
    return (uint8_t)value;
}

twz_status twz_truncate(const twz_picture *picture, twz_format format, twz_error *error)
{
    const struct pixel_format *stored = twzi_format(format);
    if (!is_picture(picture) || !stored)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture or the format is not valid");
    const size_t count = (size_t)picture->width * picture->height;
    const bool is_grey = stored->channels & HAS_GREY;
    if (is_grey)
        make_grey(picture->rgba, count);
    for (size_t c = 0; c < 4; c++) {
        /* The table gives no precision for blocks, but this one's alpha is plain nibbles. */
        const unsigned bits = format == TWZ_FORMAT_3DS_ETC1A4 && c == 3
                                  ? 4
                                  : stored->precision[is_grey && c < 3 ? 0 : c];
        if (bits == 0 || bits >= 8)
            continue;
        uint8_t table[256];
        for (unsigned value = 0; value < 256; value++)
            table[value] = truncated(value, bits);
        for (uint8_t *at = picture->rgba; at < picture->rgba + 4 * count; at += 4)
            at[c] = table[at[c]];
    }
    return TWZ_OK;
}
