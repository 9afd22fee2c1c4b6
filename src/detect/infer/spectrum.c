/*
 * The search for any pattern, however often its elements repeat.
 *
 * Give each key a random weight, and add up the weights of all slots, negating those where one bit
 * of the index is set. The bit's term, applied to the points, negates the same elements, and so
 * gives the same sum. One Walsh-Hadamard transform gives the sums of all terms at once, and hardly
 * any wrong term has the right one. Where several have, each is tried in turn: the weights then
 * depend on the bits settled so far too, which tells more elements apart.
 */
#include "inquiry.h"

#include <string.h>

enum {
    MOST_CANDIDATES = 256,
    RIVALS_PER_CHOICE = 2,
    FILTER_SIZE = 4096,
    CACHED_SUMS = 4096
};

/* Equations: the XOR of some bits of the index is a term. */
struct system {
    unsigned count;
    /* The highest of an equation's index bits is its pivot, which no later equation has. */
    uint32_t index_bits[INFER_BITS], terms[INFER_BITS];
    uint32_t pivots;
    struct basis basis; /* of the terms, inside the tile */
    unsigned spare;     /* how many more terms may add nothing to it: the tile's bits of padding */
};

/* False if the terms could no longer put the tile in order. */
static bool add_equation(struct system *system, const struct tile_search *search,
                         uint32_t index_bits, uint32_t term)
{
    if (!extend_basis(&system->basis, term & search->inside) && system->spare-- == 0)
        return false;
    system->index_bits[system->count] = index_bits;
    system->terms[system->count++] = term;
    system->pivots |= 1U << highest_bit(index_bits);
    return true;
}

static bool offer_solution(const struct tile_search *search, const struct system *system)
{
    uint32_t terms[INFER_BITS] = {0};
    for (unsigned i = system->count; i--;) {
        uint32_t term = system->terms[i];
        for (uint32_t rest = system->index_bits[i]; rest; rest &= rest - 1)
            term ^= terms[lowest_bit(rest)];
        terms[highest_bit(system->index_bits[i])] = term;
    }
    return twzi_offer_terms(search, terms);
}

static void butterflies(uint64_t *sums, uint32_t count, uint32_t first_span)
{
    for (uint32_t span = first_span; span < count; span *= 2) {
        for (uint64_t *low = sums; low < sums + count; low += 2 * (size_t)span) {
            uint64_t *high = low + span;
            for (uint32_t i = 0; i < span; i++) {
                const uint64_t a = low[i];
                const uint64_t b = high[i];
                low[i] = a + b;
                high[i] = a - b;
            }
        }
    }
}

static void transform(uint64_t *sums, uint32_t size)
{
    const uint32_t piece = min_u32(size, CACHED_SUMS);
    for (uint32_t start = 0; start < size; start += piece)
        butterflies(sums + start, piece, 1);
    butterflies(sums, size, piece);
}

/* `size` sums from `count` keys, weighted by what `terms` make of each key's place. */
static void take_spectrum(uint64_t *sums, uint32_t size, const uint32_t *keys, uint32_t count,
                          const uint32_t *terms, unsigned term_count)
{
    /* Counting up flips a run of low bits, and with them these terms. */
    uint32_t flips[INFER_BITS + 1] = {0};
    uint32_t values = 0;
    for (unsigned i = 0; i < term_count; i++) {
        values |= terms[i] & INVERTED ? 1U << i : 0;
        for (unsigned bit = 0; bit <= INFER_BITS; bit++)
            flips[bit] |= count_ones(terms[i] & ((2U << bit) - 1)) % 2 << i;
    }
    memset(sums, 0, size * sizeof *sums);
    for (uint32_t place = 0; place < count; place++) {
        if (keys[place])
            sums[place & (size - 1)] += scramble((uint64_t)values << 32 | keys[place]);
        values ^= flips[lowest_bit(place + 1)];
    }
    transform(sums, size);
}

/* False if the equations cannot hold, or the work is used up. */
static bool take_spectra(const struct tile_search *search, const struct system *system)
{
    const uint32_t tile_size = 1U << search->index_bits;
    if (!spend(search->inquiry,
               10000 + 16 * ((uint64_t)search->points + tile_size) + 2 * (uint64_t)search->slots))
        return false;
    take_spectrum(search->point_sums, search->points, search->point_keys, search->points,
                  system->terms, system->count);
    take_spectrum(search->slot_sums, tile_size, search->slot_keys, search->slots,
                  system->index_bits, system->count);
    return search->point_sums[0] == search->slot_sums[0];
}

bool twzi_take_first_spectra(const struct tile_search *search)
{
    const struct system empty = {0};
    return take_spectra(search, &empty);
}

/* The same for a sum and its negative, which is the sum of the inverted term. */
static uint64_t magnitude(uint64_t sum)
{
    return sum >> 63 ? 0 - sum : sum;
}

void twzi_profile_places(const struct tile_search *search)
{
    uint64_t *sums = search->slot_sums;
    const uint32_t size = 1U << search->index_bits;
    transform(sums, size);
    for (uint32_t i = 0; i < size; i++)
        sums[i] = sums[i] >> 63 ? 0 - scramble(magnitude(sums[i])) : scramble(sums[i]);
    transform(sums, size);
}

static uint32_t hash_of(uint64_t sum)
{
    return (uint32_t)(magnitude(sum) * 0x9E3779B97F4A7C15U >> 32);
}

/* Settles each bit of the index whose sum only one term has. False if none has some bit's sum. */
static bool add_forced(struct system *system, const struct tile_search *search)
{
    uint32_t wanted[FILTER_SIZE] = {0};
    uint32_t hits[INFER_BITS] = {0};
    uint32_t terms[INFER_BITS] = {0};
    uint32_t open = 0;
    for (unsigned bit = 0; bit < search->index_bits; bit++) {
        if (!(system->pivots >> bit & 1) && search->slot_sums[1U << bit]) {
            wanted[hash_of(search->slot_sums[1U << bit]) % FILTER_SIZE] |= 1U << bit;
            open |= 1U << bit;
        }
    }
    for (uint32_t term = 0; open && term < search->points; term++) {
        const uint64_t sum = search->point_sums[term];
        uint32_t *bits = &wanted[hash_of(sum) % FILTER_SIZE];
        for (uint32_t rest = *bits; rest; rest &= rest - 1) {
            const unsigned bit = lowest_bit(rest);
            const uint64_t goal = search->slot_sums[1U << bit];
            if (magnitude(sum) != magnitude(goal))
                continue;
            terms[bit] = sum == goal ? term : term | INVERTED;
            if (++hits[bit] > 1)
                *bits &= ~(1U << bit);
        }
    }
    for (; open; open &= open - 1) {
        const unsigned bit = lowest_bit(open);
        if (!hits[bit] || (hits[bit] == 1 && !add_equation(system, search, 1U << bit, terms[bit])))
            return false;
    }
    return true;
}

/* The unsettled index bits whose XOR has the rarest sum, and so the fewest candidates. It is 0
 * where all sums are: then no key depends on those bits. */
static uint32_t rarest_index_bits(const struct tile_search *search, uint32_t pivots)
{
    const uint32_t open = ((1U << search->index_bits) - 1) & ~pivots;
    const uint32_t buckets = 2U << count_ones(open);
    memset(search->rarity, 0, buckets * sizeof *search->rarity);
    for (uint32_t bits = open; bits; bits = (bits - 1) & open) {
        if (search->slot_sums[bits])
            search->rarity[hash_of(search->slot_sums[bits]) & (buckets - 1)]++;
    }
    uint32_t best = 0;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t bits = open; bits; bits = (bits - 1) & open) {
        if (!search->slot_sums[bits])
            continue;
        const uint32_t count = search->rarity[hash_of(search->slot_sums[bits]) & (buckets - 1)];
        if (count < fewest || (count == fewest && count_ones(bits) <= count_ones(best))) {
            fewest = count;
            best = bits;
        }
    }
    return best;
}

struct candidates {
    uint32_t terms[MOST_CANDIDATES];
    uint8_t costs[MOST_CANDIDATES];
    unsigned count;
    bool has_more;
};

/* The terms that have the sum of `index_bits`, from the simplest. */
static void list_candidates(struct candidates *list, const struct tile_search *search,
                            const struct system *system, uint32_t index_bits)
{
    const uint64_t goal = search->slot_sums[index_bits];
    for (uint32_t term = 0; term < search->points; term++) {
        const uint64_t sum = search->point_sums[term];
        if (magnitude(sum) != magnitude(goal))
            continue;
        const uint8_t cost = (uint8_t)(2 * count_ones(term) + (sum != goal));
        const bool is_full = list->count == MOST_CANDIDATES;
        list->has_more |= is_full;
        if ((is_full && cost >= list->costs[MOST_CANDIDATES - 1]) ||
            (!system->spare && !reduce_term(&system->basis, term & search->inside)))
            continue;
        unsigned at = is_full ? list->count - 1 : list->count++;
        for (; at > 0 && list->costs[at - 1] > cost; at--) {
            list->terms[at] = list->terms[at - 1];
            list->costs[at] = list->costs[at - 1];
        }
        list->terms[at] = sum == goal ? term : term | INVERTED;
        list->costs[at] = cost;
    }
}

/* Gives plain terms to the bits that no key depends on. Inverting one then gives a rival. */
static bool complete(const struct tile_search *search, struct system system, bool wants_rivals)
{
    const unsigned settled = system.count;
    for (unsigned bit = 0; bit < search->index_bits; bit++) {
        if (system.pivots >> bit & 1)
            continue;
        uint32_t rest = search->inside;
        while (rest && !reduce_term(&system.basis, 1U << lowest_bit(rest)))
            rest &= rest - 1;
        add_equation(&system, search, 1U << bit, rest ? 1U << lowest_bit(rest) : 0);
    }
    bool found = offer_solution(search, &system);
    for (unsigned i = settled; i < system.count && (wants_rivals || !found); i++) {
        system.terms[i] ^= INVERTED;
        found |= offer_solution(search, &system);
        system.terms[i] ^= INVERTED;
    }
    /* Other terms may fit too, if elements without a key depend on those bits. */
    search->inquiry->is_unfinished |= settled < system.count;
    return found;
}

static bool explore(const struct tile_search *search, struct system system, bool wants_rivals);

/* NOLINTNEXTLINE(misc-no-recursion): each call has one more equation */
static bool descend(const struct tile_search *search, const struct system *system,
                    bool wants_rivals)
{
    if (system->count == search->index_bits)
        return search->inquiry->work_left >= 0 && offer_solution(search, system);
    return take_spectra(search, system) && explore(search, *system, wants_rivals);
}

/* Whether a pattern that meets the equations fits. The sums are those of `system`. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static bool explore(const struct tile_search *search, struct system system, bool wants_rivals)
{
    const unsigned before = system.count;
    if (!add_forced(&system, search))
        return false;
    if (system.count == search->index_bits)
        return offer_solution(search, &system);
    if (system.count > before)
        return descend(search, &system, wants_rivals);

    const uint32_t index_bits = rarest_index_bits(search, system.pivots);
    if (!index_bits)
        return complete(search, system, wants_rivals);
    struct candidates list = {.count = 0};
    list_candidates(&list, search, &system, index_bits);
    unsigned found = 0;
    for (unsigned i = 0; i < list.count; i++) {
        struct system next = system;
        if (add_equation(&next, search, index_bits, list.terms[i]))
            found += descend(search, &next, wants_rivals && !found);
        if (found > (wants_rivals ? RIVALS_PER_CHOICE : 0))
            return true;
    }
    search->inquiry->is_unfinished |= list.has_more;
    return found > 0;
}

void twzi_search_spectra(const struct tile_search *search)
{
    const struct system empty = {.spare = search->index_bits - count_ones(search->inside)};
    explore(search, empty, true);
}
