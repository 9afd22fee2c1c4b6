/* The clock and the statistic that the benchmarks share. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include <stddef.h>

/* Seconds on a clock that never steps back. Only differences mean anything. */
double seconds_now(void);

/* Sorts `values` and returns the middle one, or the mean of the middle two. `count` is not 0. */
double median(double *values, size_t count);

#endif
