/* The quantiser's inner part: k-means in integers. */
#ifndef TWZI_CLUSTER_H
#define TWZI_CLUSTER_H

#include "quantise.h"
#include "tally.h"

/* Fills the codebook for the tally's vectors, of which there is at least one. */
twz_status twzi_cluster(struct codebook *book, const struct tally *tally,
                        const struct quantiser *quantiser, const twz_options *options,
                        twz_error *error);

static inline void snap_vectors(const struct quantiser *quantiser, uint8_t *vectors, size_t count)
{
    quantiser->snapper.snap(quantiser->snapper.context, (uint8_t(*)[4])vectors,
                            count * quantiser->pixels);
}

#endif
