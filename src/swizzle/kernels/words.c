/* Portable C: a machine word is the vector, and masked shifts are the shuffles. */
#include "kernel.h"

#include <string.h>

#define KERNEL
#define VECTOR_BITS LANE_BITS
#define LEAST_GROUP_BITS 2
#define HAS_STREAMS false
#define stream store

#if SIZE_MAX > 0xffffffffU
#define LANE_BITS 3
typedef uint64_t vector;
#else
#define LANE_BITS 2
typedef uint32_t vector;
#endif

typedef vector MAY_ALIAS stored_vector;

/* The SH-4 and older ARMs fault on a misaligned word, so their compilers copy one by bytes. */
#if defined(TWZI_X86) || defined(TWZI_NEON)
#define ALIGNMENT 1
#else
#define ALIGNMENT sizeof(vector)
#endif

/* The bits of `mask` change places with those `shift` higher, in the same word or in another. */
struct swap {
    vector mask;
    unsigned shift;
};

struct shuffles {
    struct swap rounds[LANE_BITS];
    struct swap order[LANE_BITS - 1];
    unsigned order_count;
};

/* The lanes whose number has that bit clear. Lane 0 is the least significant byte. */
static ALWAYS_INLINE vector lanes_without(unsigned bit)
{
    static const uint64_t masks[] = {0x00ff00ff00ff00ffU, 0x0000ffff0000ffffU, 0x00000000ffffffffU};
    return (vector)masks[bit];
}

static ALWAYS_INLINE void swap_between(vector *a, vector *b, struct swap swap)
{
    const vector differ = (*a >> swap.shift ^ *b) & swap.mask;
    *b ^= differ;
    *a ^= differ << swap.shift;
}

static void prepare(struct moves *moves)
{
    const struct network *network = &moves->network;
    struct shuffles shuffles = {0};
    for (unsigned round = 0; round < network->rounds; round++) {
        const unsigned bit = network->leaving[round];
        shuffles.rounds[round] = (struct swap){lanes_without(bit), 8U << bit};
    }
    /* Brings each lane bit, from the lowest, to its place by one exchange with a higher one. */
    uint8_t order[LANE_BITS];
    memcpy(order, network->order, LANE_BITS);
    for (unsigned bit = 0; bit + 1 < LANE_BITS; bit++) {
        const uint8_t from = order[bit];
        if (from == bit)
            continue;
        shuffles.order[shuffles.order_count++] =
            (struct swap){~lanes_without(bit) & lanes_without(from), (8U << from) - (8U << bit)};
        for (unsigned later = bit + 1; later < LANE_BITS; later++)
            order[later] = order[later] == bit ? from : order[later];
    }
    memcpy(moves->tables, &shuffles, sizeof shuffles);
}

static ALWAYS_INLINE struct shuffles load_shuffles(const struct moves *moves, unsigned rounds)
{
    (void)rounds;
    struct shuffles shuffles;
    memcpy(&shuffles, moves->tables, sizeof shuffles);
    return shuffles;
}

static ALWAYS_INLINE void rearrange(vector *vectors, unsigned rounds,
                                    const struct shuffles *shuffles, bool plain)
{
    UNROLLED
    for (unsigned round = 0; round < rounds; round++) {
        UNROLLED
        for (unsigned pair = 0; pair < (1U << rounds) / 2; pair++) {
            vector *lower = &vectors[lower_of_pair(pair, round)];
            swap_between(lower, lower + (1U << round), shuffles->rounds[round]);
        }
    }
    if (!rounds && plain)
        return;
    UNROLLED
    for (unsigned n = 0; n < LANE_BITS - 1; n++) {
        if (n >= shuffles->order_count)
            break;
        UNROLLED
        for (unsigned i = 0; i < 1U << rounds; i++)
            swap_between(&vectors[i], &vectors[i], shuffles->order[n]);
    }
}

static ALWAYS_INLINE vector shear(vector word, unsigned group, unsigned own)
{
    UNROLLED
    for (unsigned bit = 0; bit < LANE_BITS; bit++) {
        if ((group ^ own) >> bit & 1)
            swap_between(&word, &word, (struct swap){lanes_without(bit), 8U << bit});
    }
    return word;
}

static ALWAYS_INLINE vector little_endian(vector word)
{
#ifdef TWZI_BIG_ENDIAN
    return (vector)(LANE_BITS == 3 ? __builtin_bswap64(word) : __builtin_bswap32((uint32_t)word));
#else
    return word;
#endif
}

static ALWAYS_INLINE vector load(struct place place)
{
    vector word = 0;
    if (place.triples) {
        UNROLLED
        for (unsigned i = 0; i < sizeof word / 4 * 3; i++)
            word |= (vector)place.first[i] << 8 * (i + i / 3);
        return word;
    }
    if (ALIGNMENT > 1 && place.aligned)
        word = *(const stored_vector *)(const void *)place.first;
    else
        memcpy(&word, place.first, sizeof word);
    return little_endian(word);
}

static ALWAYS_INLINE void store(struct place place, vector word)
{
    if (place.triples) {
        UNROLLED
        for (unsigned i = 0; i < sizeof word / 4 * 3; i++)
            place.first[i] = (uint8_t)(word >> 8 * (i + i / 3));
        return;
    }
    word = little_endian(word);
    if (ALIGNMENT > 1 && place.aligned)
        *(stored_vector *)(void *)place.first = word;
    else
        memcpy(place.first, &word, sizeof word);
}

static ALWAYS_INLINE void trade_nibbles(vector *a, vector *b)
{
    swap_between(a, b, (struct swap){(vector)0x0f0f0f0f0f0f0f0fU, 4});
}

#include "loop.h"

const struct kernel twzi_word_kernel = {
    .lane_bits = LANE_BITS,
    .vector_bits = VECTOR_BITS,
    .least_group_bits = LEAST_GROUP_BITS,
    .alignment = ALIGNMENT,
    .prepare = prepare,
    .move = move_window,
};
