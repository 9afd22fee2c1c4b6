/* The ETC1 search for AVX-512, 16 blocks at a time. */
#include "etc1_batch.h"

#if defined(BC7_VECTORS) && defined(TWZI_X86)
#include <immintrin.h>
#define LANES 16
#define LANES_TARGET TARGET("avx512f")
#define LANES_MIN _mm512_min_ps
#define LANES_MAX _mm512_max_ps
#include "etc1_search.h"

LANES_TARGET void twzi_etc1_search_avx512(struct etc1_batch *batch)
{
    search_batch(batch);
}
#endif
