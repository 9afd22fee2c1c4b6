/* Names are told apart bit by bit, from the lowest bit of their last byte. */
#include "bntx.h"

#define NO_BIT INT32_MAX

static unsigned bit_of(const struct name_node *node, int32_t bit)
{
    const size_t from_end = (size_t)bit / 8;
    if (from_end >= node->length)
        return 0;
    return (unsigned)((uint8_t)node->name[node->length - 1 - from_end] >> bit % 8) & 1;
}

static int32_t first_difference(const struct name_node *a, const struct name_node *b)
{
    const size_t bits = 8 * (a->length > b->length ? a->length : b->length);
    for (int32_t bit = 0; (size_t)bit < bits; bit++)
        if (bit_of(a, bit) != bit_of(b, bit))
            return bit;
    return NO_BIT;
}

/* Follows a name's bits until a link leads back up, or to a bit from `limit` on. Gives that link.
 */
static uint16_t *walk(struct name_node *nodes, const struct name_node *name, int32_t limit)
{
    uint16_t *link = &nodes->children[0];
    for (int32_t last = -1; nodes[*link].bit > last && nodes[*link].bit < limit;) {
        last = nodes[*link].bit;
        link = &nodes[*link].children[bit_of(name, last)];
    }
    return link;
}

size_t twzi_link_name(struct name_node *nodes, size_t index)
{
    struct name_node *node = &nodes[index];
    const uint16_t nearest = *walk(nodes, node, NO_BIT);
    node->bit = first_difference(node, &nodes[nearest]);
    if (node->bit == NO_BIT)
        return nearest;
    uint16_t *link = walk(nodes, node, node->bit);
    const unsigned side = bit_of(node, node->bit);
    node->children[side] = (uint16_t)index;
    node->children[!side] = *link;
    *link = (uint16_t)index;
    return index;
}

int twzi_compare_names(const void *a, const void *b)
{
    const int32_t bit = first_difference(a, b);
    return bit == NO_BIT ? 0 : (int)bit_of(a, bit) - (int)bit_of(b, bit);
}
