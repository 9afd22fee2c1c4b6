/* LZ10 and LZ11: a byte of flags, then eight items, each a literal or a match. */
#include "compression.h"
#include "matches.h"

#include <string.h>

/* One way to write a match: the big-endian number `(length + bias) * WINDOW + distance - 1`. */
struct form {
    uint32_t bytes, longest;
    int32_t bias;
};

struct dialect {
    twz_compression compression;
    unsigned count;
    struct form forms[3];
};

static const struct dialect lz10 = {TWZ_COMPRESSION_LZ10, 1, {{2, 18, -3}}};
static const struct dialect lz11 = {
    TWZ_COMPRESSION_LZ11, 3, {{2, 16, -1}, {3, 272, -17}, {4, LONGEST_MATCH, 0x10000 - 273}}};

enum {
    FIRST_FLAG = 0x80,
    LITERAL_BITS = 9
};

/* In bytes. A RomFS starts each file on a multiple of this, so a smaller gain is mostly padding. */
enum {
    LEAST_GAIN = 16
};

/* LZ11 marks its longer forms with a first nibble of 0 or 1. */
static const struct form *form_at(twz_compression compression, unsigned first_byte)
{
    if (compression == TWZ_COMPRESSION_LZ10)
        return lz10.forms;
    return &lz11.forms[first_byte < 0x20 ? 1 + (first_byte >> 4) : 0];
}

uint32_t twzi_unpack_lz(uint8_t *to, const struct stream *stream)
{
    const struct reader body = stream->body;
    uint32_t done = 0;
    unsigned flags = 0;
    unsigned flag = 0;
    for (size_t at = 0; done < stream->unpacked_size && at < body.size;) {
        if (!flag) {
            flags = body.bytes[at++];
            flag = FIRST_FLAG;
            continue;
        }
        if (flags & flag) {
            const struct form *form = form_at(stream->compression, body.bytes[at]);
            if (form->bytes > body.size - at)
                break;
            uint32_t match = 0;
            for (unsigned i = 0; i < form->bytes; i++)
                match = match << 8 | body.bytes[at++];
            const uint32_t distance = match_distance(match);
            if (distance > done)
                break;
            const uint32_t length =
                min_u32(match_length(match) - (uint32_t)form->bias, stream->unpacked_size - done);
            for (uint32_t i = done; to && i < done + length; i++)
                to[i] = to[i - distance];
            done += length;
        } else {
            if (to)
                to[done] = body.bytes[at];
            at++;
            done++;
        }
        flag >>= 1;
    }
    return done;
}

struct parser {
    const uint8_t *bytes;
    uint32_t size;
    const uint32_t *matches;
    uint32_t *bits; /* the fewest that hold all from each position on, flags included */
};

struct item {
    uint32_t length; /* 1 is a literal */
    uint32_t bits;   /* with all that follows */
};

/*
 * A later position never needs more bits than an earlier one, except where it leaves two bytes of a
 * match as literals, and then the position before it does not. So of all the lengths that one form
 * can hold, only the two longest need be tried.
 */
static ALWAYS_INLINE struct item best_item(const struct parser *parser,
                                           const struct dialect *dialect, uint32_t at)
{
    const uint32_t *bits = parser->bits + at;
    const uint32_t found = match_length(parser->matches[at]);
    struct item best = {1, LITERAL_BITS + bits[1]};
    uint32_t shortest = SHORTEST_MATCH;
    for (unsigned i = 0; i < dialect->count && found >= shortest; i++) {
        const struct form *form = &dialect->forms[i];
        const uint32_t longest = min_u32(found, form->longest);
        const uint32_t shorter = max_u32(longest - 1, shortest);
        const uint32_t length = bits[shorter] < bits[longest] ? shorter : longest;
        const uint32_t total = 1 + 8 * form->bytes + bits[length];
        if (total <= best.bits)
            best = (struct item){length, total};
        shortest = form->longest + 1;
    }
    return best;
}

static const struct form *form_for(const struct dialect *dialect, uint32_t length)
{
    const struct form *form = dialect->forms;
    while (length > form->longest)
        form++;
    return form;
}

/* The most that a match at `at` could cover. */
static uint32_t cap_at(const struct parser *parser, const struct dialect *dialect, uint32_t at)
{
    return min_u32(dialect->forms[dialect->count - 1].longest, parser->size - at);
}

static uint32_t greedy_length(const struct parser *parser, const struct dialect *dialect,
                              uint32_t at)
{
    return max_u32(min_u32(match_length(parser->matches[at]), cap_at(parser, dialect, at)), 1);
}

/* tex3ds takes the longest match, unless a literal and the next match reach as far as two would. */
static uint32_t tex3ds_length(const struct parser *parser, const struct dialect *dialect,
                              uint32_t at)
{
    const uint32_t length = greedy_length(parser, dialect, at);
    if (length == 1 || at + length == parser->size)
        return length;
    const uint32_t two_matches = length + greedy_length(parser, dialect, at + length);
    return two_matches <= 1 + greedy_length(parser, dialect, at + 1) ? 1 : length;
}

/* It takes the farthest of the longest matches, or the nearest if they reach the cap. */
static uint32_t tex3ds_distance(const struct parser *parser, const struct dialect *dialect,
                                uint32_t at, uint32_t length)
{
    const uint8_t *here = parser->bytes + at;
    const bool nearest = length == cap_at(parser, dialect, at);
    uint32_t distance = nearest ? 1 : min_u32(at, WINDOW);
    while (memcmp(here - distance + length - 2, here + length - 2, 2) != 0 ||
           memcmp(here - distance, here, length) != 0)
        distance = nearest ? distance + 1 : distance - 1;
    return distance;
}

/* The size of the body that tex3ds makes, or 0 as soon as it is sure to be past `limit`. */
static size_t tex3ds_size(const struct parser *parser, const struct dialect *dialect,
                          uint64_t limit)
{
    uint64_t bits = 0;
    for (uint32_t at = 0; at < parser->size;) {
        const uint32_t length = tex3ds_length(parser, dialect, at);
        bits += length == 1 ? LITERAL_BITS : 1 + 8 * form_for(dialect, length)->bytes;
        at += length;
        if (bits + parser->bits[at] > 8 * limit)
            return 0;
    }
    return (size_t)divide_up(bits, 8);
}

static void write_items(uint8_t *to, const struct parser *parser, const struct dialect *dialect,
                        bool as_tex3ds)
{
    uint8_t *flags = to;
    uint8_t flag = 0;
    for (uint32_t at = 0; at < parser->size; flag >>= 1) {
        if (!flag) {
            flags = to++;
            *flags = 0;
            flag = FIRST_FLAG;
        }
        const uint32_t length =
            as_tex3ds ? tex3ds_length(parser, dialect, at) : best_item(parser, dialect, at).length;
        if (length == 1) {
            *to++ = parser->bytes[at];
        } else {
            const uint32_t distance = as_tex3ds ? tex3ds_distance(parser, dialect, at, length)
                                                : match_distance(parser->matches[at]);
            const struct form *form = form_for(dialect, length);
            const uint32_t match = (length + (uint32_t)form->bias) * WINDOW + distance - 1;
            for (unsigned i = form->bytes; i--;)
                *to++ = (uint8_t)(match >> 8 * i);
            *flags |= flag;
        }
        at += length;
    }
}

/* Where next to nothing can be gained over tex3ds, its very bytes are written, so that files
 * compare equal. */
static ALWAYS_INLINE void pack(struct body *best, const struct parser *parser,
                               const struct dialect *dialect)
{
    for (uint32_t at = parser->size; at--;)
        parser->bits[at] = best_item(parser, dialect, at).bits;
    const size_t least = (size_t)divide_up(parser->bits[0], 8);
    const size_t as_tex3ds = tex3ds_size(
        parser, dialect, round_up(least, STREAM_ALIGNMENT) + LEAST_GAIN - STREAM_ALIGNMENT);
    if (claim_body(best, dialect->compression, as_tex3ds ? as_tex3ds : least))
        write_items(best->bytes, parser, dialect, as_tex3ds != 0);
}

twz_status twzi_pack_lz(struct body *best, twz_compression compression, struct reader input,
                        twz_error *error)
{
    uint32_t *matches = twzi_find_matches(input, error);
    uint32_t *bits = matches ? twzi_allocate(input.size + 1, sizeof *bits, error) : NULL;
    const twz_status status = bits ? TWZ_OK : TWZ_ERROR_MEMORY;
    const struct parser parser = {input.bytes, (uint32_t)input.size, matches, bits};
    if (bits && compression != TWZ_COMPRESSION_LZ11)
        pack(best, &parser, &lz10);
    if (bits && compression != TWZ_COMPRESSION_LZ10)
        pack(best, &parser, &lz11);
    twzi_free(bits);
    twzi_free(matches);
    return status;
}
