/*
 * Huffman codes of bytes. The tree is a table of pairs of siblings: pair 0 holds the table's size
 * and the root, and a fork gives the distance to its children's pair in 6 bits. The codes follow in
 * 32-bit words, from the top bit down.
 */
#include "compression.h"

#include <string.h>

enum {
    SYMBOLS = 256,
    ROOT_AT = 1,
    OFFSET_MASK = 63,
    REACH = OFFSET_MASK + 1, /* in pairs, from a fork to its children */
    FIRST_IS_LEAF = 0x80
};

uint32_t twzi_unpack_huffman(uint8_t *to, const struct stream *stream)
{
    const struct reader body = stream->body;
    const uint8_t *table = body.bytes;
    const size_t table_size = 2 * ((size_t)read_u8(body, 0) + 1);
    const unsigned mask = (1U << stream->symbol_bits) - 1;
    uint32_t done = 0;
    size_t node = ROOT_AT;
    for (size_t at = table_size; at + 4 <= body.size; at += 4) {
        const uint32_t word = (uint32_t)load_le(body.bytes + at, 4);
        for (unsigned shift = 32; shift--;) {
            const unsigned bit = word >> shift & 1;
            const unsigned fork = table[node];
            node = (node & ~(size_t)1) + 2 * (fork & OFFSET_MASK) + 2 + bit;
            if (node >= table_size || done == stream->unpacked_size)
                return done;
            if (fork << bit & FIRST_IS_LEAF) {
                if (to)
                    to[done] = (uint8_t)(table[node] & mask);
                done++;
                node = ROOT_AT;
            }
        }
    }
    return done;
}

struct node {
    uint64_t code; /* 256 MiB cannot make a tree deeper than 41 */
    uint32_t weight;
    uint16_t children[2];
    uint16_t leaves;
    uint16_t at; /* in the table */
    uint8_t depth;
};

/* A symbol's leaf has its number. The forks follow, each after its children. */
struct tree {
    struct node nodes[2 * SYMBOLS - 1];
    unsigned root;
};

struct list {
    uint16_t nodes[SYMBOLS];
    unsigned count;
};

static uint16_t take(struct list *list, unsigned index)
{
    const uint16_t node = list->nodes[index];
    list->count--;
    memmove(list->nodes + index, list->nodes + index + 1, (list->count - index) * sizeof node);
    return node;
}

static uint16_t take_lightest(struct list *list, const struct node *nodes)
{
    unsigned lightest = 0;
    for (unsigned i = 1; i < list->count; i++)
        if (nodes[list->nodes[i]].weight < nodes[list->nodes[lightest]].weight)
            lightest = i;
    return take(list, lightest);
}

static void grow_tree(struct tree *tree, struct reader input)
{
    struct node *nodes = tree->nodes;
    for (size_t i = 0; i < input.size; i++)
        nodes[input.bytes[i]].weight++;
    struct list loose = {0};
    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
        nodes[symbol].leaves = 1;
        if (nodes[symbol].weight)
            loose.nodes[loose.count++] = (uint16_t)symbol;
    }
    /* The root must be a fork, so a lone symbol gets a sibling. */
    for (uint16_t symbol = 0; loose.count < 2; symbol++)
        if (!nodes[symbol].weight)
            loose.nodes[loose.count++] = symbol;

    for (uint16_t fork = SYMBOLS; loose.count > 1; fork++) {
        for (unsigned bit = 0; bit < 2; bit++) {
            const uint16_t child = take_lightest(&loose, nodes);
            nodes[fork].children[bit] = child;
            nodes[fork].weight += nodes[child].weight;
            nodes[fork].leaves = (uint16_t)(nodes[fork].leaves + nodes[child].leaves);
        }
        loose.nodes[loose.count++] = fork;
    }
    tree->root = loose.nodes[0];
    for (unsigned fork = tree->root; fork >= SYMBOLS; fork--) {
        for (unsigned bit = 0; bit < 2; bit++) {
            struct node *child = &nodes[nodes[fork].children[bit]];
            child->code = nodes[fork].code << 1 | bit;
            child->depth = (uint8_t)(nodes[fork].depth + 1);
        }
    }
}

/*
 * Which of the waiting forks, oldest first, gets `pair` for its children. Taking the one with the
 * fewest leaves keeps the list short, but no fork may be passed over if it could then not be served
 * in its turn and within its reach.
 */
static unsigned next_fork(const struct list *waiting, const struct node *nodes, unsigned pair)
{
    unsigned smallest = 0;
    for (unsigned i = 0; i < waiting->count; i++) {
        const struct node *fork = &nodes[waiting->nodes[i]];
        if (fork->leaves < nodes[waiting->nodes[smallest]].leaves)
            smallest = i;
        if (fork->at / 2U + REACH <= pair + i)
            break;
    }
    return smallest;
}

static bool write_table(uint8_t *table, struct tree *tree)
{
    struct node *nodes = tree->nodes;
    struct list waiting = {{(uint16_t)tree->root}, 1};
    nodes[tree->root].at = ROOT_AT;
    table[0] = (uint8_t)(nodes[tree->root].leaves - 1);
    for (unsigned pair = 1; waiting.count; pair++) {
        const struct node *fork = &nodes[take(&waiting, next_fork(&waiting, nodes, pair))];
        unsigned entry = pair - fork->at / 2U - 1;
        if (entry > OFFSET_MASK)
            return false;
        for (unsigned bit = 0; bit < 2; bit++) {
            const uint16_t child = fork->children[bit];
            nodes[child].at = (uint16_t)(2 * pair + bit);
            if (child < SYMBOLS) {
                table[nodes[child].at] = (uint8_t)child;
                entry |= (unsigned)FIRST_IS_LEAF >> bit;
            } else {
                waiting.nodes[waiting.count++] = child;
            }
        }
        table[fork->at] = (uint8_t)entry;
    }
    return true;
}

static void write_codes(uint8_t *to, const struct tree *tree, struct reader input)
{
    uint64_t pending = 0;
    unsigned count = 0;
    for (size_t i = 0; i < input.size; i++) {
        const struct node *leaf = &tree->nodes[input.bytes[i]];
        for (unsigned left = leaf->depth; left;) {
            const unsigned bits = min_u32(left, 32);
            left -= bits;
            pending = pending << bits | (leaf->code >> left & (((uint64_t)1 << bits) - 1));
            count += bits;
            if (count >= 32) {
                count -= 32;
                store_le(to, pending >> count, 4);
                to += 4;
            }
        }
    }
    if (count)
        store_le(to, pending << (32 - count), 4);
}

twz_status twzi_pack_huffman(struct body *best, struct reader input, twz_error *error)
{
    struct tree *tree = twzi_allocate(1, sizeof *tree, error);
    if (!tree)
        return TWZ_ERROR_MEMORY;
    grow_tree(tree, input);
    uint64_t bits = 0;
    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++)
        bits += (uint64_t)tree->nodes[symbol].weight * tree->nodes[symbol].depth;
    const size_t table_size = 2 * (size_t)tree->nodes[tree->root].leaves;
    twz_status status = TWZ_OK;
    if (claim_body(best, TWZ_COMPRESSION_HUFFMAN, table_size + 4 * (size_t)divide_up(bits, 32))) {
        if (write_table(best->bytes, tree))
            write_codes(best->bytes + table_size, tree, input);
        else
            status = FAIL(error, TWZ_ERROR_UNSUPPORTED,
                          "a fault in twizzle: the Huffman tree does not fit its table");
    }
    twzi_free(tree);
    return status;
}
