#include "quick_deflate.h"

#include <string.h>

enum {
    WORD = 8, /* zeros are looked for a word at a time */
    LONGEST_RUN = 256,
    END_OF_BLOCK = 256,
    SYMBOLS = 286,
    LONGEST_CODE = 14 /* so that four fit beside a part of a byte */
};

typedef struct code {
    uint16_t bits[SYMBOLS];
    uint8_t lengths[SYMBOLS];
} code;

typedef struct bit_writer {
    uint8_t *next;
    uint64_t bits;
    unsigned count;
} bit_writer;

static inline void add_bits(bit_writer *out, uint64_t bits, unsigned count)
{
    out->bits |= bits << out->count;
    out->count += count;
}

static inline void flush_bytes(bit_writer *out)
{
    uint8_t bytes[8];
    for (unsigned i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(out->bits >> 8 * i);
    memcpy(out->next, bytes, 8);
    out->next += out->count / 8;
    out->bits >>= out->count & ~7U;
    out->count %= 8;
}

static void put_bits(bit_writer *out, uint64_t bits, unsigned count)
{
    add_bits(out, bits, count);
    flush_bytes(out);
}

/* The whole words of zeros from `at`, as bytes, if a zero comes before them. */
static inline unsigned zero_run(const uint8_t *from, size_t at, size_t size)
{
    unsigned run = 0;
    for (uint64_t word = 0; run < LONGEST_RUN && at + run + WORD <= size; run += WORD) {
        memcpy(&word, from + at + run, WORD);
        if (word)
            break;
    }
    return run && at && !from[at - 1] ? run : 0;
}

/* Deflate's length codes come four to each doubling of the length less 3. */
static unsigned extra_bits_of(unsigned run)
{
    unsigned extra = 0;
    while ((run - 3) >> extra >= 8)
        extra++;
    return extra;
}

static unsigned symbol_of(unsigned run)
{
    return 257 + 4 * extra_bits_of(run) + ((run - 3) >> extra_bits_of(run));
}

static void count_symbols(uint32_t counts[SYMBOLS], const uint8_t *from, size_t size)
{
    /* One table for each byte of a word, or a common value would wait on its own count. */
    uint32_t apart[WORD][256] = {{0}};
    size_t at = 0;
    while (at + WORD <= size) {
        const unsigned run = zero_run(from, at, size);
        if (run)
            counts[symbol_of(run)]++;
        for (unsigned i = 0; !run && i < WORD; i++)
            apart[i][from[at + i]]++;
        at += run ? run : WORD;
    }
    for (; at < size; at++)
        counts[from[at]]++;
    for (unsigned i = 0; i < WORD * 256; i++)
        counts[i % 256] += apart[i / 256][i % 256];
    counts[END_OF_BLOCK] = 1;
}

/* Huffman's lengths, with no count taken as less than `least`. Gives the longest. */
static unsigned find_lengths(uint8_t lengths[SYMBOLS], const uint32_t counts[SYMBOLS],
                             uint32_t least)
{
    uint64_t weights[SYMBOLS];
    uint16_t trees[SYMBOLS];
    for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
        weights[symbol] = !counts[symbol]          ? UINT64_MAX
                          : counts[symbol] < least ? least
                                                   : counts[symbol];
        trees[symbol] = (uint16_t)symbol;
        lengths[symbol] = 0;
    }
    for (unsigned longest = 0;;) {
        unsigned first = weights[1] < weights[0];
        unsigned second = !first;
        for (unsigned tree = 2; tree < SYMBOLS; tree++) {
            second = weights[tree] < weights[first]    ? first
                     : weights[tree] < weights[second] ? tree
                                                       : second;
            first = weights[tree] < weights[first] ? tree : first;
        }
        if (weights[second] == UINT64_MAX)
            return longest;
        weights[first] += weights[second];
        weights[second] = UINT64_MAX;
        for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
            if (trees[symbol] != first && trees[symbol] != second)
                continue;
            trees[symbol] = (uint16_t)first;
            longest = ++lengths[symbol] > longest ? lengths[symbol] : longest;
        }
    }
}

static uint16_t reversed(unsigned bits, unsigned count)
{
    unsigned result = 0;
    for (; count--; bits >>= 1)
        result = result << 1 | (bits & 1);
    return (uint16_t)result;
}

static void make_code(code *made, const uint8_t *from, size_t size)
{
    uint32_t counts[SYMBOLS] = {0};
    count_symbols(counts, from, size);
    uint32_t least = (uint32_t)(size >> LONGEST_CODE) + 1;
    while (find_lengths(made->lengths, counts, least) > LONGEST_CODE)
        least *= 2;
    for (unsigned length = 1, next = 0; length <= LONGEST_CODE; length++, next *= 2) {
        for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
            if (made->lengths[symbol] == length)
                made->bits[symbol] = reversed(next++, length);
        }
    }
}

/* Each code length is written plainly, in 4 bits. The one distance, 1, has a code of one bit. */
static void put_header(bit_writer *out, const code *used)
{
    put_bits(out, 2 << 1, 3); /* not the last block; its own codes */
    put_bits(out, SYMBOLS - 257, 5);
    put_bits(out, 0, 5);
    put_bits(out, 19 - 4, 4);
    for (unsigned i = 0; i < 19; i++)
        put_bits(out, i < 3 ? 0 : 4, 3); /* the three codes for repeats come first */
    for (unsigned symbol = 0; symbol <= SYMBOLS; symbol++)
        put_bits(out, reversed(symbol < SYMBOLS ? used->lengths[symbol] : 1, 4), 4);
}

static inline void add_symbol(bit_writer *out, const code *used, unsigned symbol)
{
    add_bits(out, used->bits[symbol], used->lengths[symbol]);
}

size_t quick_deflate(uint8_t *to, const uint8_t *from, size_t size, bool last)
{
    code used;
    make_code(&used, from, size);
    bit_writer start = {.next = to};
    put_header(&start, &used);
    bit_writer out = start; /* its address is never taken, so it stays in registers */
    size_t at = 0;
    while (at + WORD <= size) {
        const unsigned run = zero_run(from, at, size);
        if (run) {
            add_symbol(&out, &used, symbol_of(run));
            add_bits(&out, (run - 3) & ((1U << extra_bits_of(run)) - 1), extra_bits_of(run) + 1);
            flush_bytes(&out);
        }
        for (unsigned i = 0; !run && i < WORD; i += 4) {
            for (unsigned j = 0; j < 4; j++)
                add_symbol(&out, &used, from[at + i + j]);
            flush_bytes(&out);
        }
        at += run ? run : WORD;
    }
    bit_writer end = out;
    for (; at < size; at++)
        put_bits(&end, used.bits[from[at]], used.lengths[from[at]]);
    put_bits(&end, used.bits[END_OF_BLOCK], used.lengths[END_OF_BLOCK]);

    /* An empty stored block brings the stream to a byte. */
    put_bits(&end, last, 3);
    put_bits(&end, 0, (8 - end.count) % 8);
    put_bits(&end, 0xffff0000, 32);
    return (size_t)(end.next - to);
}
