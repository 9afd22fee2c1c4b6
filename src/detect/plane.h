/* A dump under one reading, made ready to say how unlike two elements are side by side. */
#ifndef TWZI_DETECT_PLANE_H
#define TWZI_DETECT_PLANE_H

#include "header.h"

enum {
    COST_ONE = 32, /* a cost is about log2 of a difference, times this */
    COST_LIMIT = 10 * COST_ONE,
    BUSY_SAMPLES = 4096
};

enum plane_kind {
    PLANE_NIBBLES,
    PLANE_BYTES,
    PLANE_PIXELS,
    PLANE_BLOCKS
};

struct plane {
    const struct dump *dump;
    struct reading reading;
    enum plane_kind kind;
    int64_t count;
    int64_t start, end; /* of the part that is not junk */
    double unrelated;   /* the mean cost of two elements from anywhere in that part */
    struct few starts;  /* where a picture may begin, to go by the bytes alone */
    struct statements stated;
    int64_t busy[BUSY_SAMPLES]; /* elements near which something is drawn */

    bool blank; /* there are hardly any */

    /* Against noise: of a byte that does not repeat an earlier one, or does; and of its value. */
    float repeat_odds[2];
    float value_odds[16][256];

    /* Values; or RGBA; or the RGBA of each half of the left, top, right and bottom of a block. */
    const uint8_t *features;
    uint16_t *costs; /* by two values, or by the sum of differences */
    uint8_t *memory;
};

/* Free it with twzi_close_plane, even after a failure. */
twz_status twzi_open_plane(struct plane *plane, const struct dump *dump,
                           const struct reading *reading, twz_error *error);
void twzi_close_plane(struct plane *plane);

/* Whether all its bits are 0, as those of padding are. */
bool twzi_is_zero(const struct plane *plane, int64_t element);

static ALWAYS_INLINE unsigned sum_of_differences(const uint8_t *a, const uint8_t *b, size_t count)
{
    unsigned sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (unsigned)(a[i] > b[i] ? a[i] - b[i] : b[i] - a[i]);
    return sum;
}

/* Between side `a_side` of `a` and `b_side` of `b`. Only blocks have sides. */
static ALWAYS_INLINE unsigned cost_of_sides(const struct plane *plane, int64_t a, unsigned a_side,
                                            int64_t b, unsigned b_side)
{
    const uint8_t *features = plane->features;
    switch (plane->kind) {
    case PLANE_NIBBLES:
        return plane->costs[nibble_at(features, (size_t)a) << 8 | nibble_at(features, (size_t)b)];
    case PLANE_BYTES:
        return plane->costs[features[a] << 8 | features[b]];
    case PLANE_PIXELS:
        return plane->costs[2 * sum_of_differences(features + 4 * a, features + 4 * b, 4)];
    default:
        return plane->costs[sum_of_differences(features + 32 * a + 8 * a_side,
                                               features + 32 * b + 8 * b_side, 8)];
    }
}

/* With `b` to the right of `a` (axis 0), or below it. */
static ALWAYS_INLINE unsigned cost_of(const struct plane *plane, int64_t a, int64_t b,
                                      unsigned axis)
{
    return cost_of_sides(plane, a, 2 + axis, b, axis);
}

static inline bool is_in_file(const struct plane *plane, int64_t element)
{
    return element >= 0 && element < plane->count;
}

static inline bool is_in_span(const struct plane *plane, int64_t element)
{
    return element >= plane->start && element < plane->end;
}

/* The same series of elements for every grid, so that equal grids get equal scores. */
static inline int64_t any_element(const struct plane *plane, uint64_t index)
{
    return plane->start + draw(index, plane->end - plane->start);
}

#endif
