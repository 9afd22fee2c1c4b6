/* Reading files and streams, on any system. */
#include "system.h"

#include <errno.h>
#include <string.h>

/* Reads `size` bytes or up to the end, adding them to `count`. With null `data` they are dropped.
 */
static int read_bytes(os_file file, uint8_t *data, uint64_t size, uint64_t *count)
{
    uint8_t dropped[1 << 16];
    uint64_t most = data ? OS_MAX_TRANSFER : sizeof dropped;
    for (uint64_t done = 0; done < size;) {
        size_t step = (size_t)(size - done < most ? size - done : most);
        size_t got = 0;
        int error = os_read_some(file, data ? data + done : dropped, step, &got);
        if (error || !got)
            return error;
        done += got;
        *count += got;
    }
    return 0;
}

static int read_part(buffer *part, uint64_t *file_size, os_file file, uint64_t offset, size_t size)
{
    uint64_t end = offset + size;
    *file_size = os_bytes_left(file);
    if (*file_size) {
        if (*file_size < end)
            return 0;
        int error = os_skip(file, offset);
        if (error)
            return error;
        *file_size = offset;
    } else {
        int error = read_bytes(file, NULL, offset, file_size);
        if (error || *file_size < offset)
            return error;
    }

    /* A stream takes pages only as its bytes arrive. Without room for them all it is still counted,
     * since being too short is the better explanation. */
    int no_memory = os_allocate(part, size);
    int error = read_bytes(file, part->data, size, file_size);
    if (error || *file_size < end) {
        os_release(part);
        return error;
    }
    return no_memory;
}

int os_read_part(buffer *part, uint64_t *file_size, const char *path, uint64_t offset, size_t size)
{
    *part = (buffer){0};
    *file_size = 0;
    os_file file;
    int error = os_open_input(&file, path);
    if (error)
        return error;
    error = read_part(part, file_size, file, offset, size);
    os_close_input(file);
    return error;
}

static int load_stream(os_contents *contents, os_file file, uint64_t enough)
{
    for (size_t room = 1 << 16;; room *= 2) {
        buffer larger;
        if (room > SIZE_MAX / 2 || os_allocate(&larger, room))
            return ENOMEM;
        if (contents->size)
            memcpy(larger.data, contents->memory.data, contents->size);
        os_release(&contents->memory);
        contents->memory = larger;

        uint64_t size = contents->size;
        int error =
            read_bytes(file, larger.data + size, (room < enough ? room : enough) - size, &size);
        contents->size = (size_t)size;
        if (error || size < room || size == enough)
            return error;
        if (size >= OS_MAX_STREAM)
            return EFBIG;
    }
}

static int load(os_contents *contents, os_file file, uint64_t enough)
{
    uint64_t size = os_bytes_left(file);
    if (size && size <= PTRDIFF_MAX && os_map(&contents->memory, file, (size_t)size)) {
        contents->size = (size_t)size;
        return 0;
    }
    return load_stream(contents, file, enough);
}

int os_load(os_contents *contents, const char *path, uint64_t enough)
{
    *contents = (os_contents){0};
    os_file file;
    int error = os_open_input(&file, path);
    if (error)
        return error;
    error = load(contents, file, enough);
    os_close_input(file);
    if (error)
        os_release(&contents->memory);
    return error;
}

void os_drain(os_contents *contents, os_output *output)
{
    enum {
        STEP = 4 << 20 /* whole pages on every system */
    };
    for (size_t done = 0; done < contents->size; done += STEP) {
        size_t step = contents->size - done < STEP ? contents->size - done : STEP;
        if (!os_write(output, contents->memory.data + done, step))
            break;
        os_forget(contents->memory.data + done, step);
    }
    os_release(&contents->memory);
}
