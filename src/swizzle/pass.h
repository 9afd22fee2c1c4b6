/* The planner: turns a box of a level into work for the widest kernel that can take part of it. */
#ifndef TWZI_PASS_H
#define TWZI_PASS_H

#include "kernels/kernel.h"
#include "level.h"

struct box {
    uint32_t low[AXES], high[AXES]; /* x in units; `high` is past the last */
};

/* A box, and how it lies in a linear buffer. */
struct job {
    const struct level *level;
    struct box box;
    size_t start;                  /* bytes from the buffer's start to the box's low corner */
    size_t row_pitch, slice_pitch; /* the first wraps around for a flip */
    size_t total_bytes;            /* of the whole call, which says whether the caches can help */
    bool swizzling;
    const struct kernel *kernel; /* the widest allowed */
};

/* A pass goes over its box in windows: aligned boxes, powers of two in size, one group deep. */
struct sweep {
    uint32_t size;
    uint32_t first, end; /* the first step of the first window, and the end of the last window's */
    uint32_t count;      /* the steps of a whole window */
};

struct pass {
    const struct kernel *kernel;
    struct box box; /* the whole groups of the box that was asked for */
    coordinate_bits group;
    struct sweep columns, rows;

    /* For making steps. */
    uint32_t keyed, sheared; /* address bits */
    unsigned address_shift;  /* 1 where units are nibbles and steps are bytes */
    unsigned pitch_shift;    /* 1 where steps are nibbles */
    size_t unit_bytes;       /* 1 for nibbles too */

    struct moves moves;
};

/* Always succeeds for a box that is not empty: at worst, with runs of one unit. */
void twzi_plan_pass(struct pass *pass, const struct job *job, const struct kernel *kernel,
                    const struct box *box);

/* From the start of each buffer to that point. */
struct step twzi_step_to(const struct pass *pass, const struct job *job, const uint32_t at[AXES]);

#endif
