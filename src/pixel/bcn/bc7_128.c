/* The BC7 search for SSE2 and NEON, 4 blocks at a time. */
#include "bc7_batch.h"

#ifdef HAS_LANES
#define LANES 4
#include "bc7_search.h"

LANES_TARGET void twzi_bc7_search_128(struct bc7_batch *batch)
{
    search_batch(batch);
}
#endif
