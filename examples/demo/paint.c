/* Paints a sunset over a mountain lake, as raw RGBA. Coordinates run from 0 to 1, downwards. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double horizon = 0.66;

struct colour {
    double r, g, b;
};

static struct colour mix(struct colour from, struct colour to, double share)
{
    share = fmin(fmax(share, 0), 1);
    return (struct colour){from.r + (to.r - from.r) * share, from.g + (to.g - from.g) * share,
                           from.b + (to.b - from.b) * share};
}

/* Between 0 and 1, with a sharp peak at every whole number. */
static double peaks(double x)
{
    return fabs(x - floor(x) - 0.5) * 2;
}

static struct colour sky(double x, double y)
{
    const struct colour night = {16, 14, 72};
    const struct colour violet = {136, 40, 136};
    const struct colour ember = {255, 112, 72};
    const struct colour sun = {255, 244, 176};
    const double low = y / horizon;
    const struct colour air =
        low < 0.5 ? mix(night, violet, low * 2) : mix(violet, ember, low * 2.4 - 1.2);
    const double from_rim = hypot(x - 0.5, y - 0.42) - 0.2;
    if (from_rim < 0)
        return mix(sun, (struct colour){255, 184, 64}, (y - 0.26) * 2.8);
    return mix(air, ember, 0.5 * exp(-from_rim * 12));
}

static struct colour land(double x, double y)
{
    const double height = horizon - y;
    const double from_middle = fabs(x - 0.5);
    if (height < from_middle * (0.2 + 0.26 * peaks(x * 2.6 + 0.62)) - 0.03)
        return (struct colour){20, 14, 52};
    if (height < 0.03 + from_middle * 0.36 + 0.12 * from_middle * peaks(x * 9) +
                     0.09 * peaks(x * 3.1 + 0.35))
        return mix((struct colour){128, 56, 128}, (struct colour){56, 28, 100}, height * 4);
    return sky(x, y);
}

static struct colour scene(double x, double y)
{
    if (y < horizon)
        return land(x, y);
    const double depth = y - horizon;
    const double ripple = sin(depth * 70) * (0.015 + depth * 0.16);
    return mix(land(x + ripple, horizon - depth * 1.25), (struct colour){8, 64, 128},
               0.22 + depth * 1.3);
}

int main(int argc, char **argv)
{
    const long side = argc == 3 ? strtol(argv[1], NULL, 10) : 0;
    if (side < 1 || side > 4096) {
        fputs("usage: twizzle-demo-paint SIDE OUT, with a side of 1 to 4096\n", stderr);
        return 2;
    }
    FILE *file = fopen(argv[2], "wb");
    if (!file) {
        perror(argv[2]);
        return 1;
    }
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const struct colour c = scene((x + 0.5) / (double)side, (y + 0.5) / (double)side);
            const unsigned char rgba[] = {(unsigned char)c.r, (unsigned char)c.g,
                                          (unsigned char)c.b, 255};
            fwrite(rgba, sizeof rgba, 1, file);
        }
    }
    const int failed = ferror(file);
    if (fclose(file) != 0 || failed) {
        perror(argv[2]);
        return 1;
    }
    return 0;
}
