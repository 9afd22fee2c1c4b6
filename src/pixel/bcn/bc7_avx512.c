/* The BC7 search for AVX-512, 16 blocks at a time. */
#include "bc7_batch.h"

#if defined(BC7_VECTORS) && defined(TWZI_X86)
#include <immintrin.h>
#define LANES 16
#define LANES_TARGET TARGET("avx512f")
#define LANES_MIN _mm512_min_ps
#define LANES_MAX _mm512_max_ps
#include "bc7_search.h"

LANES_TARGET void twzi_bc7_search_avx512(struct bc7_batch *batch)
{
    search_batch(batch);
}
#endif
