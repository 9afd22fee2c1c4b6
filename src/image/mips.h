/* Making a mip from a larger picture. */
#ifndef TWZI_MIPS_H
#define TWZI_MIPS_H

#include "../base/base.h"

/*
 * Makes `result` the mean of `count` pictures of one size (slices of a volume, or just one), each
 * shrunk to `width` x `height`. A flat picture stays exactly flat, and a pixel of the result
 * depends only on the source pixels near it. With `colour` it works in linear light and weights by
 * alpha, keeping the plain mean colour where all alpha is 0.
 */
twz_status twzi_shrink(twz_picture *result, uint32_t width, uint32_t height,
                       const twz_picture *pictures, size_t count, bool colour,
                       const twz_options *options, twz_error *error);

#endif
