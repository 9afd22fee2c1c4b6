#include "testing.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SLACK_BYTE = 0xa5
};

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

struct guarded guarded_new(size_t size, bool at_end, size_t gap)
{
    const size_t page = page_size();
    const size_t usable = (size + gap) / page * page + page;
    struct guarded buffer = {.size = size, .mapping_size = usable + 2 * page};
    buffer.mapping = mmap(NULL, buffer.mapping_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(buffer.mapping != MAP_FAILED);
    assert_int_equal(mprotect(buffer.mapping + page, usable, PROT_READ | PROT_WRITE), 0);
    memset(buffer.mapping + page, SLACK_BYTE, usable);
    buffer.bytes = buffer.mapping + page + (at_end ? usable - size - gap : gap);
    return buffer;
}

static void assert_untouched(const uint8_t *from, const uint8_t *to)
{
    for (; from < to; from++) {
        if (*from != SLACK_BYTE)
            fail_msg("a byte outside the buffer was written");
    }
}

void guarded_free(struct guarded *buffer)
{
    const size_t page = page_size();
    assert_untouched(buffer->mapping + page, buffer->bytes);
    assert_untouched(buffer->bytes + buffer->size, buffer->mapping + buffer->mapping_size - page);
    munmap(buffer->mapping, buffer->mapping_size);
}
