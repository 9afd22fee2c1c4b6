/* The ETC1 search for AVX-512, 16 blocks at a time. */
#include "etc1_batch.h"

#if defined(HAS_LANES) && defined(TWZI_X86)
#define LANES 16
#include "etc1_search.h"

LANES_TARGET void twzi_etc1_search_avx512(struct etc1_batch *batch)
{
    search_batch(batch);
}
#endif
