/* What the ETC1 encoder hands to the search, and gets back. */
#ifndef TWZI_ETC1_BATCH_H
#define TWZI_ETC1_BATCH_H

#include "../format.h"
#include "etc1.h"

enum {
    ETC1_BATCH = 16,
    ETC1_MOST_SEEDS = 24
};

struct etc1_plan {
    uint8_t starts;      /* first guesses at a base for each table: 1 to 7 */
    uint8_t rounds;      /* of least squares on each */
    uint8_t seeds;       /* how many of the results are rounded to real bases */
    uint8_t compromises; /* ways to bring two bases within reach of a difference: 1 to 3 */
};

struct etc1_fields {
    bool flip, differential;
    uint8_t codes[2][3], tables[2];
    uint32_t selectors;
};

struct etc1_batch {
    const struct etc1_plan *plan;
    unsigned count;
    uint8_t pixels[ETC1_BATCH][64]; /* RGBA, row by row */
    struct etc1_fields found[ETC1_BATCH];
};

typedef void etc1_search(struct etc1_batch *batch);

etc1_search twzi_etc1_search_scalar, twzi_etc1_search_128, twzi_etc1_search_avx2,
    twzi_etc1_search_avx512;

#endif
