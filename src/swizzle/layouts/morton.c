/* Original Xbox and PS3: the whole mip is one tile in Z order. */
#include "layout.h"

static twz_status check(const twz_surface *surface, twz_error *error)
{
    const uint32_t sides[AXES] = {width_in_elements(surface), height_in_elements(surface),
                                  surface->depth};
    static const char *const names[AXES] = {"width", "height", "depth"};
    for (int axis = AXIS_X; axis < AXES; axis++) {
        if (!at_most_one_bit(sides[axis]))
            return FAIL(error, TWZ_ERROR_SIZE,
                        "morton needs sides that are powers of two, and the %s is %u elements",
                        names[axis], (unsigned)sides[axis]);
    }
    return TWZ_OK;
}

static void describe(const twz_surface *surface, struct level *level)
{
    const unsigned bits[AXES] = {log2_up(level->elements[AXIS_X]), log2_up(level->elements[AXIS_Y]),
                                 log2_up(level->elements[AXIS_Z])};
    count_elements(level);
    add_morton_terms(level, bits, false);
    set_tile(level, 1U << bits[AXIS_X], 1U << bits[AXIS_Y], 1U << bits[AXIS_Z]);
    /* Both consoles start each face of a cube map on 128 bytes. They have no other layers. */
    if (surface->layers == 6)
        level->layer_alignment = 128;
}

const struct layout twzi_morton = {
    .name = "morton",
    .aliases = "xbox ps3",
    .summary = "original Xbox and PS3: Z order, in 2D or 3D",
    .features = HAS_DEPTH | HAS_LAYERS | HAS_MIPS,
    .check = check,
    .describe = describe,
};
