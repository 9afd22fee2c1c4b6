#include "pass.h"

#include "edges.h"
#include "tuning.h"

struct planner {
    const struct level *level;
    const struct job *job;
    struct pass *pass;
};

/* For a number of units that is a whole number of bytes. */
static ALWAYS_INLINE size_t whole_bytes(const struct level *level, uint64_t units)
{
    return (size_t)(units * level->unit_bits / 8);
}

static ALWAYS_INLINE struct step make_step(const struct pass *pass, const struct level *level,
                                           uint64_t tile, uint32_t toggles, size_t linear)
{
    if (!level->mixed)
        return (struct step){linear, whole_bytes(level, level_place(level, tile, toggles)), 0};
    const uint64_t units = level_place(level, tile, toggles & ~(pass->keyed | pass->sheared));
    uint32_t key = toggles & pass->keyed;
    for (uint32_t rest = toggles & pass->sheared; rest; rest &= rest - 1) {
        const coordinate_bits term = level->terms[lowest_bit(rest)];
        key |= (uint32_t)X(lowest_bit(term)); /* its x bit among the lanes */
    }
    return (struct step){linear, whole_bytes(level, units), (uint32_t)whole_bytes(level, key)};
}

struct step twzi_step_to(const struct pass *pass, const struct level *level, const struct job *job,
                         const uint32_t at[AXES])
{
    const size_t x = whole_bytes(level, at[AXIS_X]) - whole_bytes(level, job->box.low[AXIS_X]);
    return make_step(pass, level, level_tile_at(level, at),
                     level_toggles(level, join_axes(at)) ^ level->invert,
                     row_offset(job, at[AXIS_Y], at[AXIS_Z]) + x);
}

/* The step that setting one coordinate bit makes. */
static ALWAYS_INLINE struct step axis_step(struct planner planner, enum axis axis, unsigned bit)
{
    const struct level *level = planner.level;
    uint64_t tile = (1U << bit) >> level->tile_bits[axis];
    size_t linear = whole_bytes(level, 1U << bit);
    if (axis != AXIS_X) {
        tile *= (uint64_t)level->tiles[AXIS_X] * (axis == AXIS_Z ? level->tiles[AXIS_Y] : 1);
        linear = (axis == AXIS_Z ? planner.job->slice_pitch : planner.job->row_pitch) << bit;
    }
    return make_step(planner.pass, level, tile, level->toggles[axis_shift(axis) + bit], linear);
}

/* The smallest power of two above all the bits of `mask`. */
static uint32_t span_of(uint32_t mask)
{
    return mask ? 2U << highest_bit(mask) : 1;
}

/* Shrinks the box to whole groups. False if that leaves nothing. */
static bool fit_box(struct pass *pass, const struct box *box)
{
    const coordinate_bits group = pass->group.bits;
    bool fits = true;
    UNROLLED
    for (int axis = AXIS_X; axis < AXES; axis++) {
        const uint32_t slack = span_of(axis_part(group, (enum axis)axis)) - 1;
        pass->box.low[axis] = (box->low[axis] + slack) & ~slack;
        pass->box.high[axis] = box->high[axis] & ~slack;
        fits = fits && pass->box.low[axis] < pass->box.high[axis];
    }

    return fits;
}

/* A window must hold a whole group, and its tables are only so long. */
static bool fits_window(const struct level *level, coordinate_bits group, unsigned vector_bits)
{
    if (!level_is_regular(level) && group & ~bits_in_tile(level->tile_bits))
        return false;
    return !(axis_part(group, AXIS_X) >> (vector_bits + COLUMN_BITS)) &&
           !(axis_part(group, AXIS_Y) >> ROW_BITS);
}

static struct step bit_step(struct planner planner, unsigned bit)
{
    if (bit == NO_BIT)
        return (struct step){0, 0, 0};
    return axis_step(planner, axis_of_bit(bit), bit - axis_shift(axis_of_bit(bit)));
}

/* Doubles a table of steps: the new half is the old one moved by `step`. */
static ALWAYS_INLINE void double_steps(struct step *steps, size_t count, struct step step)
{
    for (size_t i = 0; i < count; i++)
        steps[count + i] = add_steps(steps[i], step);
}

/* False where the swizzled offsets cannot be XORed into a key, which no console's table causes. */
static ALWAYS_INLINE bool plan_offsets(struct planner planner, const struct group *group,
                                       struct step half)
{
    struct pass *pass = planner.pass;
    struct moves *moves = &pass->moves;
    const uint32_t lanes = low_bits(pass->kernel->lane_bits);
    /* `key` takes the swizzled side's key, and in the bits of the lanes the linear side's shear. */
    struct step steps[MAX_GROUP];
    steps[0] = (struct step){0, 0, 0};
    for (unsigned bit = 0; bit < group->count_bits; bit++) {
        struct step step = bit_step(planner, group->linear_bits[bit]);
        if (bit < moves->network.rounds) {
            pass->sheared =
                0; /* on the swizzled side a sheared bit is its x bit and nothing more */
            const struct step leaving = axis_step(planner, AXIS_X, group->swizzled_bits[bit]);
            pass->sheared = group->sheared;
            step = (struct step){step.linear, leaving.swizzled, leaving.key | (step.key & lanes)};
        }
        double_steps(steps, (size_t)1 << bit, step);
    }
    size_t added = 0;
    for (unsigned i = 0; i < 1U << group->count_bits; i++) {
        added |= steps[i].swizzled;
        moves->linear_offsets[i] = steps[i].linear;
        moves->swizzled_offsets[i] = steps[i].swizzled ^ (steps[i].key & ~lanes);
        moves->shears[i] = (uint8_t)(steps[i].key & lanes);
    }
    moves->half = half.swizzled ^ half.key;
    return !(moves->form == FORM_TWISTED && added & half.swizzled) &&
           !((added | half.swizzled) & whole_bytes(planner.level, pass->keyed));
}

/* Picks `count` of the offsets: those that start a cache line, and the first again for the rest. */
static void pick_lines(size_t *lines, unsigned count, const size_t *offsets, unsigned offset_count,
                       size_t half)
{
    unsigned found = 0;
    for (unsigned i = 0; i < (half ? 2 : 1) * offset_count && found < count; i++) {
        const size_t offset = i < offset_count ? offsets[i] : offsets[i - offset_count] + half;
        bool known = false;
        for (unsigned j = 0; j < found; j++)
            known = known || offset - lines[j] < CACHE_LINE;
        if (!known)
            lines[found++] = offset;
    }
    while (found < count)
        lines[found++] = 0;
}

static ALWAYS_INLINE bool try_kernel(struct planner planner, const struct box *box)
{
    const struct level *level = planner.level;
    struct pass *pass = planner.pass;
    struct moves *moves = &pass->moves;
    const unsigned vector_bits = units_in_lanes(level, pass->kernel->vector_bits);
    const bool swizzling = planner.job->swizzling;
    struct group *group = &pass->group;
    /* A box narrower than a vector takes masks only if no narrower vectors fit it exactly. */
    const bool ragged = (box->low[AXIS_X] | box->high[AXIS_X]) & low_bits(units_in_lanes(level, 4));
    if (((box->high[AXIS_X] - box->low[AXIS_X]) >> vector_bits == 0 &&
         !(pass->kernel->has_masks && ragged)) ||
        !twzi_find_group(group, &moves->network, level, pass->kernel, swizzling))
        return false;
    if (group->count_bits < pass->kernel->least_group_bits)
        twzi_add_passengers(group, level, pass->kernel, box, swizzling);
    const bool has_groups = fit_box(pass, box);
    pass->masks_edges = pass->kernel->has_masks && twzi_can_mask(group, level, box);
    if (!(has_groups || pass->masks_edges) || !fits_window(level, group->bits, vector_bits))
        return false;

    pass->keyed = level->mixed & ~group->sheared;
    pass->sheared = group->sheared;
    const bool has_half = pass->kernel->vector_bits > pass->kernel->lane_bits;
    const struct step half = bit_step(planner, has_half ? group->lane_units_bits : NO_BIT);
    const bool twisted = group->sheared || group->trade_nibbles || half.key ||
                         !(moves->network.rounds || group->in_order);
    moves->swizzling = swizzling;
    moves->form = level->unit_bits == 24 ? FORM_TRIPLES : twisted ? FORM_TWISTED : FORM_PLAIN;
    moves->sheared = group->sheared ? low_bits(pass->kernel->lane_bits) : 0;
    moves->trade_nibbles = group->trade_nibbles;
    if (!plan_offsets(planner, group, half))
        return false;
    if (planner.job->total_bytes >= STREAMED_BYTES) {
        const unsigned count = 1U << group->count_bits;
        const unsigned lines = (count << pass->kernel->vector_bits) / CACHE_LINE;
        pick_lines(moves->source_lines, lines,
                   swizzling ? moves->linear_offsets : moves->swizzled_offsets, count,
                   swizzling ? 0 : moves->half);
    }
    pass->kernel->prepare(moves);
    return true;
}

/* Fills `steps` for a window of at least `wanted` coordinates and at most 2^most_bits steps. */
static ALWAYS_INLINE struct sweep plan_sweep(struct planner planner, const struct box *box,
                                             enum axis axis, struct step *steps, uint32_t wanted,
                                             unsigned most_bits)
{
    const struct pass *pass = planner.pass;
    const uint32_t group = axis_part(pass->group.bits, axis);
    const uint32_t low = box->low[axis];
    const uint32_t last = box->high[axis] - 1;
    /* No more than holds the whole box, and no less than holds a group-> */
    uint32_t size = span_of(low ^ last) < wanted ? span_of(low ^ last) : wanted;
    if (!level_is_regular(planner.level) && size >> planner.level->tile_bits[axis])
        size = 1U << planner.level->tile_bits[axis];
    size = size < span_of(group) ? span_of(group) : size;

    uint32_t count = 1;
    steps[0] = (struct step){0, 0, 0};
    for (uint32_t rest = (size - 1) & ~group; rest; rest &= rest - 1, count *= 2) {
        if (count >> most_bits) {
            size = rest & (0 - rest);
            break;
        }
        double_steps(steps, count, axis_step(planner, axis, lowest_bit(rest)));
    }
    return (struct sweep){size, count};
}

static ALWAYS_INLINE void plan_windows(struct planner planner, const struct box *box)
{
    struct pass *pass = planner.pass;
    const struct job *job = planner.job;
    struct moves *moves = &pass->moves;
    const unsigned line_bit = units_in_lanes(planner.level, lowest_bit(CACHE_LINE));
    const struct patch patch =
        choose_patch(job->total_bytes, axis_step(planner, AXIS_X, line_bit).swizzled);
    const uint32_t width = box->high[AXIS_X] - box->low[AXIS_X];
    const bool narrow = units_to_bytes(planner.level, width) <= patch.width_bytes;
    pass->columns = plan_sweep(planner, box, AXIS_X, moves->columns, 1U << Y_SHIFT, COLUMN_BITS);
    pass->rows =
        plan_sweep(planner, box, AXIS_Y, moves->rows, narrow ? 1U << 15 : patch.rows, ROW_BITS);

    const uint32_t chunk_x = low_bits(units_in_lanes(planner.level, lowest_bit(patch.width_bytes)));
    const uint32_t free_x = ~axis_part(pass->group.bits, AXIS_X);
    const uint32_t chunk = rank_in(chunk_x & free_x, free_x) + 1;
    moves->chunk = chunk < pass->columns.count ? chunk : pass->columns.count;
    if (job->total_bytes < STREAMED_BYTES)
        return;
    /* Prefetching looks one chunk into the next window. */
    const struct step next = axis_step(planner, AXIS_X, lowest_bit(pass->columns.size));
    for (uint32_t i = 0; i < moves->chunk; i++)
        moves->columns[pass->columns.count + i] = add_steps(moves->columns[i], next);
}

void twzi_plan_pass(struct pass *pass, const struct level *level, const struct job *job,
                    const struct kernel *kernel, const struct box *box)
{
    const struct planner planner = {level, job, pass};
    /* Vectors start on a byte of the linear buffer. */
    pass->kernel = level->unit_bits == 4 && job->box.low[AXIS_X] % 2 ? NULL : kernel;
    while (pass->kernel && !try_kernel(planner, box))
        pass->kernel = pass->kernel->narrower;
    if (pass->kernel)
        plan_windows(planner, box);
}
