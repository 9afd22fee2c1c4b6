/* The ETC1 search for SSE2 and NEON, 4 blocks at a time. */
#include "etc1_batch.h"

#ifdef BC7_VECTORS
#define LANES 4
#ifdef TWZI_X86
#include <emmintrin.h>
#define LANES_TARGET TARGET("sse2")
#define LANES_MIN _mm_min_ps
#define LANES_MAX _mm_max_ps
#else
#define LANES_TARGET
#endif
#include "etc1_search.h"

LANES_TARGET void twzi_etc1_search_128(struct etc1_batch *batch)
{
    search_batch(batch);
}
#endif
