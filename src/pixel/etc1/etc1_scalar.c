/* The ETC1 search in plain C, a block at a time. */
#include "etc1_search.h"

void twzi_etc1_search_scalar(struct etc1_batch *batch)
{
    search_batch(batch);
}
