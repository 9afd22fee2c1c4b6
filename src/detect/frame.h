/* A picture's exact place in a plane: where it starts, and its size with and without padding. */
#ifndef TWZI_DETECT_FRAME_H
#define TWZI_DETECT_FRAME_H

#include "evidence.h"
#include "search.h"

struct frame {
    double score;
    struct placement placement; /* with the picture's origin */
    uint32_t rows;              /* of elements, with padding */
    uint32_t size[2];           /* in elements, without */
    struct evidence evidence;
};

/* The pixels in so many elements, where the last one may reach past a power of two. */
static inline uint32_t pixels_in(uint32_t elements, uint32_t element_side)
{
    const uint32_t power = 1U << highest_bit(elements * element_side);
    return power > (elements - 1) * element_side ? power : elements * element_side;
}

/* The surface of a frame that is so many elements in size. */
static inline twz_surface surface_of(const struct frame *frame, uint32_t width, uint32_t rows)
{
    twz_surface surface = frame->placement.kind;
    surface.width = pixels_in(width, surface.element_width);
    surface.height = pixels_in(rows, surface.element_height);
    return surface;
}

/* Adds the likeliest frames of a placement to `frames`. `grids` is room for two. */
void twzi_find_frames(struct ranking *frames, const struct plane *plane,
                      const struct placement *placement, struct grid *grids);

#endif
