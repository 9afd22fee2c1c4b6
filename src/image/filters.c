#include "filters.h"

#include "../base/curves.h"

static double cosine(double x)
{
    return twzi_sine(x + 0.5);
}

/* The sum of q^n / (n! (n + order)!), of which Bessel's functions are made. */
static double bessel_series(double q, int order)
{
    double term = 1, sum = 1;
    for (int n = 1; n < SERIES_TERMS; n++) {
        term *= q / (n * (n + order));
        sum += term;
    }
    return sum;
}

/* Mitchell and Netravali's family. */
static double cubic(double x, double b, double c)
{
    if (x < 1)
        return ((12 - 9 * b - 6 * c) * x + (12 * b + 6 * c - 18)) * x * x + (6 - 2 * b);
    return (((-b - 6 * c) * x + (6 * b + 30 * c)) * x - (12 * b + 48 * c)) * x + (8 * b + 24 * c);
}

static double flat(double x)
{
    (void)x;
    return 1;
}

static double triangle(double x)
{
    return 1 - x;
}

static double quadratic(double x)
{
    return x < 0.5 ? 0.75 - x * x : (x - 1.5) * (x - 1.5) / 2;
}

/* With a deviation of half a pixel. */
static double gaussian(double x)
{
    double term = 1, sum = 1;
    for (int n = 1; n < SERIES_TERMS; n++) {
        term *= 2 * x * x / n;
        sum += term;
    }
    return 1 / sum;
}

static double lagrange(double x)
{
    return (1 - x) * (2 - x) * (x < 1 ? (1 + x) / 2 : (3 - x) / 6);
}

static double jinc(double x)
{
    return bessel_series(-PI * PI * x * x / 4, 1);
}

static double sinc(double x)
{
    return x > 0 ? twzi_sine(x) / (PI * x) : 1;
}

static double blackman(double x)
{
    return 0.42 + 0.5 * cosine(x) + 0.08 * cosine(2 * x);
}

static double bohman(double x)
{
    return (1 - x) * cosine(x) + twzi_sine(x) / PI;
}

static double half_cosine(double x)
{
    return cosine(x / 2);
}

static double hamming(double x)
{
    return 0.54 + 0.46 * cosine(x);
}

static double hann(double x)
{
    return 1 + cosine(x);
}

static double kaiser(double x)
{
    const double beta = 6.5;
    return bessel_series(beta * beta * (1 - x * x) / 4, 0);
}

static double parzen(double x)
{
    return cubic(2 * x, 1, 0);
}

static double welch(double x)
{
    return 1 - x * x;
}

/* A curve, perhaps under a window that ends at the radius; or without one, the cubic of b and c. */
static const struct filter {
    double radius;
    double (*curve)(double x), (*window)(double x);
    double b, c;
    double narrowing; /* the share of its width that it loses */
} filters[] = {
    [TWZ_FILTER_BOX] = {.radius = 0.5, .curve = flat},
    [TWZ_FILTER_POINT] = {.radius = 0.5, .curve = flat},
    [TWZ_FILTER_TRIANGLE] = {.radius = 1, .curve = triangle},
    [TWZ_FILTER_QUADRATIC] = {.radius = 1.5, .curve = quadratic},
    [TWZ_FILTER_GAUSSIAN] = {.radius = 2, .curve = gaussian},
    [TWZ_FILTER_LAGRANGE] = {.radius = 2, .curve = lagrange},
    [TWZ_FILTER_JINC] = {.radius = 3.2383154841662362, .curve = jinc}, /* its third zero */
    [TWZ_FILTER_HERMITE] = {.radius = 1},
    [TWZ_FILTER_B_SPLINE] = {.radius = 2, .b = 1},
    [TWZ_FILTER_CATMULL_ROM] = {.radius = 2, .c = 0.5},
    [TWZ_FILTER_MITCHELL] = {.radius = 2, .b = 1.0 / 3, .c = 1.0 / 3},
    [TWZ_FILTER_ROBIDOUX] = {.radius = 2, .b = 0.378215755, .c = 0.310892122},
    [TWZ_FILTER_ROBIDOUX_SHARP] = {.radius = 2, .b = 0.262014512, .c = 0.368992744},
    [TWZ_FILTER_SINC] = {.radius = 4, .curve = sinc},
    [TWZ_FILTER_LANCZOS2] = {.radius = 2, .curve = sinc, .window = sinc},
    [TWZ_FILTER_LANCZOS2_SHARP] = {.radius = 2, .curve = sinc, .window = sinc, .narrowing = 0.045},
    [TWZ_FILTER_LANCZOS3] = {.radius = 3, .curve = sinc, .window = sinc},
    [TWZ_FILTER_LANCZOS3_SHARP] = {.radius = 3,
                                   .curve = sinc,
                                   .window = sinc,
                                   .narrowing = 0.01875},
    [TWZ_FILTER_BARTLETT] = {.radius = 4, .curve = sinc, .window = triangle},
    [TWZ_FILTER_BLACKMAN] = {.radius = 4, .curve = sinc, .window = blackman},
    [TWZ_FILTER_BOHMAN] = {.radius = 4, .curve = sinc, .window = bohman},
    [TWZ_FILTER_COSINE] = {.radius = 3, .curve = sinc, .window = half_cosine},
    [TWZ_FILTER_HAMMING] = {.radius = 4, .curve = sinc, .window = hamming},
    [TWZ_FILTER_HANN] = {.radius = 4, .curve = sinc, .window = hann},
    [TWZ_FILTER_KAISER] = {.radius = 4, .curve = sinc, .window = kaiser},
    [TWZ_FILTER_PARZEN] = {.radius = 4, .curve = sinc, .window = parzen},
    [TWZ_FILTER_WELCH] = {.radius = 3, .curve = sinc, .window = welch},
};

double twzi_filter_radius(twz_filter filter)
{
    if ((size_t)filter >= COUNT_OF(filters))
        return 0;
    return filters[filter].radius * (1 - filters[filter].narrowing);
}

double twzi_filter_weight(twz_filter filter, double distance)
{
    const struct filter *shape = &filters[filter];
    const double x = distance / (1 - shape->narrowing);
    if (!shape->curve)
        return cubic(x, shape->b, shape->c);
    return shape->curve(x) * (shape->window ? shape->window(x / shape->radius) : 1);
}
