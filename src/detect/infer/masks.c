/*
 * A short search for patterns without XOR terms, which follows the elements of the first tile. It
 * finds the plain answer among many that fit, and needs no help from padding that holds junk.
 */
#include "inquiry.h"

enum {
    LEAST_STEPS = 1 << 20,
    ENOUGH_FOUND = 2 /* to know that the pair is ambiguous */
};

struct mask_search {
    const struct tile_search *tile;
    unsigned count;
    /* The bits of a point in the order in which they are placed, and where each went. */
    uint32_t point_bits[INFER_BITS], slot_bits[INFER_BITS];
    int64_t steps_left;
    unsigned found;
};

static bool element_fits(const struct tile_search *tile, uint32_t point, uint32_t slot)
{
    const uint32_t *extent = tile->inquiry->extent;
    const uint32_t x = point & ((1U << tile->shift[1]) - 1);
    const uint32_t y = (point & ((1U << tile->shift[2]) - 1)) >> tile->shift[1];
    const uint32_t z = point >> tile->shift[2];
    return x >= extent[0] || y >= extent[1] || z >= extent[2] ||
           tile->colours->linear[((size_t)z * extent[1] + y) * extent[0] + x] ==
               tile->colours->swizzled[slot];
}

/* Checks the elements that the newest bit reaches, in the order of a Gray code. Without XOR terms
 * the sums move as the elements do, and they tell of the whole surface. */
static bool newest_bit_fits(struct mask_search *search, unsigned newest)
{
    uint32_t point = search->point_bits[newest];
    uint32_t slot = search->slot_bits[newest];
    const struct tile_search *tile = search->tile;
    for (uint32_t i = 1;
         tile->point_sums[point] == tile->slot_sums[slot] && element_fits(tile, point, slot); i++) {
        search->steps_left--;
        if (i == 1U << newest)
            return true;
        point ^= search->point_bits[lowest_bit(i)];
        slot ^= search->slot_bits[lowest_bit(i)];
    }
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most INFER_BITS deep */
static void place_bits(struct mask_search *search, unsigned placed, uint32_t taken)
{
    if (placed == search->count) {
        uint32_t terms[INFER_BITS] = {0};
        for (unsigned i = 0; i < placed; i++)
            terms[lowest_bit(search->slot_bits[i])] = search->point_bits[i];
        search->found += twzi_offer_terms(search->tile, terms);
        search->steps_left -= LEAST_STEPS / 16 + search->tile->points / 4;
        return;
    }
    for (unsigned bit = 0; bit < search->tile->index_bits; bit++) {
        if (--search->steps_left < 0 || search->found == ENOUGH_FOUND)
            return;
        search->slot_bits[placed] = 1U << bit;
        if (!(taken >> bit & 1) && newest_bit_fits(search, placed))
            place_bits(search, placed + 1, taken | 1U << bit);
    }
}

void twzi_search_masks(const struct tile_search *search)
{
    const int64_t steps = LEAST_STEPS + 2 * (int64_t)search->points;
    struct mask_search masks = {.tile = search, .steps_left = steps};
    for (uint32_t rest = search->inside; rest; rest &= rest - 1)
        masks.point_bits[masks.count++] = 1U << lowest_bit(rest);
    if (element_fits(search, 0, 0))
        place_bits(&masks, 0, 0);
    spend(search->inquiry, 4 * (uint64_t)(steps - masks.steps_left));
}
