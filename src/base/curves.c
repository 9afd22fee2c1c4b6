#include "curves.h"

double twzi_srgb_to_light(double value)
{
    if (value <= 0.04045)
        return value / 12.92;
    /* The power 2.4 is a square times its fifth root, which Newton's method finds. */
    const double base = (value + 0.055) / 1.055, square = base * base;
    double root = 1;
    for (int i = 0; i < 12; i++)
        root = (4 * root + square / (root * root * root * root)) / 5;
    return square * root;
}

double twzi_sine(double x)
{
    const unsigned half_turns = (unsigned)x;
    const double angle = (x - half_turns) * PI;
    double term = angle, sum = angle;
    for (int n = 2; n < SERIES_TERMS; n += 2) {
        term *= -angle * angle / (n * (n + 1));
        sum += term;
    }
    return half_turns % 2 ? -sum : sum;
}
