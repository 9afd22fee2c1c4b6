#include "pass.h"

#include "group.h"
#include "tuning.h"

static ALWAYS_INLINE struct step make_step(const struct pass *pass, const struct level *level,
                                           uint64_t tile, uint32_t toggles, size_t linear)
{
    const uint64_t units = level_place(level, tile, toggles & ~(pass->keyed | pass->sheared));
    uint32_t key = toggles & pass->keyed;
    for (uint32_t rest = toggles & pass->sheared; rest; rest &= rest - 1) {
        const coordinate_bits term = level->terms[lowest_bit(rest)];
        key |= (uint32_t)X(lowest_bit(term)); /* its x bit among the lanes */
    }
    return (struct step){linear, (size_t)(units >> pass->address_shift) * pass->unit_bytes,
                         key >> pass->address_shift};
}

struct step twzi_step_to(const struct pass *pass, const struct job *job, const uint32_t at[AXES])
{
    const struct level *level = job->level;
    const uint32_t *low = job->box.low;
    const size_t x =
        (size_t)(at[AXIS_X] >> pass->address_shift) - (low[AXIS_X] >> pass->address_shift);
    const size_t row = job->start + ((size_t)at[AXIS_Y] - low[AXIS_Y]) * job->row_pitch +
                       ((size_t)at[AXIS_Z] - low[AXIS_Z]) * job->slice_pitch;
    return make_step(pass, level, level_tile_at(level, at),
                     level_toggles(level, join_axes(at)) ^ level->invert,
                     (row << pass->pitch_shift) + x * pass->unit_bytes);
}

/* The step that setting one coordinate bit makes. */
static ALWAYS_INLINE struct step axis_step(const struct pass *pass, const struct job *job,
                                           enum axis axis, unsigned bit)
{
    const struct level *level = job->level;
    uint64_t tile = (1U << bit) >> level->tile_bits[axis];
    size_t linear = (1U << bit >> pass->address_shift) * pass->unit_bytes;
    if (axis != AXIS_X) {
        tile *= (uint64_t)level->tiles[AXIS_X] * (axis == AXIS_Z ? level->tiles[AXIS_Y] : 1);
        linear = (axis == AXIS_Z ? job->slice_pitch : job->row_pitch) << (bit + pass->pitch_shift);
    }
    return make_step(pass, level, tile, level->toggles[axis_shift(axis) + bit], linear);
}

static struct step bit_step(const struct pass *pass, const struct job *job, unsigned bit)
{
    const enum axis axis = bit < Y_SHIFT ? AXIS_X : bit < Z_SHIFT ? AXIS_Y : AXIS_Z;
    return axis_step(pass, job, axis, bit - axis_shift(axis));
}

/* The smallest power of two above all the bits of `mask`. */
static uint32_t span_of(uint32_t mask)
{
    return mask ? 2U << highest_bit(mask) : 1;
}

/* Shrinks the box to whole groups. False if that leaves nothing. */
static bool fit_box(struct pass *pass, const struct box *box, coordinate_bits group)
{
    bool fits = true;
    UNROLLED
    for (int axis = AXIS_X; axis < AXES; axis++) {
        const uint32_t slack = span_of(axis_part(group, (enum axis)axis)) - 1;
        pass->box.low[axis] = (box->low[axis] + slack) & ~slack;
        pass->box.high[axis] = box->high[axis] & ~slack;
        fits = fits && pass->box.low[axis] < pass->box.high[axis];
    }
    pass->group = group;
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

static void plan_vectors(struct pass *pass, const struct job *job, const struct group *group)
{
    const struct level *level = job->level;
    struct moves *moves = &pass->moves;
    pass->keyed = level->mixed & ~group->sheared;
    pass->address_shift = level->unit_bits == 4;
    pass->pitch_shift = 0;

    /* On the swizzled side a sheared address bit is its x bit and nothing more. */
    pass->sheared = 0;
    for (unsigned round = 0; round < moves->network.rounds; round++)
        moves->swizzled_steps[round] = axis_step(pass, job, AXIS_X, group->swizzled_bits[round]);
    pass->sheared = group->sheared;
    for (unsigned round = 0; round < moves->network.rounds; round++)
        moves->linear_steps[round] = bit_step(pass, job, group->linear_bits[round]);
    moves->half = pass->kernel->vector_bits > pass->kernel->lane_bits
                      ? axis_step(pass, job, AXIS_X, group->lane_units_bits)
                      : (struct step){0, 0, 0};

    moves->sheared = group->sheared ? low_bits(pass->kernel->lane_bits) : 0;
    moves->trade_nibbles = group->trade_nibbles;
    moves->plain = !level->mixed && !moves->triples && !group->trade_nibbles &&
                   (moves->network.rounds || group->in_order);
    pass->kernel->prepare(moves);
}

static bool try_vectors(struct pass *pass, const struct job *job, const struct box *box)
{
    const struct level *level = job->level;
    const unsigned vector_bits = units_in_lanes(level, pass->kernel->vector_bits);
    /* Vectors start on a byte of the linear buffer. */
    if (level->unit_bits == 4 && job->box.low[AXIS_X] % 2)
        return false;
    struct group group;
    if ((box->high[AXIS_X] - box->low[AXIS_X]) >> vector_bits == 0 ||
        !twzi_find_group(&group, &pass->moves.network, level, pass->kernel, job->swizzling) ||
        !fit_box(pass, box, group.bits) || !fits_window(level, group.bits, vector_bits))
        return false;
    plan_vectors(pass, job, &group);
    return true;
}

static void plan_runs(struct pass *pass, const struct job *job, const struct box *box)
{
    const struct level *level = job->level;
    const bool nibbles = level->unit_bits == 4;
    unsigned bits = nibbles && job->box.low[AXIS_X] % 2 ? 0 : twzi_run_bits(level);
    while (!fit_box(pass, box, low_bits(bits)))
        bits--;
    pass->keyed = level->mixed;
    pass->sheared = 0;
    pass->address_shift = nibbles && bits;
    pass->pitch_shift = nibbles && !bits;
    pass->moves.run_bits = level->unit_bits << bits;
    pass->moves.high_nibble_first = level->high_nibble_first;
    pass->moves.plain = false;
}

/* Counts the values below `value` that have only bits of `mask`, where `value` is one of them. */
static uint32_t rank_in(uint32_t value, uint32_t mask)
{
    uint32_t rank = 0;
    for (uint32_t weight = 1; value; mask &= mask - 1, weight *= 2) {
        const uint32_t bit = mask & (0 - mask);
        rank |= value & bit ? weight : 0;
        value &= ~bit;
    }
    return rank;
}

/* Fills `steps` for a window of at least `wanted` coordinates and at most 2^most_bits steps. */
static ALWAYS_INLINE struct sweep plan_sweep(const struct pass *pass, const struct job *job,
                                             enum axis axis, struct step *steps, uint32_t wanted,
                                             unsigned most_bits)
{
    const uint32_t group = axis_part(pass->group, axis);
    const uint32_t low = pass->box.low[axis];
    const uint32_t last = pass->box.high[axis] - 1;
    /* No more than holds the whole box, and no less than holds a group. */
    uint32_t size = span_of(low ^ last) < wanted ? span_of(low ^ last) : wanted;
    if (!level_is_regular(job->level) && size >> job->level->tile_bits[axis])
        size = 1U << job->level->tile_bits[axis];
    size = size < span_of(group) ? span_of(group) : size;

    uint32_t count = 1;
    steps[0] = (struct step){0, 0, 0};
    for (uint32_t rest = (size - 1) & ~group; rest; rest &= rest - 1, count *= 2) {
        if (count >> most_bits) {
            size = rest & (0 - rest);
            break;
        }
        const struct step step = axis_step(pass, job, axis, lowest_bit(rest));
        for (uint32_t i = 0; i < count; i++)
            steps[count + i] = add_steps(steps[i], step);
    }
    const uint32_t free = (size - 1) & ~group;
    const uint32_t end = (last + 1) & free;
    return (struct sweep){size, rank_in(low & free, free), end ? rank_in(end, free) : count, count};
}

static void plan_windows(struct pass *pass, const struct job *job)
{
    struct moves *moves = &pass->moves;
    const struct shape shape = choose_shape(job->total_bytes, job->swizzling);
    const uint32_t width = pass->box.high[AXIS_X] - pass->box.low[AXIS_X];
    const bool narrow = units_to_bytes(job->level, width) <= shape.chunk_bytes;
    pass->columns = plan_sweep(pass, job, AXIS_X, moves->columns, 1U << Y_SHIFT, COLUMN_BITS);
    pass->rows =
        plan_sweep(pass, job, AXIS_Y, moves->rows, narrow ? 1U << 15 : shape.rows, ROW_BITS);

    const uint32_t chunk = shape.chunk_bytes >> pass->kernel->vector_bits;
    moves->chunk = chunk < pass->columns.count ? chunk : pass->columns.count;
    if (job->total_bytes < LARGE_BYTES)
        return;
    /* Prefetching looks one chunk into the next window. */
    const struct step next = axis_step(pass, job, AXIS_X, lowest_bit(pass->columns.size));
    for (uint32_t i = 0; i < moves->chunk; i++)
        moves->columns[pass->columns.count + i] = add_steps(moves->columns[i], next);
}

void twzi_plan_pass(struct pass *pass, const struct job *job, const struct kernel *kernel,
                    const struct box *box)
{
    pass->moves.swizzling = job->swizzling;
    pass->moves.triples = job->level->unit_bits == 24;
    pass->unit_bytes = pass->moves.triples ? 3 : 1;
    pass->kernel = kernel;
    while (pass->kernel != &twzi_run_kernel && !try_vectors(pass, job, box))
        pass->kernel = pass->kernel->narrower;
    if (pass->kernel == &twzi_run_kernel)
        plan_runs(pass, job, box);
    plan_windows(pass, job);
}
