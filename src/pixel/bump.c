/*
 * The Dreamcast's bump texels: an azimuth in the low byte, and in the high one an elevation that
 * points straight out at 255. A picture shows the normal as 128 + 127 n, as pvrtex does. That tool
 * reads a turn as 256 steps and writes it as 255, and so does this, to give the same texels.
 */
#include "../base/curves.h"
#include "fields.h"

#include <math.h>

enum {
    ONE = 1 << 24 /* sines are rounded to these steps, so that 0 and 1 are exact */
};

static int32_t fixed_sine(double half_turns)
{
    return (int32_t)((twzi_sine(half_turns) + 1) * ONE + 0.5) - ONE;
}

static uint8_t shown(int64_t a, int64_t b)
{
    return (uint8_t)((127 * a * b + (int64_t)128 * ONE * ONE) / ((int64_t)ONE * ONE));
}

static twz_status decode(const struct coding *coding, twz_error *error)
{
    (void)error;
    int32_t around[256], up[256];
    for (int i = 0; i < 256; i++) {
        around[i] = fixed_sine(i / 128.0);
        up[i] = fixed_sine(i / 510.0);
    }
    for (size_t y = 0; y < coding->rows; y++) {
        const uint8_t *texel = coding->elements + y * coding->element_pitch;
        uint8_t *pixel = coding->rgba + y * coding->rgba_pitch;
        for (size_t x = 0; x < coding->columns; x++, texel += 2, pixel += 4) {
            pixel[0] = shown(up[255 - texel[1]], around[(texel[0] + 64) % 256]);
            pixel[1] = shown(up[255 - texel[1]], around[texel[0]]);
            pixel[2] = shown(up[texel[1]], ONE);
            pixel[3] = 255;
        }
    }
    return TWZ_OK;
}

/* Rises from 0 to 4 as a direction goes round from the x axis, and needs no arc tangent. */
static double bearing(double x, double y)
{
    const double length = fabs(x) + fabs(y);
    if (length <= 0)
        return 0;
    return y < 0 ? 3 + x / length : 1 - x / length;
}

/* The bearings at which an angle of up to `half_turns` rounds to the next of 255 steps. */
static void find_steps(double steps[255], double half_turns)
{
    const double tie = 1e-12; /* an angle that is just half way rounds up */
    for (int i = 0; i < 255; i++) {
        const double angle = (i + 0.5) / 255 * half_turns;
        steps[i] = bearing(twzi_sine(angle + 0.5), twzi_sine(angle)) - tie;
    }
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    (void)error;
    double around[255], down[255];
    find_steps(around, 2);
    find_steps(down, 0.5);
    for (size_t row = 0; row < coding->rows; row++) {
        uint8_t *texel = coding->elements + row * coding->element_pitch;
        const uint8_t *pixel = coding->rgba + row * coding->rgba_pitch;
        for (size_t column = 0; column < coding->columns; column++, texel += 2, pixel += 4) {
            const int x = pixel[0] - 128, y = pixel[1] - 128, z = pixel[2] - 128;
            texel[0] = steps_reached(around, bearing(x, y));
            texel[1] = (uint8_t)(255 - steps_reached(down, bearing(z, sqrt(x * x + y * y))));
        }
    }
    return TWZ_OK;
}

const struct codec twzi_bump_codec = {decode, encode};
