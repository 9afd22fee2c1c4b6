/* Pictures, snappers and options for the tests of src/image. */
#ifndef TESTS_IMAGE_PICTURES_H
#define TESTS_IMAGE_PICTURES_H

#include "image/palette.h"
#include "testing.h"

#include <string.h>

static inline size_t pixels_in(const twz_picture *picture)
{
    return (size_t)picture->width * picture->height;
}

/* Free its pixels with twzi_free. */
static inline twz_picture flat_picture(uint32_t width, uint32_t height, const uint8_t colour[4])
{
    const twz_picture picture = {
        .width = width, .height = height, .rgba = twzi_allocate(width * height, 4, NULL)};
    assert_non_null(picture.rgba);
    for (size_t i = 0; i < pixels_in(&picture); i++)
        memcpy(picture.rgba + 4 * i, colour, 4);
    return picture;
}

/* Noise, with a third of its pixels clear and a third opaque; or all opaque. */
static inline twz_picture noisy_picture(struct random *random, uint32_t width, uint32_t height,
                                        bool opaque)
{
    const twz_picture picture = flat_picture(width, height, (const uint8_t[4]){0});
    random_fill(random, picture.rgba, 4 * pixels_in(&picture));
    for (size_t i = 0; i < pixels_in(&picture); i++) {
        const uint32_t kind = opaque ? 1 : random_between(random, 0, 2);
        if (kind < 2)
            picture.rgba[4 * i + 3] = kind ? 255 : 0;
    }
    return picture;
}

/* `context` is the number of bits of each channel: 1 or 4 to 8, or 0 for one that reads as 255. */
static inline void snap_to_bits(const void *context, uint8_t (*colours)[4], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t c = 0; c < 4; c++) {
            const int bits = ((const uint8_t *)context)[c];
            const int level = (colours[i][c] * ((1 << bits) - 1) + 127) / 255;
            colours[i][c] = (uint8_t)(bits == 0   ? 255
                                      : bits == 1 ? level * 255
                                                  : level << (8 - bits) | level >> (2 * bits - 8));
        }
    }
}

#define SNAPPER(r, g, b, a) ((struct snapper){snap_to_bits, (const uint8_t[4]){r, g, b, a}})

static inline void run_backwards(void *pool, size_t count,
                                 void (*task)(void *context, size_t index), void *context)
{
    (void)pool;
    while (count--)
        task(context, count);
}

#endif
