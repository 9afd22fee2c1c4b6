/* The bodies of Nintendo's compressed streams. stream.c has their header, and chooses among them.
 */
#ifndef TWZI_COMPRESSION_H
#define TWZI_COMPRESSION_H

#include "../bytes.h"

struct stream {
    twz_compression compression;
    unsigned symbol_bits; /* Huffman only */
    uint32_t unpacked_size;
    struct reader body; /* and whatever follows it */
};

/* Reads the header alone. */
twz_status twzi_open_stream(struct stream *stream, struct reader bytes, twz_error *error);

/* Each gives the number of bytes unpacked, which is short of `unpacked_size` where the body ends
 * early or is damaged. With a null `to` they only count. */
uint32_t twzi_unpack_lz(uint8_t *to, const struct stream *stream);
uint32_t twzi_unpack_huffman(uint8_t *to, const struct stream *stream);
uint32_t twzi_unpack_rle(uint8_t *to, const struct stream *stream);

/* The smallest body so far. A packer writes only where it can do better. */
struct body {
    uint8_t *bytes;
    size_t size; /* without padding; at first, the room that there is */
    twz_compression compression;
};

enum {
    STREAM_ALIGNMENT = 4
};

/* Whether a body of `size` bytes makes a shorter stream. If so, the caller must write it. */
static inline bool claim_body(struct body *best, twz_compression compression, size_t size)
{
    if (round_up(size, STREAM_ALIGNMENT) >= round_up(best->size, STREAM_ALIGNMENT))
        return false;
    best->size = size;
    best->compression = compression;
    return true;
}

/* TWZ_COMPRESSION_AUTO tries LZ10 and then LZ11. */
twz_status twzi_pack_lz(struct body *best, twz_compression compression, struct reader input,
                        twz_error *error);
twz_status twzi_pack_huffman(struct body *best, struct reader input, twz_error *error);
void twzi_pack_rle(struct body *best, struct reader input);

#endif
