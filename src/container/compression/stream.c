/* A compressed stream: its header, its padding, and the choice of a compressor. */
#include "compression.h"

#include <string.h>

enum {
    SHORT_HEADER = 4,
    LONG_HEADER = 8,
    IS_LONG = 0x80,
    SHORT_SIZE_LIMIT = 1 << 24,
    /* All the memory of a New 3DS. It also keeps the LZ parser's counts of bits within 32. */
    PACK_LIMIT = 256 << 20,
    /* A stream that claims to grow by more than this is walked once before it gets memory. */
    TRUSTED_RATIO = 8
};

static uint32_t unpack_stored(uint8_t *to, const struct stream *stream)
{
    const uint32_t size = stream->body.size < stream->unpacked_size ? (uint32_t)stream->body.size
                                                                    : stream->unpacked_size;
    if (to && size)
        memcpy(to, stream->body.bytes, size);
    return size;
}

static const struct {
    const char *name;
    uint8_t first_type, last_type; /* the last is the one that is written */
    uint32_t (*unpack)(uint8_t *to, const struct stream *stream);
} kinds[] = {
    [TWZ_COMPRESSION_NONE] = {"uncompressed", 0x00, 0x00, unpack_stored},
    [TWZ_COMPRESSION_LZ10] = {"LZ10", 0x10, 0x10, twzi_unpack_lz},
    [TWZ_COMPRESSION_LZ11] = {"LZ11", 0x11, 0x11, twzi_unpack_lz},
    [TWZ_COMPRESSION_HUFFMAN] = {"Huffman", 0x21, 0x28, twzi_unpack_huffman},
    [TWZ_COMPRESSION_RLE] = {"RLE", 0x30, 0x30, twzi_unpack_rle},
};

twz_status twzi_open_stream(struct stream *stream, struct reader bytes, twz_error *error)
{
    const unsigned header_size = read_u8(bytes, 0) & IS_LONG ? LONG_HEADER : SHORT_HEADER;
    struct reader header;
    const twz_status status =
        twzi_read_part(&header, bytes, 0, header_size, "the compression header", error);
    if (status != TWZ_OK)
        return status;
    const uint32_t type = read_u8(header, 0) % IS_LONG;
    const uint64_t size = twzi_read(header, 1, header_size - 1);
    if (size > UINT32_MAX)
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "damaged: the long compression header does not end in three zeros");
    for (size_t i = TWZ_COMPRESSION_NONE; i < COUNT_OF(kinds); i++) {
        if (type >= kinds[i].first_type && type <= kinds[i].last_type) {
            *stream = (struct stream){(twz_compression)i, type & 15, (uint32_t)size,
                                      twzi_read_rest(bytes, header_size)};
            return TWZ_OK;
        }
    }
    return FAIL(error, TWZ_ERROR_UNKNOWN_FILE,
                "0x%02X is no known compression; 0x00, 0x10, 0x11, 0x21 to 0x28 and 0x30 are",
                (unsigned)type);
}

static twz_status unpack(uint8_t *to, const struct stream *stream, twz_error *error)
{
    const uint32_t size = kinds[stream->compression].unpack(to, stream);
    if (size == stream->unpacked_size)
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                "cut short or damaged: the %s data gives %lu of its %lu bytes",
                kinds[stream->compression].name, (unsigned long)size,
                (unsigned long)stream->unpacked_size);
}

twz_status twz_decompress(twz_bytes *bytes, const void *stream, size_t size, twz_error *error)
{
    if (bytes)
        *bytes = (twz_bytes){0};
    if (!bytes || (!stream && size))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the %s is null", bytes ? "stream" : "result");
    struct stream opened;
    twz_status status = twzi_open_stream(&opened, (struct reader){stream, size}, error);
    if (status == TWZ_OK && opened.unpacked_size / TRUSTED_RATIO > size)
        status = unpack(NULL, &opened, error);
    if (status != TWZ_OK)
        return status;
    struct writer writer = {0};
    status = twzi_start_file(&writer, opened.unpacked_size, error);
    if (status == TWZ_OK)
        status = unpack(writer.file.data, &opened, error);
    return twzi_finish_file(bytes, &writer, status, error);
}

/* Among streams of one size, the first that is tried stays. */
static twz_status pack(struct body *best, twz_compression wanted, struct reader input,
                       twz_error *error)
{
    const bool any = wanted == TWZ_COMPRESSION_AUTO;
    twz_status status = TWZ_OK;
    if ((any || wanted == TWZ_COMPRESSION_NONE) &&
        claim_body(best, TWZ_COMPRESSION_NONE, input.size) && input.size)
        memcpy(best->bytes, input.bytes, input.size);
    if (any || wanted == TWZ_COMPRESSION_LZ10 || wanted == TWZ_COMPRESSION_LZ11)
        status = twzi_pack_lz(best, wanted, input, error);
    if (status == TWZ_OK && (any || wanted == TWZ_COMPRESSION_HUFFMAN))
        status = twzi_pack_huffman(best, input, error);
    if (status == TWZ_OK && (any || wanted == TWZ_COMPRESSION_RLE))
        twzi_pack_rle(best, input);
    return status;
}

twz_status twz_compress(twz_bytes *stream, twz_compression compression, const void *bytes,
                        size_t size, const twz_options *options, twz_error *error)
{
    if (stream)
        *stream = (twz_bytes){0};
    if (!stream || (!bytes && size))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the %s is null", stream ? "buffer" : "stream");
    if (twzi_check_options(options, error) != TWZ_OK)
        return TWZ_ERROR_ARGUMENT;
    if ((size_t)compression >= COUNT_OF(kinds))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "%d is not the number of a compression",
                    (int)compression);
    if (size > PACK_LIMIT)
        return FAIL(error, TWZ_ERROR_LIMIT, "%llu bytes are past the limit of %d MiB for a stream",
                    (unsigned long long)size, PACK_LIMIT >> 20);

    /* At worst LZ adds a bit to each byte, and Huffman a table of 512 bytes. */
    const size_t room = size + size / 8 + 1024;
    const unsigned header_size = size < SHORT_SIZE_LIMIT ? SHORT_HEADER : LONG_HEADER;
    struct writer writer = {0};
    twz_status status = twzi_start_file(&writer, header_size + room, error);
    if (status != TWZ_OK)
        return status;
    struct body best = {.bytes = writer.file.data + header_size, .size = room};
    status = pack(&best, compression, (struct reader){bytes, size}, error);
    if (status == TWZ_OK) {
        const size_t padded = (size_t)round_up(best.size, STREAM_ALIGNMENT);
        memset(best.bytes + best.size, 0, padded - best.size);
        write_u8(&writer, 0,
                 kinds[best.compression].last_type | (header_size == LONG_HEADER ? IS_LONG : 0));
        twzi_write(&writer, 1, size, header_size - 1);
        writer.file.size = header_size + padded;
    }
    return twzi_finish_file(stream, &writer, status, error);
}
