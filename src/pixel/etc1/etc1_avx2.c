/* The ETC1 search for AVX2, 8 blocks at a time. */
#include "etc1_batch.h"

#if defined(BC7_VECTORS) && defined(TWZI_X86)
#include <immintrin.h>
#define LANES 8
#define LANES_TARGET TARGET("avx2")
#define LANES_MIN _mm256_min_ps
#define LANES_MAX _mm256_max_ps
#include "etc1_search.h"

LANES_TARGET void twzi_etc1_search_avx2(struct etc1_batch *batch)
{
    search_batch(batch);
}
#endif
