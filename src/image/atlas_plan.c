#include "atlas_plan.h"

#include <stdlib.h>

/* How pictures become boxes. */
struct spacing {
    uint32_t cell;   /* the unit of boxes, in pixels */
    uint32_t margin; /* on every side of a picture */
    uint32_t gap;    /* left of and above it, which neighbours share; 0 unless `cell` is 1 */
};

struct planner {
    struct atlas_plan *plan;
    const twz_picture *pictures;
    uint32_t max_side;
    struct spacing spacing;
    struct bin bin;
    uint64_t area; /* of all the boxes */
};

enum order {
    BY_AREA,
    BY_LONGER_SIDE,
    BY_SHORTER_SIDE,
    BY_OUTLINE,
    ORDER_COUNT
};

static uint64_t rank_of(uint32_t width, uint32_t height, enum order order)
{
    const uint64_t longer = max_u32(width, height), shorter = min_u32(width, height);
    const uint64_t first[] = {longer * shorter, longer, shorter, longer + shorter};
    return first[order] << 32 | (order == BY_LONGER_SIDE ? shorter : longer) << 16 | width;
}

static int compare_boxes(const void *first, const void *second)
{
    const struct box *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank > b->rank ? -1 : 1;
    return (a->index < b->index) - (a->index > b->index);
}

static void make_boxes(struct planner *planner, enum order order)
{
    const struct spacing spacing = planner->spacing;
    planner->area = 0;
    for (uint32_t i = 0; i < planner->bin.count; i++) {
        const twz_picture *picture = &planner->pictures[i];
        const uint32_t across =
            (uint32_t)divide_up(picture->width + 2 * spacing.margin, spacing.cell);
        const uint32_t down =
            (uint32_t)divide_up(picture->height + 2 * spacing.margin, spacing.cell);
        planner->bin.boxes[i] = (struct box){.width = across + spacing.gap,
                                             .height = down + spacing.gap,
                                             .index = i,
                                             .rank = rank_of(across, down, order)};
        planner->area += (uint64_t)(across + spacing.gap) * (down + spacing.gap);
    }
    qsort(planner->bin.boxes, planner->bin.count, sizeof(struct box), compare_boxes);
}

/* Whether the boxes' area is no more than a sheet of that size has. */
static bool start_bin(struct planner *planner, uint32_t width, uint32_t height)
{
    planner->bin.width = width / planner->spacing.cell - planner->spacing.gap;
    planner->bin.height = height / planner->spacing.cell - planner->spacing.gap;
    return planner->area <= (uint64_t)planner->bin.width * planner->bin.height;
}

static void accept_bin(const struct planner *planner)
{
    const struct spacing spacing = planner->spacing;
    struct atlas_plan *plan = planner->plan;
    plan->width = (planner->bin.width + spacing.gap) * spacing.cell;
    plan->height = (planner->bin.height + spacing.gap) * spacing.cell;
    for (size_t i = 0; i < planner->bin.count; i++) {
        const struct box *box = &planner->bin.boxes[i];
        const struct rectangle plot = {box->place.x * spacing.cell, box->place.y * spacing.cell,
                                       box->place.width * spacing.cell,
                                       box->place.height * spacing.cell};
        plan->plots[box->index] = plot;
        plan->sprites[box->index] = (twz_sprite){
            .x = plot.x + spacing.margin + spacing.gap,
            .y = plot.y + spacing.margin + spacing.gap,
            .width = planner->pictures[box->index].width,
            .height = planner->pictures[box->index].height,
            .turn = box->place.width == box->width ? TWZ_TURN_NONE : TWZ_TURN_ANTICLOCKWISE};
    }
}

/* Tries the sizes of one area in the order of the bins that they leave: a gap takes more from an
 * oblong sheet, so with one those come first. */
static twz_status try_area(struct planner *planner, uint64_t area, twz_error *error)
{
    const uint32_t least = LEAST_ATLAS_SIDE * planner->spacing.cell, most = planner->max_side;
    twz_status status = TWZ_ERROR_LIMIT;
    for (uint32_t step = 1; status == TWZ_ERROR_LIMIT && step <= most; step *= 2) {
        const uint32_t longer = planner->spacing.gap ? most / step : step;
        const uint64_t shorter = area / longer;
        if (shorter < least || shorter > longer)
            continue;
        if (start_bin(planner, (uint32_t)shorter, longer))
            status = twzi_place_by_contact(&planner->bin, error);
        if (status == TWZ_ERROR_LIMIT && shorter < longer &&
            start_bin(planner, longer, (uint32_t)shorter))
            status = twzi_place_by_contact(&planner->bin, error);
    }
    return status;
}

static twz_status try_harder(struct planner *planner, twz_error *error)
{
    twz_status status = TWZ_ERROR_LIMIT;
    if (!start_bin(planner, planner->max_side, planner->max_side))
        return status;
    for (int order = 0; status == TWZ_ERROR_LIMIT && order < ORDER_COUNT; order++) {
        make_boxes(planner, (enum order)order);
        for (int fit = 0; status == TWZ_ERROR_LIMIT && fit < FIT_COUNT; fit++)
            status = twzi_place_in_gaps(&planner->bin, (enum fit)fit, error);
        if (status == TWZ_ERROR_LIMIT && order != BY_AREA)
            status = twzi_place_by_contact(&planner->bin, error);
    }
    return status;
}

/* Changes the plan only if it finds one. */
static twz_status search(struct planner *planner, struct spacing spacing, uint64_t most_area,
                         twz_error *error)
{
    const uint64_t full_area = (uint64_t)planner->max_side * planner->max_side;
    planner->spacing = spacing;
    make_boxes(planner, BY_AREA);
    twz_status status = TWZ_ERROR_LIMIT;
    for (uint64_t area = 1; status == TWZ_ERROR_LIMIT && area <= most_area; area *= 2)
        status = try_area(planner, area, error);
    if (status == TWZ_ERROR_LIMIT && most_area >= full_area)
        status = try_harder(planner, error);
    if (status == TWZ_OK)
        accept_bin(planner);
    return status;
}

/* Packs again in cells that are one texel of the last mip. A border grows to half a cell, which is
 * as far as a bilinear filter reaches there. */
static twz_status try_mips(struct planner *planner, uint32_t mips, twz_border border,
                           uint64_t most_area, twz_error *error)
{
    const uint32_t cell = 1U << (mips - 1);
    const struct spacing spacing = {.cell = cell, .margin = border ? cell / 2 : 0};
    const twz_status status = search(planner, spacing, most_area, error);
    if (status == TWZ_OK)
        planner->plan->mips = mips;
    return status;
}

static twz_status space_for_mips(struct planner *planner, twz_border border, twz_error *error)
{
    const struct atlas_plan *plan = planner->plan;
    const uint64_t most_area = 2 * (uint64_t)plan->width * plan->height;
    const uint32_t wanted = atlas_mips_for(plan->width, plan->height);
    twz_status status = TWZ_ERROR_LIMIT;
    for (uint32_t mips = wanted; status == TWZ_ERROR_LIMIT && mips > 1; mips--)
        status = try_mips(planner, mips, border, most_area, error);
    /* A sheet that grew may have a longer chain. */
    if (plan->mips == wanted && atlas_mips_for(plan->width, plan->height) > wanted)
        status = try_mips(planner, wanted + 1, border, most_area, error);
    return status == TWZ_ERROR_LIMIT ? TWZ_OK : status;
}

static twz_status refuse(const struct planner *planner, twz_error *error)
{
    const unsigned side = planner->max_side;
    const unsigned long long area = planner->area, full_area = (unsigned long long)side * side;
    return FAIL(error, TWZ_ERROR_LIMIT,
                "the pictures need an area of %llu pixels, %llu%% of the %ux%u limit%s", area,
                (unsigned long long)divide_up(100 * area, full_area), side, side,
                area > full_area ? "" : ", and no packing of their shapes was found");
}

twz_status twzi_plan_atlas(struct atlas_plan *plan, const twz_picture *pictures, size_t count,
                           const twz_packing *packing, twz_error *error)
{
    struct planner planner = {.plan = plan, .pictures = pictures, .max_side = packing->max_side};
    planner.bin.count = count;
    planner.bin.boxes = twzi_allocate(count, sizeof(struct box), error);
    if (!planner.bin.boxes)
        return TWZ_ERROR_MEMORY;
    const struct spacing spacing = {.cell = 1,
                                    .margin = packing->border == TWZ_BORDER_EDGE,
                                    .gap = packing->border == TWZ_BORDER_TRANSPARENT};
    plan->mips = 1;
    twz_status status =
        search(&planner, spacing, (uint64_t)packing->max_side * packing->max_side, error);
    if (status == TWZ_ERROR_LIMIT)
        status = refuse(&planner, error);
    else if (status == TWZ_OK && packing->mips && count > 1)
        status = space_for_mips(&planner, packing->border, error);
    twzi_free(planner.bin.boxes);
    return status;
}
