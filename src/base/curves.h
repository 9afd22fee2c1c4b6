/* Curves worked out by plain arithmetic, because libm's last digits differ between systems. */
#ifndef TWZI_BASE_CURVES_H
#define TWZI_BASE_CURVES_H

#include "base.h"

#define PI 3.14159265358979323846

enum {
    SERIES_TERMS = 32 /* enough for doubles, at the largest argument that any series here gets */
};

/* The light of an sRGB value, both from 0 to 1. */
double twzi_srgb_to_light(double value);

/* sin(pi x), for x from 0. */
double twzi_sine(double x);

/* How many of 255 rising steps are at most `value`. */
static inline uint8_t steps_reached(const double steps[255], double value)
{
    unsigned reached = 0;
    UNROLLED
    for (unsigned stride = 128; stride; stride /= 2)
        reached += steps[reached + stride - 1] <= value ? stride : 0;
    return (uint8_t)reached;
}

#endif
