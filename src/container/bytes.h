/*
 * The one way in which containers touch their bytes. Numbers are little-endian. Offsets have 64
 * bits on every CPU, and any value is safe, so a field may be used as an offset as it was read.
 */
#ifndef TWZI_BYTES_H
#define TWZI_BYTES_H

#include "../base/base.h"

/* A file, or a part of one. */
struct reader {
    const uint8_t *bytes;
    size_t size;
};

/* Gives the `size` bytes at `offset` a reader of their own. Where they are not all there it is
 * empty, and the error says so of `what`, such as "the DDS header". */
twz_status twzi_read_part(struct reader *part, struct reader whole, uint64_t offset, uint64_t size,
                          const char *what, twz_error *error);

/* All from `offset` on; empty past the end. */
struct reader twzi_read_rest(struct reader reader, uint64_t offset);

/* A number of 1 to 8 bytes; 0 unless it is all there. */
uint64_t twzi_read(struct reader reader, uint64_t offset, unsigned bytes);

/* Whether the characters of `tag` stand at `offset`. */
bool twzi_has_tag(struct reader reader, uint64_t offset, const char *tag);

static inline uint32_t read_u8(struct reader reader, uint64_t offset)
{
    return (uint32_t)twzi_read(reader, offset, 1);
}

static inline uint32_t read_u16(struct reader reader, uint64_t offset)
{
    return (uint32_t)twzi_read(reader, offset, 2);
}

static inline uint32_t read_u32(struct reader reader, uint64_t offset)
{
    return (uint32_t)twzi_read(reader, offset, 4);
}

static inline uint64_t read_u64(struct reader reader, uint64_t offset)
{
    return twzi_read(reader, offset, 8);
}

/* A file in the making. A write that does not fit is left out and sets `overrun`. */
struct writer {
    twz_bytes file;
    bool overrun;
};

/* Takes the memory, all zero. A container that knows only a bound may lower `file.size` later. */
twz_status twzi_start_file(struct writer *writer, uint64_t size, twz_error *error);

/* Hands the file over if `status` is TWZ_OK and every write fitted; otherwise frees it. */
twz_status twzi_finish_file(twz_bytes *result, struct writer *writer, twz_status status,
                            twz_error *error);

void twzi_write_bytes(struct writer *writer, uint64_t offset, const void *bytes, size_t size);
void twzi_write(struct writer *writer, uint64_t offset, uint64_t value, unsigned bytes);

/* Without the zero at its end. */
void twzi_write_text(struct writer *writer, uint64_t offset, const char *text);

static inline void write_u8(struct writer *writer, uint64_t offset, uint64_t value)
{
    twzi_write(writer, offset, value, 1);
}

static inline void write_u16(struct writer *writer, uint64_t offset, uint64_t value)
{
    twzi_write(writer, offset, value, 2);
}

static inline void write_u32(struct writer *writer, uint64_t offset, uint64_t value)
{
    twzi_write(writer, offset, value, 4);
}

static inline void write_u64(struct writer *writer, uint64_t offset, uint64_t value)
{
    twzi_write(writer, offset, value, 8);
}

#endif
