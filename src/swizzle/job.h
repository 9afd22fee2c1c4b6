/* One box of one mip to convert, and how it lies in a linear buffer. */
#ifndef TWZI_JOB_H
#define TWZI_JOB_H

#include "level.h"

struct box {
    uint32_t low[AXES], high[AXES]; /* x in units; `high` is past the last */
};

struct job {
    struct box box;
    size_t start;                  /* bytes from the buffer's start to the box's low corner */
    size_t row_pitch, slice_pitch; /* the first wraps around for a flip */
    size_t total_bytes;            /* of the whole call, which says whether the caches can help */
    bool swizzling;
    const struct kernel *kernel; /* the widest allowed */
};

/* One loop serves both directions, so neither is const. Only the destination is written. */
struct buffers {
    uint8_t *linear, *swizzled;
};

static inline struct buffers buffers_of(bool swizzling, void *dst, const void *src)
{
    return swizzling ? (struct buffers){(uint8_t *)src, dst}
                     : (struct buffers){dst, (uint8_t *)src};
}

/* Bytes from the linear buffer's start to the job's left edge in that row. */
static inline size_t row_offset(const struct job *job, uint32_t y, uint32_t z)
{
    return job->start + ((size_t)y - job->box.low[AXIS_Y]) * job->row_pitch +
           ((size_t)z - job->box.low[AXIS_Z]) * job->slice_pitch;
}

#endif
