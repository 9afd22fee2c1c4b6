/* Chooses the endpoints of a BC4 block, which is also BC3's alpha and each half of BC5. */
#include "blocks.h"

struct ramp {
    int low, high; /* levels */
    bool has_eight;
    uint32_t error;
};

struct search {
    const uint8_t *samples;
    bool is_signed;
    bool has_zero, has_full; /* whether a sample is 0, or 255 */
};

/* The order of the endpoints tells a decoder which kind of ramp it has. */
static ALWAYS_INLINE void ramp_values(uint8_t values[8], struct ramp ramp, bool is_signed)
{
    if (ramp.has_eight)
        channel_values(values, ramp.high, ramp.low, true, is_signed);
    else
        channel_values(values, ramp.low, ramp.high, false, is_signed);
}

static ALWAYS_INLINE uint8_t distance(uint8_t a, uint8_t b)
{
    uint8_t larger = a > b ? a : b, smaller = a > b ? b : a;
    return (uint8_t)(larger - smaller);
}

static void try_ramp(const struct search *search, struct ramp *best, int low, int high)
{
    int top = top_level(search->is_signed);
    if (low < 0 || high > top || low + best->has_eight > high)
        return;
    if (best->has_eight && ((search->has_zero && low > 0) || (search->has_full && high < top)))
        return;
    struct ramp ramp = {low, high, best->has_eight, 0};
    uint8_t values[8];
    ramp_values(values, ramp, search->is_signed);
    for (int i = 0; i < 16; i++) {
        uint8_t least = 255;
        UNROLLED
        for (int v = 0; v < 8; v++) {
            uint8_t gap = distance(search->samples[i], values[v]);
            least = gap < least ? gap : least;
        }
        ramp.error += (uint16_t)(least * least);
    }
    if (ramp.error < best->error)
        *best = ramp;
}

static void try_around(const struct search *search, struct ramp *best, int low, int high, int reach,
                       int step)
{
    for (int down = -reach; down <= reach; down++)
        for (int up = -reach; up <= reach && best->error > 0; up++)
            try_ramp(search, best, low + down * step, high + up * step);
}

static struct ramp fit_ramp(const struct search *search, int least, int most, bool has_eight,
                            twz_quality quality)
{
    int top = top_level(search->is_signed);
    int low = least * top / 255, high = (most * top + 254) / 255;
    struct ramp best = {low, high, has_eight, UINT32_MAX};
    try_ramp(search, &best, low, high);
    if (quality == TWZ_QUALITY_FAST)
        return best;

    /* The error has many dips, about a ramp's step apart: a coarse grid picks one to descend. */
    if (quality == TWZ_QUALITY_BEST)
        try_around(search, &best, low, high, 8, 1 + (high - low) / 48);
    else
        try_around(search, &best, low, high, 2, 1 + (high - low) / 24);
    for (uint32_t before = UINT32_MAX; best.error < before;) {
        before = best.error;
        try_around(search, &best, best.low, best.high, 1, 1);
    }
    return best;
}

static uint64_t pack_ramp(const struct search *search, struct ramp ramp)
{
    uint8_t values[8], indices[16];
    ramp_values(values, ramp, search->is_signed);
    for (int i = 0; i < 16; i++) {
        uint8_t least = 255, index = 0;
        UNROLLED
        for (uint8_t v = 0; v < 8; v++) {
            uint8_t gap = distance(search->samples[i], values[v]);
            index = gap < least ? v : index;
            least = gap < least ? gap : least;
        }
        indices[i] = index;
    }
    int bias = search->is_signed ? 127 : 0;
    uint64_t low = (uint8_t)(ramp.low - bias), high = (uint8_t)(ramp.high - bias);
    uint64_t word = ramp.has_eight ? high | low << 8 : low | high << 8;
    for (int i = 0; i < 16; i++)
        word |= (uint64_t)indices[i] << (16 + 3 * i);
    return word;
}

uint64_t twzi_fit_channel(const uint8_t samples[16], bool is_signed, twz_quality quality)
{
    int least = 255, most = 0, inner_least = 255, inner_most = 0; /* inner: without 0 and 255 */
    for (int i = 0; i < 16; i++) {
        int sample = samples[i];
        least = sample < least ? sample : least;
        most = sample > most ? sample : most;
        inner_least = sample > 0 && sample < inner_least ? sample : inner_least;
        inner_most = sample < 255 && sample > inner_most ? sample : inner_most;
    }
    if (inner_least > inner_most) {
        inner_least = least;
        inner_most = most;
    }
    struct search search = {samples, is_signed, least == 0, most == 255};
    struct ramp six = fit_ramp(&search, inner_least, inner_most, false, quality);
    if (six.error == 0)
        return pack_ramp(&search, six);
    struct ramp eight = fit_ramp(&search, least, most, true, quality);
    return pack_ramp(&search, eight.error < six.error ? eight : six);
}
