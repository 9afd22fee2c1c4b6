/*
 * The longest match at every position, without a search at every position.
 *
 * A match serves each position that it covers, until some byte breaks it. Only a match that gets
 * past that byte can do better, so the search is for the longest that ends with it, comparing
 * backwards. Flat and periodic data thus need one search for each break, and the candidates are the
 * few places that have the same break.
 */
#include "matches.h"

#include <string.h>

/* With few distinct bytes, as in a picture of two colours, the chains of short keys are long. Those
 * of longer keys are tried first. */
static const unsigned key_sizes[] = {SHORTEST_MATCH, 8, 24};

enum {
    KEYS = COUNT_OF(key_sizes),
    HASH_BITS = 14,
    LONGEST_PERIOD = 256,
    WORD = 8
};

/* Places are the ends of keys, so 0 is none. Each links to the one before it with the same hash. */
struct chains {
    uint32_t newest[1 << HASH_BITS];
    uint32_t before[2 * WINDOW];
    uint32_t linked; /* the last place that is in */
};

struct repeat {
    uint32_t length, distance;
};

static ALWAYS_INLINE uint32_t hash_key(const uint8_t *end, unsigned size)
{
    const uint64_t odd = 0x9E3779B97F4A7C15;
    uint64_t hash = size < WORD ? load_le(end - size, size) * odd : 0;
    for (; size >= WORD; size -= WORD) {
        uint64_t word;
        memcpy(&word, end - size, WORD);
        hash = (hash ^ hash >> 32 ^ word) * odd;
    }
    return (uint32_t)(hash >> (64 - HASH_BITS));
}

/* How many of the bytes before `a` and `b` agree. */
static ALWAYS_INLINE uint32_t agree_backwards(const uint8_t *a, const uint8_t *b, uint32_t limit)
{
    uint32_t length = 0;
    for (; limit - length >= WORD; length += WORD) {
        const uint64_t change = load_le(a - length - WORD, WORD) ^ load_le(b - length - WORD, WORD);
        if (change >> 32)
            return length + 3 - highest_bit((uint32_t)(change >> 32)) / 8;
        if (change)
            return length + 7 - highest_bit((uint32_t)change) / 8;
    }
    while (length < limit && *(a - length - 1) == *(b - length - 1))
        length++;
    return length;
}

static uint32_t before(const struct chains *chains, uint32_t place)
{
    return chains->before[place % COUNT_OF(chains->before)];
}

struct leap {
    uint32_t best; /* the one candidate that is worth a look */
    uint32_t last; /* where the chain goes on from; 0 if that is outside the window */
};

/*
 * A stretch that repeats with a short period has a candidate in every period, from `at` back. Of
 * these, the earliest that agrees as far back as `at` does is the best: it alone may agree past the
 * start of the stretch, and it has the most of the stretch ahead of it.
 */
static struct leap leap_over(const uint8_t *bytes, uint32_t at, uint32_t period, unsigned key_size,
                             uint32_t oldest, uint32_t end, uint32_t limit)
{
    const uint32_t stretch = period + agree_backwards(bytes + at, bytes + at - period,
                                                      min_u32(at - period, at - oldest + limit));
    if (stretch < 2 * period + key_size)
        return (struct leap){at, at};
    const uint32_t agreed = agree_backwards(bytes + at, bytes + end, min_u32(limit, stretch));
    const uint32_t to_best = min_u32(stretch - agreed, at - oldest) / period * period;
    const uint32_t to_last = (stretch - max_u32(period, key_size)) / period * period;
    return (struct leap){at - to_best, to_last <= at - oldest ? at - to_last : 0};
}

/* The longest repeat of `key_size` to `limit` bytes that ends before `end`; else distance 0. */
static ALWAYS_INLINE struct repeat search(struct chains *chains, unsigned key_size,
                                          const uint8_t *bytes, uint32_t end, uint32_t limit)
{
    const uint32_t oldest = end > WINDOW ? end - WINDOW : 1;
    for (uint32_t at = max_u32(max_u32(chains->linked + 1, oldest), key_size); at <= end; at++) {
        uint32_t *newest = &chains->newest[hash_key(bytes + at, key_size)];
        chains->before[at % COUNT_OF(chains->before)] = *newest;
        *newest = at;
    }
    chains->linked = end;

    struct repeat best = {key_size - 1, 0};
    uint32_t next = before(chains, end);
    while (best.length < limit && next >= oldest && next > best.length) {
        uint32_t at = next;
        next = before(chains, at);
        if (at - next == next - before(chains, next) && next >= oldest &&
            at - next <= LONGEST_PERIOD) {
            const struct leap leap = leap_over(bytes, at, at - next, key_size, oldest, end, limit);
            at = leap.best;
            next = leap.last ? before(chains, leap.last) : 0;
        }
        /* The far end is where a candidate most often fails. */
        if (at <= best.length ||
            load_le(bytes + at - best.length - 1, 2) != load_le(bytes + end - best.length - 1, 2))
            continue;
        const uint32_t length = agree_backwards(bytes + at, bytes + end, min_u32(limit, at));
        if (length > best.length)
            best = (struct repeat){length, end - at};
    }
    return best;
}

static struct repeat longest_before(struct chains *chains, const uint8_t *bytes, uint32_t end,
                                    uint32_t limit)
{
    UNROLLED
    for (unsigned i = 0; i < KEYS; i++) {
        const unsigned key = KEYS - 1 - i;
        if (limit < key_sizes[key])
            continue;
        const struct repeat found = search(&chains[key], key_sizes[key], bytes, end, limit);
        if (found.distance)
            return found;
        limit = found.length;
    }
    return (struct repeat){SHORTEST_MATCH - 1, 0};
}

static void find(uint32_t *matches, struct chains *chains, const uint8_t *bytes, uint32_t size)
{
    /* The bytes from `start` to before `end` repeat at `distance`, or are too few to matter. No
     * repeat that reaches `end` starts earlier. */
    uint32_t start = 0;
    uint32_t distance = 0;
    for (uint32_t end = SHORTEST_MATCH - 1; end <= size;) {
        const struct repeat next = end < size
                                       ? longest_before(chains, bytes, end + 1, end + 1 - start)
                                       : (struct repeat){SHORTEST_MATCH - 1, 0};
        for (; start < end + 1 - next.length; start++)
            if (end - start >= SHORTEST_MATCH)
                matches[start] = min_u32(end - start, LONGEST_MATCH) * WINDOW + distance - 1;
        distance = next.distance;
        end++;
        while (distance && end < size && bytes[end] == bytes[end - distance])
            end++;
    }
}

uint32_t *twzi_find_matches(struct reader input, twz_error *error)
{
    struct chains *chains = twzi_allocate(KEYS, sizeof *chains, error);
    uint32_t *matches = chains ? twzi_allocate(input.size, sizeof *matches, error) : NULL;
    if (matches)
        find(matches, chains, input.bytes, (uint32_t)input.size);
    twzi_free(chains);
    return matches;
}
