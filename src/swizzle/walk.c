#include "walk.h"

#include "tuning.h"

struct buffers {
    uint8_t *linear, *swizzled;
};

/* Each of these ORs together whatever the addresses of a side's vectors are sums of. */
static size_t linear_alignment(const struct job *job, const struct window *window)
{
    return ((uintptr_t)window->linear + window->origin.linear) | job->row_pitch | job->slice_pitch;
}

static size_t swizzled_alignment(const struct job *job, const struct window *window)
{
    const struct level *level = job->level;
    const uint64_t tile_row = level_place(level, level->tiles[AXIS_X], 0);
    return (uintptr_t)window->swizzled |
           (size_t)((tile_row | level->turn_stride) * level->unit_bits / 8);
}

static void choose_traffic(struct window *window, const struct job *job, const struct pass *pass)
{
    const struct kernel *kernel = pass->kernel;
    window->plain = pass->moves.plain;
    window->traffic = TRAFFIC_CACHED;
    if (kernel->alignment == 1 && (job->total_bytes < LARGE_BYTES || !kernel->end_stream))
        return;

    window->origin = twzi_step_to(pass, job, pass->box.low);
    const size_t linear = linear_alignment(job, window);
    const size_t swizzled = swizzled_alignment(job, window);
    window->plain = window->plain && (linear | swizzled) % kernel->alignment == 0;
    if (job->total_bytes < LARGE_BYTES || !kernel->end_stream)
        return;
    const bool whole_lines = (job->swizzling ? swizzled : linear) % CACHE_LINE == 0;
    window->traffic = whole_lines && !pass->moves.triples ? TRAFFIC_STREAM : TRAFFIC_PREFETCH;
}

static void run_pass(const struct job *job, const struct pass *pass, struct buffers buffers)
{
    struct window window;
    window.linear = buffers.linear;
    window.swizzled = buffers.swizzled;
    choose_traffic(&window, job, pass);

    const uint32_t *low = pass->box.low;
    const uint32_t *high = pass->box.high;
    const struct sweep columns = pass->columns;
    const struct sweep rows = pass->rows;
    const uint32_t group_z = axis_part(pass->group, AXIS_Z);
    for (uint32_t z = low[AXIS_Z]; z < high[AXIS_Z]; z = ((z | group_z) + 1) & ~group_z) {
        for (uint32_t y = low[AXIS_Y] & ~(rows.size - 1); y < high[AXIS_Y]; y += rows.size) {
            window.first_row = y < low[AXIS_Y] ? rows.first : 0;
            window.end_row = y + rows.size > high[AXIS_Y] ? rows.end : rows.count;
            for (uint32_t x = low[AXIS_X] & ~(columns.size - 1); x < high[AXIS_X];
                 x += columns.size) {
                window.first_column = x < low[AXIS_X] ? columns.first : 0;
                window.end_column = x + columns.size > high[AXIS_X] ? columns.end : columns.count;
                window.origin = twzi_step_to(pass, job, (const uint32_t[AXES]){x, y, z});
                pass->kernel->move(&pass->moves, &window);
            }
        }
    }
    if (window.traffic == TRAFFIC_STREAM)
        pass->kernel->end_stream();
}

/* NOLINTNEXTLINE(misc-no-recursion): each level has a narrower kernel, or shorter runs. */
static void walk_box(const struct job *job, const struct pass *pass, struct pass *scratch,
                     struct box rest, struct buffers buffers)
{
    run_pass(job, pass, buffers);
    const struct kernel *narrower = pass->kernel->narrower;
    const struct box done = pass->box;
    for (int axis = AXES - 1; axis >= AXIS_X; axis--) {
        for (int side = 0; side < 2; side++) {
            if (side ? rest.high[axis] == done.high[axis] : rest.low[axis] == done.low[axis])
                continue;
            struct box edge = rest;
            if (side)
                edge.low[axis] = rest.high[axis] = done.high[axis];
            else
                edge.high[axis] = rest.low[axis] = done.low[axis];
            twzi_plan_pass(scratch, job, narrower, &edge);
            walk_box(job, scratch, scratch, edge, buffers);
        }
    }
}

void twzi_walk(const struct job *job, const struct pass *first, struct pass *scratch, void *dst,
               const void *src)
{
    /* One loop serves both directions, so the source loses its const here. It is never written. */
    uint8_t *source = (uint8_t *)src;
    walk_box(job, first, scratch, job->box,
             job->swizzling ? (struct buffers){source, dst} : (struct buffers){dst, source});
}
