/*
 * Copying *runs*: units that are neighbours on both sides. It needs no plan and takes any table and
 * any box, so it serves boxes too small to repay planning, and the slivers that no kernel can take.
 */
#ifndef TWZI_RUNS_H
#define TWZI_RUNS_H

#include "job.h"

/* log2 of the units in the longest runs that the box is a whole number of. */
static inline unsigned run_bits(const struct level *level, const struct job *job,
                                const struct box *box)
{
    /* A run of nibbles must also start on a byte of the linear buffer. */
    const uint32_t odd_start = level->unit_bits == 4 ? job->box.low[AXIS_X] % 2 : 0;
    return lowest_bit(box->low[AXIS_X] | box->high[AXIS_X] | odd_start | 1U << level->run_bits);
}

void twzi_move_runs(const struct level *level, const struct job *job, const struct box *box,
                    struct buffers buffers);

#endif
