/* Verifying a layout or pattern against the pair, and keeping those that pass. */
#include "inquiry.h"

#include <string.h>

enum {
    PLANNING_STEPS = 50000,
    STEPS_FOR_MORE_BITS = 30000000,
    RIVAL_COST = 1 << 12,
    UNSPELLABLE_COST = 1 << 16
};

static bool same_elements(const struct inquiry *inquiry, twz_layout layout)
{
    const twz_mip *mip = &inquiry->mip;
    if (inquiry->shape.bits != 4 || mip->width_elements % 2 == 0)
        return memcmp(inquiry->scratch, inquiry->linear, mip->linear_size) == 0;
    /* Half of each row's last byte is no element. */
    const unsigned used = layout == TWZ_LAYOUT_GAMECUBE ? 0xF0 : 0x0F;
    const size_t last = mip->row_bytes - 1;
    for (size_t at = 0; at < mip->linear_size; at += mip->row_bytes) {
        if (memcmp(inquiry->scratch + at, inquiry->linear + at, last) != 0 ||
            (inquiry->scratch[at + last] ^ inquiry->linear[at + last]) & used)
            return false;
    }
    return true;
}

bool twzi_reproduces(struct inquiry *inquiry, const twz_surface *surface)
{
    return twz_unswizzle(surface, inquiry->scratch, inquiry->mip.linear_size, inquiry->swizzled,
                         inquiry->swizzled_size) == TWZ_OK &&
           same_elements(inquiry, surface->layout);
}

static uint64_t address_in_file(const twz_match *match, const twz_position *position)
{
    uint64_t address = 0;
    twz_address_of(&match->surface, position, &address);
    /* It counts nibbles from the high one in both orders, which moves no byte differently. */
    if (match->surface.layout == TWZ_LAYOUT_GAMECUBE && match->surface.bits == 4)
        address ^= 4;
    return match->byte_swap ? address ^ (match->byte_swap - 8) : address;
}

/*
 * Whether two matches put some element in different places; adds the bits in which the places
 * differ. An address is made of a part from each axis, and those parts from the coordinate's bits
 * and the count of tiles before it, so a few positions along each axis stand for all.
 */
static bool disagree(const struct inquiry *inquiry, const twz_match *a, const twz_match *b,
                     uint64_t *index_bits)
{
    const uint32_t bits = inquiry->shape.bits;
    bool differs = false;
    for (unsigned axis = 0; axis < INFER_AXES; axis++) {
        const uint32_t last = inquiry->extent[axis] - 1;
        for (uint32_t step = 0; step <= 2 * last; step = step ? 2 * step : 1) {
            uint32_t at[INFER_AXES] = {0, 0, 0};
            at[axis] = min_u32(step, last);
            twz_position position = {.x = at[0], .y = at[1], .z = at[2]};
            for (unsigned end = 0; end < 2; end++) {
                position.byte = end * ((bits - 1) / 8);
                const uint64_t in_a = address_in_file(a, &position);
                const uint64_t in_b = address_in_file(b, &position);
                differs |= in_a != in_b;
                *index_bits |= in_a / bits ^ in_b / bits;
            }
        }
    }
    return differs;
}

void twzi_compare_match(struct inquiry *inquiry, const twz_match *match)
{
    const twz_match *first = inquiry->known_count ? inquiry->answers->matches : &inquiry->custom;
    if (!first->surface.width || !disagree(inquiry, first, match, &inquiry->undetermined))
        return;
    /* The verdict stands now. What is left only serves to name more bits and simpler patterns. */
    const int64_t enough = STEPS_FOR_MORE_BITS + 64 * (int64_t)inquiry->extent[0] *
                                                     inquiry->extent[1] * inquiry->extent[2];
    if (inquiry->work_left > enough)
        inquiry->work_left = enough;
    inquiry->is_ambiguous = true;
}

/* Lower for fewer XORs. A pattern's text does not give its tile, and may be read as another. */
static unsigned cost_of(const twz_pattern *pattern)
{
    unsigned cost = 1 + count_ones(pattern->invert);
    for (uint32_t i = 0; i < pattern->count; i++) {
        const twz_term *term = &pattern->terms[i];
        cost += 2 * (count_ones(term->x) + count_ones(term->y) + count_ones(term->z) - 1);
    }
    char text[4096];
    twz_pattern read;
    twz_pattern_to_text(pattern, text, sizeof text);
    const bool is_spellable = twz_pattern_from_text(&read, text, NULL) == TWZ_OK &&
                              read.tile_width == pattern->tile_width &&
                              read.tile_height == pattern->tile_height;
    return is_spellable ? cost : cost + UNSPELLABLE_COST;
}

/* Drops the highest term, if it only lays two smaller tiles in row order. */
static bool halve_tile(const struct inquiry *inquiry, const twz_match *whole, twz_pattern *pattern)
{
    if (pattern->count < 2)
        return false;
    twz_pattern half = *pattern;
    const twz_term top = half.terms[--half.count];
    half.terms[half.count] = (twz_term){0, 0, 0};
    if (top.x)
        half.tile_width /= 2;
    else if (top.y)
        half.tile_height /= 2;
    else
        half.tile_depth /= 2;

    twz_match smaller = *whole;
    smaller.surface.pattern = &half;
    uint64_t unused = 0;
    if (count_ones(top.x) + count_ones(top.y) + count_ones(top.z) != 1 || !half.tile_width ||
        !half.tile_height || !half.tile_depth ||
        twz_swizzled_size(&smaller.surface) != twz_swizzled_size(&whole->surface) ||
        disagree(inquiry, whole, &smaller, &unused))
        return false;
    *pattern = half;
    return true;
}

bool twzi_offer_pattern(struct inquiry *inquiry, const twz_pattern *pattern)
{
    twz_match match = {.surface = inquiry->shape, .byte_swap = inquiry->byte_swap};
    match.surface.layout = TWZ_LAYOUT_CUSTOM;
    match.surface.pattern = pattern;
    spend(inquiry, PLANNING_STEPS + (uint64_t)inquiry->mip.linear_size);
    if (!twzi_reproduces(inquiry, &match.surface))
        return false;
    twzi_compare_match(inquiry, &match);

    twz_pattern simplest = *pattern;
    unsigned least = cost_of(pattern);
    for (twz_pattern half = *pattern; halve_tile(inquiry, &match, &half);) {
        spend(inquiry, PLANNING_STEPS);
        const unsigned cost = cost_of(&half);
        if (cost <= least) {
            least = cost;
            simplest = half;
        }
    }
    /* The first known layout says which of several orders is meant. */
    uint64_t unused = 0;
    if (inquiry->known_count && disagree(inquiry, inquiry->answers->matches, &match, &unused))
        least += RIVAL_COST;
    if (inquiry->custom.surface.pattern && least >= inquiry->custom_cost)
        return true;
    inquiry->answers->pattern = simplest;
    inquiry->custom = match;
    inquiry->custom.surface.pattern = &inquiry->answers->pattern;
    inquiry->custom_cost = least;
    return true;
}
