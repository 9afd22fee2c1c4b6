/*
 * Writes 8-bit RGBA. Deflating is most of the time of an export, and libpng does it on one thread,
 * so here strips of rows are filtered and deflated apart and their streams are joined.
 */
#include "codecs.h"
#include "quick_deflate.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    STRIP_BYTES = 1 << 19, /* fixed, so that the file is the same on any number of threads */
    SMALL_BYTES = 1 << 15, /* a strip under this costs little time, however it is deflated */
    STRIPS_AT_ONCE = 16,
    FILTER_PAETH = 4
};

typedef struct strip {
    uint8_t *packed;
    size_t size; /* 0 if memory ran out */
    size_t raw_size;
    uLong adler, crc;
} strip;

typedef struct writer {
    const twz_picture *picture;
    twz_quality quality;
    size_t strip_rows, first_strip;
    strip strips[STRIPS_AT_ONCE];
} writer;

static void filter_row(uint8_t *restrict to, const uint8_t *restrict row,
                       const uint8_t *restrict above, size_t size)
{
    *to++ = FILTER_PAETH;
    for (size_t i = 0; i < 4; i++)
        to[i] = (uint8_t)(row[i] - above[i]);
    /* In 16 bits and without branches, so that it vectorises. */
    for (size_t i = 4; i < size; i++) {
        const int16_t left = row[i - 4];
        const int16_t up = above[i];
        const int16_t corner = above[i - 4];
        const int16_t down = (int16_t)(up - corner);
        const int16_t across = (int16_t)(left - corner);
        const int16_t both = (int16_t)(down + across);
        const int16_t from_left = (int16_t)(down < 0 ? -down : down);
        const int16_t from_up = (int16_t)(across < 0 ? -across : across);
        const int16_t from_corner = (int16_t)(both < 0 ? -both : both);
        const int16_t least = from_up <= from_corner ? from_up : from_corner;
        const int16_t other = from_up <= from_corner ? up : corner;
        to[i] = (uint8_t)(row[i] - (from_left <= least ? left : other));
    }
}

/* As quick_deflate, but with a search for repeats. Gives 0 if memory runs out. */
static size_t thorough_deflate(uint8_t *to, uint8_t *from, size_t size, bool last)
{
    z_stream stream = {.avail_in = (uInt)size, .avail_out = (uInt)QUICK_DEFLATE_BOUND(size)};
    stream.next_in = from;
    stream.next_out = to;
    if (deflateInit2(&stream, 6, Z_DEFLATED, -15, 8, Z_FILTERED) != Z_OK)
        return 0;
    deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    deflateEnd(&stream);
    return stream.total_out;
}

static void deflate_strip(strip *out, uint8_t *raw, twz_quality quality, bool last)
{
    out->packed = malloc(QUICK_DEFLATE_BOUND(out->raw_size));
    if (!out->packed)
        return;
    out->size = quality == TWZ_QUALITY_BEST || out->raw_size < SMALL_BYTES
                    ? thorough_deflate(out->packed, raw, out->raw_size, last)
                    : quick_deflate(out->packed, raw, out->raw_size, last);
    out->adler = adler32(1, raw, (uInt)out->raw_size);
    out->crc = crc32(crc32(0, (const Bytef *)"IDAT", 4), out->packed, (uInt)out->size);
}

static void pack_strip(void *context, size_t index)
{
    writer *self = context;
    const twz_picture *picture = self->picture;
    const size_t row_bytes = (size_t)picture->width * 4;
    const size_t top = (self->first_strip + index) * self->strip_rows;
    const size_t rows =
        picture->height - top < self->strip_rows ? picture->height - top : self->strip_rows;
    strip *out = &self->strips[index];
    *out = (strip){.raw_size = rows * (row_bytes + 1)};
    uint8_t *raw = calloc(out->raw_size + row_bytes, 1); /* with the zero row above the first */
    if (!raw)
        return;
    for (size_t i = 0; i < rows; i++) {
        const uint8_t *row = picture->rgba + (top + i) * row_bytes;
        filter_row(raw + i * (row_bytes + 1), row, top + i ? row - row_bytes : raw + out->raw_size,
                   row_bytes);
    }
    deflate_strip(out, raw, self->quality, top + rows == picture->height);
    free(raw);
}

static void store_be32(uint8_t *to, uLong value)
{
    for (int i = 0; i < 4; i++)
        to[i] = (uint8_t)(value >> (24 - 8 * i));
}

static bool put_chunk_with_crc(picture_output output, const char *tag, const uint8_t *data,
                               size_t size, uLong crc)
{
    uint8_t head[8];
    uint8_t tail[4];
    store_be32(head, (uLong)size);
    memcpy(head + 4, tag, 4);
    store_be32(tail, crc);
    return output.sink(output.context, head, 8) &&
           (!size || output.sink(output.context, data, size)) &&
           output.sink(output.context, tail, 4);
}

static bool put_chunk(picture_output output, const char *tag, const uint8_t *data, size_t size)
{
    return put_chunk_with_crc(output, tag, data, size,
                              crc32(crc32(0, (const Bytef *)tag, 4), data, (uInt)size));
}

static bool put_start(picture_output output, const twz_picture *picture)
{
    uint8_t header[13] = {[8] = 8, [9] = 6}; /* 8 bits, RGBA */
    store_be32(header, picture->width);
    store_be32(header + 4, picture->height);
    return output.sink(output.context, "\x89PNG\r\n\x1a\n", 8) &&
           put_chunk(output, "IHDR", header, sizeof header) &&
           put_chunk(output, "IDAT", (const uint8_t[]){0x78, 0x01}, 2);
}

bool write_png(const twz_picture *picture, const twz_options *options, picture_output output,
               twz_error *error)
{
    writer self = {.picture = picture,
                   .quality = options->quality,
                   .strip_rows = STRIP_BYTES / 4 / picture->width + 1};
    const size_t strip_count = (picture->height + self.strip_rows - 1) / self.strip_rows;
    uLong adler = 1;
    bool had_memory = true;
    bool good = put_start(output, picture);
    for (; good && self.first_strip < strip_count; self.first_strip += STRIPS_AT_ONCE) {
        const size_t left = strip_count - self.first_strip;
        const size_t count = left < STRIPS_AT_ONCE ? left : STRIPS_AT_ONCE;
        if (options->parallel_for)
            options->parallel_for(options->pool, count, pack_strip, &self);
        for (size_t i = 0; i < count; i++) {
            if (!options->parallel_for)
                pack_strip(&self, i);
            const strip *done = &self.strips[i];
            had_memory = had_memory && done->size;
            good = good && had_memory &&
                   put_chunk_with_crc(output, "IDAT", done->packed, done->size, done->crc);
            adler = adler32_combine(adler, done->adler, (z_off_t)done->raw_size);
            free(done->packed);
        }
    }
    uint8_t check[4];
    store_be32(check, adler);
    if (good && put_chunk(output, "IDAT", check, 4) && put_chunk(output, "IEND", check, 0))
        return true;
    return had_memory ? PICTURE_FAIL(error, WRITE_STOPPED) : picture_lacks_memory(picture, error);
}
