/* The BC7 search for AVX2, 8 blocks at a time. */
#include "bc7_batch.h"

#if defined(HAS_LANES) && defined(TWZI_X86)
#define LANES 8
#include "bc7_search.h"

LANES_TARGET void twzi_bc7_search_avx2(struct bc7_batch *batch)
{
    search_batch(batch);
}
#endif
