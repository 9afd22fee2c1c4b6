/* Counting the bits that an adaptive coder would need, without coding anything. */
#ifndef TWZI_DETECT_MIXTURE_H
#define TWZI_DETECT_MIXTURE_H

#include "numbers.h"

enum {
    MOST_EXPERTS = 6
};

/* Trusts each of several predictions as far as it has been right. It starts as all zero. */
struct mixture {
    double credit[MOST_EXPERTS];
    double total;
};

/* Gives the mixed chance of what happened, from each expert's chance of it, and learns. */
static inline double mix(struct mixture *mixture, const double *chances, size_t count)
{
    double shares[MOST_EXPERTS];
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += shares[i] = (mixture->credit[i] + 0.5) * chances[i];
    const double scale = 1 / sum;
    for (size_t i = 0; i < count; i++)
        mixture->credit[i] += shares[i] * scale;
    return sum / (mixture->total++ + 0.5 * (double)count);
}

/* A product of chances that does not underflow. It starts as {1, 0}. */
struct bit_count {
    double chance, bits;
};

static inline void count_chance(struct bit_count *count, double chance)
{
    count->chance *= chance;
    if (count->chance < 1e-100) {
        count->bits -= log_2(count->chance);
        count->chance = 1;
    }
}

static inline double bits_counted(const struct bit_count *count)
{
    return count->bits - log_2(count->chance);
}

#endif
