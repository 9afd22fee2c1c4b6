/* Runs of one byte, and literals between them. A control byte starts each. */
#include "compression.h"

#include <string.h>

enum {
    IS_RUN = 0x80,
    SHORTEST_RUN = 3,
    LONGEST_RUN = 130,
    MOST_LITERALS = 128
};

uint32_t twzi_unpack_rle(uint8_t *to, const struct stream *stream)
{
    const struct reader body = stream->body;
    uint32_t done = 0;
    for (size_t at = 0; done < stream->unpacked_size && at < body.size;) {
        const uint32_t control = body.bytes[at++];
        const bool is_run = control >= IS_RUN;
        const uint32_t length = min_u32(is_run ? control - IS_RUN + SHORTEST_RUN : control + 1,
                                        stream->unpacked_size - done);
        const uint32_t used = is_run ? 1 : length;
        if (used > body.size - at)
            break;
        if (to && is_run)
            memset(to + done, body.bytes[at], length);
        else if (to)
            memcpy(to + done, body.bytes + at, length);
        at += used;
        done += length;
    }
    return done;
}

static bool starts_run(struct reader input, size_t at)
{
    return input.size - at >= SHORTEST_RUN &&
           ((input.bytes[at] ^ input.bytes[at + 1]) | (input.bytes[at] ^ input.bytes[at + 2])) == 0;
}

/* Gives the size; with a null `to` it does no more. */
static size_t pack(uint8_t *to, struct reader input)
{
    size_t size = 0;
    for (size_t at = 0; at < input.size;) {
        const size_t left = input.size - at;
        const bool is_run = starts_run(input, at);
        size_t length = 1;
        if (is_run)
            while (length < left && length < LONGEST_RUN &&
                   input.bytes[at + length] == input.bytes[at])
                length++;
        else
            while (length < left && length < MOST_LITERALS && !starts_run(input, at + length))
                length++;
        const size_t stored = is_run ? 1 : length;
        if (to) {
            to[size] = (uint8_t)(is_run ? IS_RUN + length - SHORTEST_RUN : length - 1);
            memcpy(to + size + 1, input.bytes + at, stored);
        }
        size += 1 + stored;
        at += length;
    }
    return size;
}

void twzi_pack_rle(struct body *best, struct reader input)
{
    if (claim_body(best, TWZ_COMPRESSION_RLE, pack(NULL, input)))
        pack(best->bytes, input);
}
