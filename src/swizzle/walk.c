#include "walk.h"

#include "edges.h"
#include "runs.h"
#include "tuning.h"

struct walk {
    const struct level *level;
    const struct job *job;
    struct buffers buffers;
    struct pass scratch; /* one for all the edges, as it is large for a console's stack */
};

/* Each of these ORs together whatever the addresses of a side's vectors are sums of. */
static size_t linear_alignment(const struct walk *walk, const struct pass *pass)
{
    const struct job *job = walk->job;
    const size_t first = twzi_step_to(pass, walk->level, job, pass->box.low).linear;
    return ((uintptr_t)walk->buffers.linear + first) | job->row_pitch | job->slice_pitch;
}

static size_t swizzled_alignment(const struct walk *walk)
{
    const struct level *level = walk->level;
    const uint64_t tile_row = level_place(level, level->tiles[AXIS_X], 0);
    return (uintptr_t)walk->buffers.swizzled |
           (size_t)((tile_row | level->turn_stride) * level->unit_bits / 8);
}

/* Streaming pays only where it fills each cache line in one go. */
static enum stores choose_stores(const struct walk *walk, const struct pass *pass)
{
    const struct moves *moves = &pass->moves;
    const size_t alignment =
        moves->swizzling ? swizzled_alignment(walk) : linear_alignment(walk, pass);
    const bool writes_rows_of_lines =
        !moves->swizzling && 1U << pass->kernel->vector_bits == CACHE_LINE &&
        axis_part(pass->group.bits, AXIS_X) * walk->level->unit_bits / 8 < CACHE_LINE;
    if (moves->form == FORM_TRIPLES)
        return writes_rows_of_lines && alignment % 16 == 0 ? STORES_STREAMED : STORES_CACHED;
    /* Stores of 16 bytes stream at half the rate, and need a larger surface to gain. */
    const bool narrow = moves->swizzling && 1U << pass->kernel->lane_bits < CACHE_LINE;
    if (alignment % CACHE_LINE == 0)
        return narrow && walk->job->total_bytes < 2 * STREAMED_BYTES ? STORES_CACHED
                                                                     : STORES_STREAMED;
    return writes_rows_of_lines && walk->job->total_bytes >= UNCACHED_BYTES &&
                   pass->rows.count << moves->network.rounds <= MAX_REALIGNED_ROWS
               ? STORES_REALIGNED
               : STORES_CACHED;
}

static void suit_buffers(struct window *window, const struct walk *walk, const struct pass *pass)
{
    const struct kernel *kernel = pass->kernel;
    const size_t bytes = kernel->end_stream ? walk->job->total_bytes : 0;
    window->stores = bytes >= STREAMED_BYTES ? choose_stores(walk, pass) : STORES_CACHED;
    /* The CPU's own prefetcher follows rows, but loses its way in swizzled data. */
    window->prefetch =
        bytes >= UNCACHED_BYTES || (window->stores != STORES_CACHED && !pass->moves.swizzling &&
                                    1U << kernel->vector_bits == CACHE_LINE);
    window->form = pass->moves.form;
    if (kernel->alignment > 1 && window->form == FORM_PLAIN &&
        (linear_alignment(walk, pass) | swizzled_alignment(walk)) & (kernel->alignment - 1))
        window->form = FORM_TWISTED;
}

/* The first step of the first window along an axis, and the end of the last window's. */
struct ends {
    uint32_t first, end;
};

static struct ends ends_of(const struct pass *pass, const struct sweep *sweep,
                           const struct box *box, enum axis axis)
{
    const uint32_t free = (sweep->size - 1) & ~axis_part(pass->group.bits, axis);
    const uint32_t last = (box->high[axis] - 1) & free;
    return (struct ends){rank_in(box->low[axis] & free, free),
                         last == free ? sweep->count : rank_in(last, free) + 1};
}

/* Moves every group that has a part in the box. */
static void run_windows(const struct walk *walk, const struct pass *pass, const struct box *box,
                        struct window *window)
{
    const uint32_t *low = box->low;
    const uint32_t *high = box->high;
    const uint32_t width = pass->columns.size;
    const uint32_t height = pass->rows.size;
    const struct ends columns = ends_of(pass, &pass->columns, box, AXIS_X);
    const struct ends rows = ends_of(pass, &pass->rows, box, AXIS_Y);
    const uint32_t group_z = axis_part(pass->group.bits, AXIS_Z);
    window->linear = walk->buffers.linear;
    window->swizzled = walk->buffers.swizzled;
    for (uint32_t z = low[AXIS_Z]; z < high[AXIS_Z]; z = ((z | group_z) + 1) & ~group_z) {
        for (uint32_t y = low[AXIS_Y] & ~(height - 1); y < high[AXIS_Y]; y += height) {
            window->first_row = y < low[AXIS_Y] ? rows.first : 0;
            window->end_row = y + height > high[AXIS_Y] ? rows.end : pass->rows.count;
            for (uint32_t x = low[AXIS_X] & ~(width - 1); x < high[AXIS_X]; x += width) {
                window->first_column = x < low[AXIS_X] ? columns.first : 0;
                window->end_column = x + width > high[AXIS_X] ? columns.end : pass->columns.count;
                window->origin =
                    twzi_step_to(pass, walk->level, walk->job, (const uint32_t[AXES]){x, y, z});
                pass->kernel->move(&pass->moves, window);
            }
        }
    }
}

static void run_whole_groups(const struct walk *walk, const struct pass *pass)
{
    struct window window;
    suit_buffers(&window, walk, pass);
    run_windows(walk, pass, &pass->box, &window);
    if (window.stores != STORES_CACHED)
        pass->kernel->end_stream();
}

/* Where to cut an axis into what lies before the whole groups, among them, and after them. */
static void cut_axis(uint32_t cuts[4], const struct pass *pass, const struct box *box,
                     enum axis axis)
{
    cuts[0] = box->low[axis];
    cuts[3] = box->high[axis];
    cuts[1] = pass->box.low[axis] < cuts[3] ? pass->box.low[axis] : cuts[3];
    cuts[2] = pass->box.high[axis] > cuts[1] ? pass->box.high[axis] : cuts[1];
}

static void run_masked_edges(const struct walk *walk, const struct pass *pass,
                             const struct box *box)
{
    uint32_t x[4];
    uint32_t y[4];
    cut_axis(x, pass, box, AXIS_X);
    cut_axis(y, pass, box, AXIS_Y);
    struct masks masks;
    struct window window = {.form = FORM_MASKED, .masks = &masks};
    for (int down = 0; down < 3; down++) {
        for (int across = 0; across < 3 && y[down] < y[down + 1]; across++) {
            if (x[across] == x[across + 1] || (across == 1 && down == 1))
                continue;
            const struct box part = {{x[across], y[down], box->low[AXIS_Z]},
                                     {x[across + 1], y[down + 1], box->high[AXIS_Z]}};
            twzi_make_masks(&masks, &pass->group, walk->level, &part);
            run_windows(walk, pass, &part, &window);
        }
    }
}

static bool repays_planning(const struct level *level, const struct job *job, const struct box *box)
{
    const uint64_t runs = (box->high[AXIS_X] - box->low[AXIS_X]) >> run_bits(level, job, box);
    const uint32_t rows =
        (box->high[AXIS_Y] - box->low[AXIS_Y]) * (box->high[AXIS_Z] - box->low[AXIS_Z]);
    return runs * rows > FEW_RUNS;
}

static bool has_edges(const struct pass *pass, const struct box *box)
{
    uint32_t differ = 0;
    for (int axis = AXIS_X; axis < AXES; axis++)
        differ |= (box->low[axis] ^ pass->box.low[axis]) | (box->high[axis] ^ pass->box.high[axis]);
    return differ;
}

static void walk_box(struct walk *walk, const struct kernel *kernel, const struct box *box);

/* NOLINTNEXTLINE(misc-no-recursion): each level has a narrower kernel, and there are four. */
static void walk_pass(struct walk *walk, const struct pass *pass, const struct box *box)
{
    if (!pass->kernel) {
        twzi_move_runs(walk->level, walk->job, box, walk->buffers);
        return;
    }
    if (pass->box.low[AXIS_X] < pass->box.high[AXIS_X] &&
        pass->box.low[AXIS_Y] < pass->box.high[AXIS_Y])
        run_whole_groups(walk, pass);
    const bool left_over = has_edges(pass, box);
    if (left_over && pass->masks_edges)
        run_masked_edges(walk, pass, box);
    if (!left_over || pass->masks_edges)
        return;

    const struct kernel *narrower = pass->kernel->narrower;
    const struct box done = pass->box; /* the edges overwrite `pass` */
    struct box rest = *box;
    for (int side = 2 * AXES; side--;) {
        const int axis = side / 2;
        struct box edge = rest;
        if (side % 2)
            edge.low[axis] = rest.high[axis] = done.high[axis];
        else
            edge.high[axis] = rest.low[axis] = done.low[axis];
        if (edge.low[axis] < edge.high[axis])
            walk_box(walk, narrower, &edge);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void walk_box(struct walk *walk, const struct kernel *kernel, const struct box *box)
{
    if (!repays_planning(walk->level, walk->job, box)) {
        twzi_move_runs(walk->level, walk->job, box, walk->buffers);
        return;
    }
    twzi_plan_pass(&walk->scratch, walk->level, walk->job, kernel, box);
    walk_pass(walk, &walk->scratch, box);
}

static void start_walk(struct walk *walk, const struct level *level, const struct job *job,
                       struct buffers buffers)
{
    walk->level = level;
    walk->job = job;
    walk->buffers = buffers;
}

void twzi_walk(const struct level *level, const struct job *job, struct buffers buffers)
{
    struct walk walk;
    start_walk(&walk, level, job, buffers);
    walk_box(&walk, job->kernel, &job->box);
}

void twzi_walk_planned(const struct level *level, const struct job *job, const struct pass *pass,
                       struct buffers buffers)
{
    struct walk walk;
    start_walk(&walk, level, job, buffers);
    /* Edges are planned as they come, so a tiny box that has some is better off without. */
    if (pass->kernel && has_edges(pass, &job->box) && !repays_planning(level, job, &job->box))
        twzi_move_runs(level, job, &job->box, buffers);
    else
        walk_pass(&walk, pass, &job->box);
}
