/* Coordinates run from -1 to 1, downwards; channels from 0 to 1, with straight alpha. */
#include "paint.h"

#include <math.h>

typedef struct colour {
    double r, g, b, a;
} colour;

static double clamp(double value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

static double ramp(double from, double to, double value)
{
    double share = clamp((value - from) / (to - from));
    return share * share * (3 - 2 * share);
}

static colour blend(colour from, colour to, double share)
{
    return (colour){from.r + (to.r - from.r) * share, from.g + (to.g - from.g) * share,
                    from.b + (to.b - from.b) * share, from.a + (to.a - from.a) * share};
}

static colour over(colour top, colour bottom)
{
    double alpha = top.a + bottom.a * (1 - top.a);
    colour both = alpha > 0 ? blend(bottom, top, top.a / alpha) : (colour){0, 0, 0, 0};
    both.a = alpha;
    return both;
}

static double hash(double x, double y)
{
    uint32_t bits = (uint32_t)(int32_t)x * 0x9e3779b1u ^ (uint32_t)(int32_t)y * 0x85ebca77u;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
    return (double)((bits ^ bits >> 13) & 0xffff) / 0xffff;
}

/* Four octaves of value noise. */
static double clouds(double x, double y)
{
    double sum = 0;
    for (int scale = 1; scale <= 8; scale *= 2) {
        double left = floor(x * scale);
        double top = floor(y * scale);
        double u = ramp(0, 1, x * scale - left);
        double v = ramp(0, 1, y * scale - top);
        double upper = hash(left, top) * (1 - u) + hash(left + 1, top) * u;
        double lower = hash(left, top + 1) * (1 - u) + hash(left + 1, top + 1) * u;
        sum += (upper * (1 - v) + lower * v) / scale;
    }
    return sum / 1.875;
}

/* A ball of radius 1, lit from `angle` radians to the right of the viewer. */
static colour ball(colour ground, double x, double y, double angle)
{
    static const colour night = {0.07, 0.05, 0.2, 1};
    double z = sqrt(clamp(1 - x * x - y * y));
    double light = 0.9 * (x * sin(angle) + z * cos(angle)) - 0.4 * y;
    colour lit = blend(night, ground, 0.1 + 0.9 * ramp(-0.25, 0.85, light));
    lit.a = ramp(1, 0.985, hypot(x, y));
    return lit;
}

static colour planet(double x, double y)
{
    const double radius = 0.54;
    double u = (x * 0.92 - y * 0.39) / radius;
    double v = (x * 0.39 + y * 0.92) / radius;
    double latitude = v - 0.3 * sqrt(clamp(1 - u * u - v * v));
    double band = clouds(3.5, 9 + latitude * 4.5 + 0.55 * clouds(u * 3 + 20, v * 7 + 20));
    colour ground =
        blend((colour){0.8, 0.2, 0.42, 1}, (colour){1, 0.55, 0.28, 1}, ramp(0.25, 0.5, band));
    ground = blend(ground, (colour){1, 0.93, 0.74, 1}, ramp(0.48, 0.75, band));
    colour body = ball(ground, u, v, -0.75);

    double reach = hypot(u, v / 0.3);
    colour ring =
        blend((colour){0.3, 0.85, 0.9, 1}, (colour){0.55, 0.45, 1, 1}, ramp(1.25, 1.85, reach));
    ring.a = ramp(1.22, 1.28, reach) * ramp(1.88, 1.82, reach) *
             (0.25 + 0.75 * ramp(0.25, 0.6, clouds(reach * 11, 4.5)));
    return v > 0 ? over(ring, body) : over(body, ring);
}

static colour moon(double x, double y, unsigned phase)
{
    colour ground = blend((colour){0.45, 0.52, 0.68, 1}, (colour){0.93, 0.95, 1, 1},
                          ramp(0.3, 0.65, clouds(x * 3 + 7, y * 3 + 7)));
    return ball(ground, x / 0.9, y / 0.9, 0.1 + 0.7 * phase);
}

static colour nebula(double x, double y)
{
    double swirl = clouds(x * 2 + 11, y * 2 + 5);
    colour sky = blend((colour){0.03, 0.04, 0.16, 1}, (colour){0.1, 0.5, 0.68, 1},
                       ramp(0.4, 0.85, clouds(x * 1.5 + swirl + 30, y * 1.5 + 30)));
    sky = blend(sky, (colour){0.95, 0.35, 0.55, 1}, ramp(0.75, -0.3, fabs(x + y + swirl * 2 - 1)));
    double star = hash(floor(x * 100 + 200), floor(y * 100 + 200));
    return blend(sky, (colour){1, 1, 1, 1}, ramp(0.992, 1, star));
}

static colour colour_at(subject what, unsigned variant, double x, double y)
{
    if (what == SUBJECT_PLANET)
        return planet(x, y);
    if (what == SUBJECT_MOON)
        return moon(x, y, variant);
    colour sky = nebula(x, y);
    if (what == SUBJECT_NEBULA)
        return sky;
    sky = blend(sky, (colour){0.03, 0.04, 0.16, 1}, 0.45);
    sky.a = ramp(0.5, 0.495, hypot(fmax(fabs(x) - 0.5, 0), fmax(fabs(y) - 0.5, 0)));
    return over(planet(x * 1.08, y * 1.08), sky);
}

void paint(const twz_picture *picture, subject what, unsigned variant)
{
    uint8_t *next = picture->rgba;
    for (uint32_t row = 0; row < picture->height; row++) {
        for (uint32_t column = 0; column < picture->width; column++) {
            double x = (2.0 * column + 1) / picture->width - 1;
            double y = (2.0 * row + 1 - picture->height) / picture->width;
            colour pixel = colour_at(what, variant, x, y);
            const double channels[] = {pixel.r, pixel.g, pixel.b, pixel.a};
            for (int i = 0; i < 4; i++)
                *next++ = (uint8_t)lround(clamp(channels[i]) * 255);
        }
    }
}
