/* The best few of many, in order. Of equals, the one that came first stays ahead. */
#ifndef TWZI_DETECT_RANKING_H
#define TWZI_DETECT_RANKING_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Each item starts with a double, its score; higher is better. */
struct ranking {
    void *items;
    size_t item_size, capacity, count;
};

/* The simplest item. */
struct choice {
    double score;
    int64_t value;
};

#define RANKING_IN(array) ((struct ranking){array, sizeof(array)[0], COUNT_OF(array), 0})

static inline double score_at(const void *item)
{
    double score;
    memcpy(&score, item, sizeof score);
    return score;
}

/* `item` does not lie in the ranking. */
static inline void rank(struct ranking *ranking, const void *item)
{
    char *const items = ranking->items;
    const size_t size = ranking->item_size;
    size_t place = ranking->count;
    while (place && score_at(items + (place - 1) * size) < score_at(item))
        place--;
    if (place == ranking->capacity)
        return;
    ranking->count += ranking->count < ranking->capacity;
    memmove(items + (place + 1) * size, items + place * size, (ranking->count - 1 - place) * size);
    memcpy(items + place * size, item, size);
}

#endif
