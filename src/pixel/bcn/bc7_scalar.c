/* The BC7 search in plain C, a block at a time. */
#include "bc7_search.h"

void twzi_bc7_search_scalar(struct bc7_batch *batch)
{
    search_batch(batch);
}
