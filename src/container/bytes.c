#include "bytes.h"

#include <string.h>

static bool is_inside(size_t total, uint64_t offset, uint64_t size)
{
    return offset <= total && size <= total - offset;
}

twz_status twzi_read_part(struct reader *part, struct reader whole, uint64_t offset, uint64_t size,
                          const char *what, twz_error *error)
{
    *part = (struct reader){0};
    if (!is_inside(whole.size, offset, size))
        return FAIL(error, TWZ_ERROR_DAMAGED_FILE,
                    "cut short or damaged: %s needs %llu bytes at offset %llu, the file has %llu",
                    what, (unsigned long long)size, (unsigned long long)offset,
                    (unsigned long long)whole.size);
    if (size)
        *part = (struct reader){whole.bytes + offset, (size_t)size};
    return TWZ_OK;
}

struct reader twzi_read_rest(struct reader reader, uint64_t offset)
{
    if (offset >= reader.size)
        return (struct reader){0};
    return (struct reader){reader.bytes + offset, reader.size - (size_t)offset};
}

uint64_t twzi_read(struct reader reader, uint64_t offset, unsigned bytes)
{
    return is_inside(reader.size, offset, bytes) ? load_le(reader.bytes + offset, bytes) : 0;
}

bool twzi_has_tag(struct reader reader, uint64_t offset, const char *tag)
{
    const size_t length = strlen(tag);
    return is_inside(reader.size, offset, length) && !memcmp(reader.bytes + offset, tag, length);
}

twz_status twzi_start_file(struct writer *writer, uint64_t size, twz_error *error)
{
    /* Every container keeps its sizes in 32 bits. */
    if (size > UINT32_MAX)
        return FAIL(error, TWZ_ERROR_LIMIT, "a file of %llu bytes is past the limit of 4 GiB",
                    (unsigned long long)size);
    writer->file.data = twzi_allocate(size, 1, error);
    if (!writer->file.data)
        return TWZ_ERROR_MEMORY;
    writer->file.size = (size_t)size;
    return TWZ_OK;
}

twz_status twzi_finish_file(twz_bytes *result, struct writer *writer, twz_status status,
                            twz_error *error)
{
    if (status == TWZ_OK && writer->overrun)
        status = FAIL(error, TWZ_ERROR_SHORT_DESTINATION,
                      "a fault in twizzle: the file outgrew the %llu bytes that were planned",
                      (unsigned long long)writer->file.size);
    if (status == TWZ_OK)
        *result = writer->file;
    else
        twz_bytes_free(&writer->file);
    return status;
}

void twzi_write_bytes(struct writer *writer, uint64_t offset, const void *bytes, size_t size)
{
    if (!is_inside(writer->file.size, offset, size))
        writer->overrun = true;
    else if (size)
        memcpy(writer->file.data + offset, bytes, size);
}

void twzi_write(struct writer *writer, uint64_t offset, uint64_t value, unsigned bytes)
{
    uint8_t number[8];
    store_le(number, value, sizeof number);
    twzi_write_bytes(writer, offset, number, min_u32(bytes, sizeof number));
}

void twzi_write_text(struct writer *writer, uint64_t offset, const char *text)
{
    twzi_write_bytes(writer, offset, text, strlen(text));
}
