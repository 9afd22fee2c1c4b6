/* The planner: turns a box of a level into work for the widest kernel that can take part of it. */
#ifndef TWZI_PASS_H
#define TWZI_PASS_H

#include "group.h"

/* A pass goes over its box in windows: aligned boxes, powers of two in size, one group deep. */
struct sweep {
    uint32_t size;  /* of a window */
    uint32_t count; /* of its steps */
};

struct pass {
    const struct kernel *kernel; /* null where none fits; then nothing else is set */
    struct group group;
    bool masks_edges; /* it takes the whole box; otherwise only `box` */
    struct box box;   /* the whole groups of the box; with `masks_edges` there may be none */
    struct sweep columns, rows;
    uint32_t keyed,
        sheared; /* the address bits that go into a step's key, as they are or as lanes */
    struct moves moves;
};

/* Counts the values below `value` that have only bits of `mask`, where `value` is one of them. */
static inline uint32_t rank_in(uint32_t value, uint32_t mask)
{
    uint32_t rank = 0;
    for (uint32_t weight = 1; value; mask &= mask - 1, weight *= 2) {
        const uint32_t bit = mask & (0 - mask);
        rank |= value & bit ? weight : 0;
        value &= ~bit;
    }
    return rank;
}

/* Tries `kernel`, which may be null, and then those narrower. */
void twzi_plan_pass(struct pass *pass, const struct level *level, const struct job *job,
                    const struct kernel *kernel, const struct box *box);

/* From the start of each buffer to that point. */
struct step twzi_step_to(const struct pass *pass, const struct level *level, const struct job *job,
                         const uint32_t at[AXES]);

#endif
