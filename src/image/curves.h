/* Curves worked out by plain arithmetic, because libm's last digits differ between systems. */
#ifndef TWZI_CURVES_H
#define TWZI_CURVES_H

#include "../base/base.h"

/* The light of an sRGB value, both from 0 to 1. */
double twzi_srgb_to_light(double value);

/* sin(pi x), for x from 0. */
double twzi_sine(double x);

/* How far a filter reaches, in pixels; 0 for a value that is no filter. */
double twzi_filter_radius(twz_filter filter);

/* Its weight at a distance from 0 to its radius, on any scale. */
double twzi_filter_weight(twz_filter filter, double distance);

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
