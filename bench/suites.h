/* The groups of cases that the benchmark runs and sums up. */
#ifndef BENCH_SUITES_H
#define BENCH_SUITES_H

#include "measure.h"

struct suite {
    const char *name, *title;
    const uint32_t (*sizes)[2];     /* in pixels, up to a pair of zeros */
    size_t least_bytes, most_bytes; /* of linear data */
    size_t misalignment;
    twz_isa isa;
    bool mips;
    unsigned wanted;
};

extern const struct suite suites[];
extern const size_t suite_count;

/* False where the suite has no such case, or the layout no such surface. */
bool make_case(struct bench_case *which, const struct suite *suite, twz_layout layout,
               uint32_t bits, const uint32_t size[2]);

#endif
