/* Converting a region, at once or by a plan that is kept. */
#include "call.h"
#include "chain.h"
#include "walk.h"

#define PLAN_IS_MADE 0x747a706cU

/* A region that has been checked. */
struct request {
    size_t linear_size, swizzled_size; /* that the buffers need */
    size_t swizzled_offset;
    struct job job;
};

/* What a twz_plan holds. */
struct MAY_ALIAS plan {
    uint32_t mark;
    struct request request;
    struct level level;
    struct pass pass;
};

_Static_assert(sizeof(struct plan) <= sizeof(twz_plan), "a plan must fit in its public form");

/* From pixels to elements, on one axis. */
static twz_status fit_axis(uint32_t start, uint32_t length, uint32_t pixels, uint32_t element,
                           uint32_t bounds[2], const char *name, twz_error *error)
{
    if (start >= pixels || length > pixels - start)
        return FAIL(error, TWZ_ERROR_RANGE, "the region reaches past the mip's %s of %u", name,
                    (unsigned)pixels);
    const uint32_t end = length ? start + length : pixels;
    if (element > 1 && (start % element || (end % element && end != pixels)))
        return FAIL(error, TWZ_ERROR_RANGE, "the region cuts through elements whose %s is %u", name,
                    (unsigned)element);
    bounds[0] = divide_up(start, element);
    bounds[1] = divide_up(end, element);
    return TWZ_OK;
}

static twz_status find_box(struct box *box, const struct chain *chain, const twz_region *region,
                           twz_error *error)
{
    static const char *const names[AXES] = {"width", "height", "depth"};
    const twz_surface *surface = &chain->surface;
    const uint32_t starts[AXES] = {region->x, region->y, region->z};
    const uint32_t lengths[AXES] = {region->width, region->height, region->depth};
    const uint32_t sides[AXES] = {surface->width, surface->height, surface->depth};
    const uint32_t elements[AXES] = {surface->element_width, surface->element_height, 1};
    for (enum axis axis = AXIS_X; axis < AXES; axis++) {
        uint32_t bounds[2] = {0, 0};
        const twz_status status =
            fit_axis(starts[axis], lengths[axis], mip_pixels(sides[axis], region->mip),
                     elements[axis], bounds, names[axis], error);
        if (status != TWZ_OK)
            return status;
        const uint32_t units = axis == AXIS_X ? chain->level.element_units : 1;
        box->low[axis] = bounds[0] * units;
        box->high[axis] = bounds[1] * units;
    }
    return TWZ_OK;
}

/* Widens `size` from one row or slice to `count` of them. A pitch of 0 becomes `packed`. */
static twz_status apply_pitch(size_t *size, size_t *pitch, size_t packed, uint32_t count,
                              const char *name, twz_error *error)
{
    *pitch = *pitch ? *pitch : packed;
    if (count == 1)
        return TWZ_OK;
    if (*pitch < *size)
        return FAIL(error, TWZ_ERROR_RANGE, "the %s pitch is less than the %u bytes of a %s", name,
                    (unsigned)*size, name);
    if (*pitch > (PTRDIFF_MAX - *size) / (count - 1))
        return FAIL(error, TWZ_ERROR_LIMIT, "the %s pitch is too large for any buffer", name);
    *size += *pitch * (count - 1);
    return TWZ_OK;
}

static twz_status place_rows(struct request *request, const struct chain *chain,
                             const twz_region *region, twz_error *error)
{
    const bool flip = chain->surface.flip;
    struct job *job = &request->job;
    const struct box *box = &job->box;
    const uint32_t rows = box->high[AXIS_Y] - box->low[AXIS_Y];
    const uint32_t slices = box->high[AXIS_Z] - box->low[AXIS_Z];
    const size_t row_bytes =
        (size_t)units_to_bytes(&chain->level, box->high[AXIS_X] - box->low[AXIS_X]);
    job->total_bytes = row_bytes * rows * slices;
    job->row_pitch = region->row_pitch;
    job->slice_pitch = region->slice_pitch;
    request->linear_size = row_bytes;
    twz_status status =
        apply_pitch(&request->linear_size, &job->row_pitch, row_bytes, rows, "row", error);
    if (status == TWZ_OK)
        status = apply_pitch(&request->linear_size, &job->slice_pitch, job->row_pitch * rows,
                             slices, "slice", error);
    job->start = flip ? job->row_pitch * (rows - 1) : 0;
    job->row_pitch = flip ? 0 - job->row_pitch : job->row_pitch;
    return status;
}

/* Leaves the region's mip selected in `chain`. */
static twz_status make_request(struct request *request, struct chain *chain,
                               const twz_surface *surface, const twz_region *region, bool swizzling,
                               twz_error *error)
{
    static const twz_region whole = {0};
    region = region ? region : &whole;
    if (USES_RESERVED(region))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the region's reserved fields are not zero");
    twz_status status = twzi_open_mip(chain, surface, region->mip, region->layer, error);
    if (status == TWZ_OK)
        status = find_box(&request->job.box, chain, region, error);
    if (status == TWZ_OK)
        status = place_rows(request, chain, region, error);
    if (status != TWZ_OK)
        return status;
    request->swizzled_size = chain->swizzled_size;
    request->swizzled_offset = swizzled_offset(chain, region->mip, region->layer);
    request->job.swizzling = swizzling;
    request->job.kernel = widest_kernel(surface->isa);
    return TWZ_OK;
}

/* `pass` may be null. */
static twz_status run(const struct request *request, const struct level *level,
                      const struct pass *pass, void *dst, size_t dst_size, const void *src,
                      size_t src_size)
{
    const bool swizzling = request->job.swizzling;
    const twz_status status = check_buffers(
        (struct buffer){dst, dst_size, swizzling ? request->swizzled_size : request->linear_size},
        (struct buffer){src, src_size, swizzling ? request->linear_size : request->swizzled_size});
    if (status != TWZ_OK)
        return status;
    struct buffers buffers = buffers_of(swizzling, dst, src);
    buffers.swizzled += request->swizzled_offset;
    if (pass)
        twzi_walk_planned(level, &request->job, pass, buffers);
    else
        twzi_walk(level, &request->job, buffers);
    return TWZ_OK;
}

static twz_status convert(const twz_surface *surface, const twz_region *region, bool swizzling,
                          void *dst, size_t dst_size, const void *src, size_t src_size)
{
    struct chain chain;
    struct request request;
    const twz_status status = make_request(&request, &chain, surface, region, swizzling, NULL);
    return status == TWZ_OK ? run(&request, &chain.level, NULL, dst, dst_size, src, src_size)
                            : status;
}

twz_status twz_swizzle_region(const twz_surface *surface, const twz_region *region, void *dst,
                              size_t dst_size, const void *src, size_t src_size)
{
    return convert(surface, region, true, dst, dst_size, src, src_size);
}

twz_status twz_unswizzle_region(const twz_surface *surface, const twz_region *region, void *dst,
                                size_t dst_size, const void *src, size_t src_size)
{
    return convert(surface, region, false, dst, dst_size, src, src_size);
}

static twz_status keep_plan(twz_plan *kept, const twz_surface *surface, const twz_region *region,
                            bool swizzling, twz_error *error)
{
    if (!kept)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the plan is null");
    struct plan *plan = (struct plan *)(void *)kept;
    struct chain chain;
    const twz_status status =
        make_request(&plan->request, &chain, surface, region, swizzling, error);
    plan->mark = status == TWZ_OK ? PLAN_IS_MADE : 0;
    if (status != TWZ_OK)
        return status;
    const struct job *job = &plan->request.job;
    plan->level = chain.level;
    twzi_plan_pass(&plan->pass, &plan->level, job, job->kernel, &job->box);
    return TWZ_OK;
}

twz_status twz_plan_swizzle(twz_plan *plan, const twz_surface *surface, const twz_region *region,
                            twz_error *error)
{
    return keep_plan(plan, surface, region, true, error);
}

twz_status twz_plan_unswizzle(twz_plan *plan, const twz_surface *surface, const twz_region *region,
                              twz_error *error)
{
    return keep_plan(plan, surface, region, false, error);
}

twz_status twz_run_plan(const twz_plan *kept, void *dst, size_t dst_size, const void *src,
                        size_t src_size)
{
    const struct plan *plan = (const struct plan *)(const void *)kept;
    if (!plan || plan->mark != PLAN_IS_MADE)
        return TWZ_ERROR_ARGUMENT;
    return run(&plan->request, &plan->level, &plan->pass, dst, dst_size, src, src_size);
}
