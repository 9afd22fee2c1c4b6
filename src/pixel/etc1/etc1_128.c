/* The ETC1 search for SSE2 and NEON, 4 blocks at a time. */
#include "etc1_batch.h"

#ifdef HAS_LANES
#define LANES 4
#include "etc1_search.h"

LANES_TARGET void twzi_etc1_search_128(struct etc1_batch *batch)
{
    search_batch(batch);
}
#endif
