#include "texels.h"

#include <math.h>

static const double pi = 3.14159265358979323846;

static uint8_t truncated(double value)
{
    return value <= 0 ? 0 : value >= 255 ? 255 : (uint8_t)value;
}

/* Every step is assigned, which rounds it to a double on the x87 too. */
static uint8_t mix(const double weights[4], const uint8_t rgb[3])
{
    double sum = 0;
    for (size_t c = 0; c < 3; c++) {
        double term = weights[c] * rgb[c];
        sum += term;
    }
    sum += weights[3];
    return truncated(sum);
}

void make_yuv_texels(uint8_t *texels, const twz_picture *picture)
{
    static const double to_y[] = {0.299, 0.587, 0.114, 0};
    static const double to_u[] = {-0.169, -0.331, 0.499, 128};
    static const double to_v[] = {0.499, -0.418, -0.0813, 128};
    const uint8_t *pair = picture->rgba;
    if (picture->width == 1) { /* half a pair is RGB565 */
        texels[0] = (uint8_t)(pair[1] >> 2 << 5 | pair[2] >> 3);
        texels[1] = (uint8_t)((pair[0] & 0xf8) | pair[1] >> 5);
        return;
    }
    for (size_t left = pixel_count(picture) / 2; left; left--, pair += 8, texels += 4) {
        uint8_t mean[3];
        for (size_t c = 0; c < 3; c++)
            mean[c] = (uint8_t)((pair[c] + pair[4 + c]) / 2);
        texels[0] = mix(to_u, mean);
        texels[1] = mix(to_y, pair);
        texels[2] = mix(to_v, mean);
        texels[3] = mix(to_y, pair + 4);
    }
}

void make_bump_texels(uint8_t *texels, const twz_picture *picture, int style)
{
    bool as_texconv = style == NORMALS_TEXCONV;
    const uint8_t *pixel = picture->rgba;
    for (size_t left = pixel_count(picture); left; left--, pixel += 4, texels += 2) {
        double x = as_texconv ? 2 * pixel[0] - 255 : pixel[0] - 128;
        double y = as_texconv ? 2 * pixel[1] - 255 : pixel[1] - 128;
        double z = as_texconv ? pixel[2] : pixel[2] - 128;
        double turns = atan2(y, x) / (2 * pi);
        double azimuth = 255 * (turns < 0 ? turns + 1 : turns);
        double tilt = 255 * (atan2(sqrt(x * x + y * y), z) / (pi / 2));
        texels[0] = truncated(as_texconv ? azimuth : azimuth + 0.5);
        texels[1] = as_texconv ? truncated(255 - tilt) : (uint8_t)(255 - truncated(tilt + 0.5));
    }
}

static uint32_t nearest_entry(const uint8_t *pixel, const twz_palette *palette)
{
    static const int32_t weights[] = {30, 59, 11, 70};
    uint32_t nearest = 0;
    int32_t least = INT32_MAX;
    for (uint32_t i = 0; least && i < palette->count; i++) {
        int32_t distance = 0;
        for (size_t c = 0; c < 4; c++) {
            int32_t apart = weights[c] * (pixel[c] - palette->data[4 * (size_t)i + c]);
            distance += apart * apart;
        }
        nearest = distance < least ? i : nearest;
        least = distance < least ? distance : least;
    }
    return nearest;
}

void make_indices(uint8_t *indices, uint32_t bits, const twz_picture *picture,
                  const twz_palette *palette)
{
    for (size_t i = 0; i < pixel_count(picture); i++)
        indices[i * bits / 8] |=
            (uint8_t)(nearest_entry(picture->rgba + 4 * i, palette) << i * bits % 8);
}

/* The place `step` (1 or -1) from `at`. Reflecting does not repeat the last pixel. */
static size_t beside(size_t at, int step, size_t size, twz_edge edge)
{
    if (step < 0 ? at > 0 : at + 1 < size)
        return step < 0 ? at - 1 : at + 1;
    if (edge == TWZ_EDGE_REFLECT && size > 1)
        return step < 0 ? 1 : size - 2;
    return edge == TWZ_EDGE_WRAP ? size - 1 - at : at;
}

void find_normals(const twz_picture *normals, const twz_picture *heights, twz_edge edge)
{
    size_t width = heights->width, height = heights->height;
    uint8_t *to = normals->rgba;
    for (size_t y = 0; y < height; y++) {
        const uint8_t *row = heights->rgba + 4 * width * y;
        const uint8_t *above = heights->rgba + 4 * width * beside(y, -1, height, edge);
        const uint8_t *below = heights->rgba + 4 * width * beside(y, 1, height, edge);
        for (size_t x = 0; x < width; x++, to += 4) {
            int across = row[4 * beside(x, -1, width, edge)] - row[4 * beside(x, 1, width, edge)];
            int down = below[4 * x] - above[4 * x];
            /* pvrtex adds the last square, and the lighting of its users' textures rests on it. */
            double out = sqrt(255 * 255 - across * across + down * down);
            to[0] = truncated(127.0 * across / 255 + 128);
            to[1] = truncated(127.0 * down / 255 + 128);
            to[2] = truncated(127 * out / 255 + 128);
            to[3] = 255;
        }
    }
}
