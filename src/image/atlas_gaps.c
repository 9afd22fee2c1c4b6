#include "atlas.h"

/* The empty rectangles that no larger one holds. They overlap. */
struct gaps {
    struct rectangle *all;
    size_t count;
};

static uint32_t right_of(struct rectangle r)
{
    return r.x + r.width;
}

static uint32_t bottom_of(struct rectangle r)
{
    return r.y + r.height;
}

static bool holds(struct rectangle outer, struct rectangle inner)
{
    return outer.x <= inner.x && outer.y <= inner.y && right_of(outer) >= right_of(inner) &&
           bottom_of(outer) >= bottom_of(inner);
}

static bool overlap(struct rectangle a, struct rectangle b)
{
    return a.x < right_of(b) && b.x < right_of(a) && a.y < bottom_of(b) && b.y < bottom_of(a);
}

static uint64_t cost_of(struct rectangle place, struct rectangle gap, enum fit fit)
{
    const uint32_t beside = gap.width - place.width, below = gap.height - place.height;
    if (fit == FIT_TIGHTEST)
        return (uint64_t)min_u32(beside, below) << 16 | max_u32(beside, below);
    const bool is_wrong_way = (fit == FIT_WIDE && place.height > place.width) ||
                              (fit == FIT_TALL && place.width > place.height);
    return (uint64_t)is_wrong_way << 32 | bottom_of(place) << 16 | place.x;
}

static bool choose_place(struct box *box, const struct gaps *gaps, enum fit fit)
{
    uint64_t least = UINT64_MAX;
    for (const struct rectangle *gap = gaps->all; gap < gaps->all + gaps->count; gap++) {
        for (int turned = 0; turned < 2; turned++) {
            const struct rectangle place = box_at(box, gap->x, gap->y, turned);
            if (holds(*gap, place) && cost_of(place, *gap, fit) < least) {
                least = cost_of(place, *gap, fit);
                box->place = place;
            }
        }
    }
    return least != UINT64_MAX;
}

static void add_gap(struct gaps *gaps, struct rectangle gap)
{
    for (size_t i = gaps->count; i--;) {
        if (holds(gaps->all[i], gap))
            return;
        if (holds(gap, gaps->all[i]))
            gaps->all[i] = gaps->all[--gaps->count];
    }
    gaps->all[gaps->count++] = gap;
}

static void add_remains(struct gaps *gaps, struct rectangle gap, struct rectangle taken)
{
    const uint32_t right = right_of(taken), bottom = bottom_of(taken);
    if (taken.x > gap.x)
        add_gap(gaps, (struct rectangle){gap.x, gap.y, taken.x - gap.x, gap.height});
    if (taken.y > gap.y)
        add_gap(gaps, (struct rectangle){gap.x, gap.y, gap.width, taken.y - gap.y});
    if (right < right_of(gap))
        add_gap(gaps, (struct rectangle){right, gap.y, right_of(gap) - right, gap.height});
    if (bottom < bottom_of(gap))
        add_gap(gaps, (struct rectangle){gap.x, bottom, gap.width, bottom_of(gap) - bottom});
}

static twz_status take(struct gaps *gaps, struct rectangle taken, twz_error *error)
{
    struct gaps left = {twzi_allocate(4 * (uint64_t)gaps->count, sizeof taken, error), 0};
    if (!left.all)
        return TWZ_ERROR_MEMORY;
    for (size_t i = 0; i < gaps->count; i++) {
        if (!overlap(gaps->all[i], taken))
            left.all[left.count++] = gaps->all[i];
    }
    for (size_t i = 0; i < gaps->count; i++) {
        if (overlap(gaps->all[i], taken))
            add_remains(&left, gaps->all[i], taken);
    }
    twzi_free(gaps->all);
    *gaps = left;
    return TWZ_OK;
}

twz_status twzi_place_in_gaps(const struct bin *bin, enum fit fit, twz_error *error)
{
    struct gaps gaps = {twzi_allocate(1, sizeof(struct rectangle), error), 1};
    if (!gaps.all)
        return TWZ_ERROR_MEMORY;
    gaps.all[0] = (struct rectangle){0, 0, bin->width, bin->height};
    twz_status status = TWZ_OK;
    for (struct box *box = bin->boxes; status == TWZ_OK && box < bin->boxes + bin->count; box++)
        status = choose_place(box, &gaps, fit) ? take(&gaps, box->place, error) : TWZ_ERROR_LIMIT;
    twzi_free(gaps.all);
    return status;
}
