/* One case: its contenders are checked against one another, then timed in turns. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "tegra.h"

enum contender {
    TWIZZLE,
    MEMCPY, /* of the linear size */
    BASELINE,
    TEGRA,
    KEPT_PLAN, /* twz_run_plan */
    NEIGHBOUR, /* twizzle on the nearest powers of two, byte for byte */
    CONTENDERS
};

struct bench {
    uint8_t *src, *dst, *expected; /* aligned to pages, and warm */
    size_t capacity;
    struct tegra tegra; /* null without the peer */
    unsigned rounds;
};

struct bench_case {
    twz_surface surface;
    bool swizzling;
    size_t misalignment; /* of both buffers */
    unsigned wanted;     /* a bit for each contender after MEMCPY */
};

struct result {
    double seconds; /* twizzle's median */
    /* The median of each contender's time over twizzle's; 0 for one that did not run. */
    double ratios[CONTENDERS];
};

bool bench_open(struct bench *bench, size_t capacity);
void bench_close(struct bench *bench);

/* False, with a message on stderr, when two contenders give different bytes. */
bool measure(const struct bench *bench, const struct bench_case *which, struct result *result);

#endif
