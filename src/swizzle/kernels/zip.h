/*
 * The network for CPUs whose shuffles reach 16 bytes of one vector: a shuffle brings the leaving
 * lane bits to the top, each round zips two vectors, and a second shuffle sets the order.
 * Before including it, a kernel defines KERNEL, `vector`, and:
 *
 *   load_table(bytes)                      16 bytes, in every lane set
 *   shuffle(vector, indices)
 *   zip_low(a, b), zip_high(a, b)          the bytes of a half of each, in turns
 */

#define LANE_BITS 4

struct shuffles {
    vector before, after;
};

static KERNEL ALWAYS_INLINE struct shuffles load_shuffles(const struct moves *moves,
                                                          unsigned rounds)
{
    (void)rounds;
    return (struct shuffles){load_table(moves->tables[0]), load_table(moves->tables[1])};
}

static KERNEL ALWAYS_INLINE void rearrange(vector *vectors, unsigned rounds,
                                           const struct shuffles *shuffles, bool plain)
{
    if (!rounds && plain)
        return;
    UNROLLED
    for (unsigned i = 0; i < 1U << rounds; i++)
        vectors[i] = shuffle(vectors[i], shuffles->before);
    UNROLLED
    for (unsigned round = 0; round < rounds; round++) {
        UNROLLED
        for (unsigned pair = 0; pair < (1U << rounds) / 2; pair++) {
            vector *lower = &vectors[lower_of_pair(pair, round)];
            vector *upper = lower + (1U << round);
            const vector a = *lower;
            *lower = zip_low(a, *upper);
            *upper = zip_high(a, *upper);
        }
    }
    UNROLLED
    for (unsigned i = 0; i < 1U << rounds; i++)
        vectors[i] = shuffle(vectors[i], shuffles->after);
}

static KERNEL ALWAYS_INLINE vector shear(vector bytes, unsigned group, unsigned own)
{
    return shuffle(bytes, load_table(twzi_shear_tables[group ^ own]));
}
