/* Arithmetic that gives the same result on every CPU, which the C library's does not promise. */
#ifndef TWZI_DETECT_NUMBERS_H
#define TWZI_DETECT_NUMBERS_H

#include "../base/base.h"

#include <math.h>

/* To about five digits. `value` is above 0. */
static inline double log_2(double value)
{
    int exponent;
    const double mantissa = frexp(value, &exponent);
    const double z = (mantissa - 0.70710678118654752) / (mantissa + 0.70710678118654752);
    const double square = z * z;
    return exponent - 0.5 + z * (2.8853900818 + square * (0.9617966939 + square * 0.5898));
}

static inline double log_e(double value)
{
    return 0.69314718056 * log_2(value);
}

/* Likewise, for `value` up to 0. */
static inline double exp_e(double value)
{
    if (value < -60)
        return 0;
    const double x = value / 1024;
    double result = 1 + x * (1 + x * (0.5 + x / 6));
    for (int i = 0; i < 10; i++)
        result *= result;
    return result;
}

static inline double within(double value, double lowest, double highest)
{
    return value < lowest ? lowest : value > highest ? highest : value;
}

static inline uint64_t scramble(uint64_t value)
{
    value = (value + 1) * 0x9e3779b97f4a7c15ULL;
    value = (value ^ value >> 31) * 0xd6e8feb86659fd93ULL;
    return value ^ value >> 32;
}

/* The `index`-th of a fixed series of numbers below `limit`, which is at most 2^32. */
static inline int64_t draw(uint64_t index, int64_t limit)
{
    return (int64_t)((scramble(index) >> 32) * (uint64_t)limit >> 32);
}

static inline bool is_power_of_two(uint64_t value)
{
    return value && !(value & (value - 1));
}

/* The remainder that is never negative. */
static inline int64_t modulo(int64_t value, int64_t divisor)
{
    const int64_t rest = value % divisor;
    return rest < 0 ? rest + divisor : rest;
}

static inline int64_t min_i64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max_i64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* The number nearest to `near` that is not negative and differs from `phase` by whole periods. */
static inline int64_t snap(int64_t near, int64_t phase, int64_t period)
{
    const int64_t above = near + modulo(phase - near, period);
    const int64_t nearest = 2 * (above - near) > period ? above - period : above;
    return nearest < 0 ? modulo(phase, period) : nearest;
}

/* A few different numbers, in the order in which they came. */
struct few {
    int64_t values[48];
    size_t count;
};

static inline bool is_among(const struct few *few, int64_t value)
{
    for (size_t i = 0; i < few->count; i++) {
        if (few->values[i] == value)
            return true;
    }
    return false;
}

static inline void add_to_few(struct few *few, int64_t value)
{
    if (few->count < COUNT_OF(few->values) && !is_among(few, value))
        few->values[few->count++] = value;
}

#endif
