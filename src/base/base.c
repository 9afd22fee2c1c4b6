#include "base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

void twzi_describe(twz_error *error, const char *format, ...)
{
    if (!error)
        return;
    va_list values;
    va_start(values, format);
    vsnprintf(error->text, sizeof error->text, format, values);
    va_end(values);
}

/* Faulting a large picture in by small pages takes several times as long as decoding it. */
static void ask_for_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    const size_t skip = (0 - (uintptr_t)memory) % page;
    if (size >= 2 * page)
        madvise((char *)memory + skip, (size - skip) / page * page, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)size;
#endif
}

void *twzi_allocate(uint64_t count, size_t size, twz_error *error)
{
    const uint64_t limit = PTRDIFF_MAX < TWZ_MAX_BYTES ? PTRDIFF_MAX : TWZ_MAX_BYTES;
    if (size && count > limit / size) {
        twzi_describe(error, "%.0f MiB are past the limit of %u GiB for one texture or picture",
                      (double)count * (double)size / (1 << 20), (unsigned)((limit + 1) >> 30));
        return NULL;
    }
    void *memory = calloc(count && size ? (size_t)count * size : 1, 1);
    if (memory)
        ask_for_huge_pages(memory, (size_t)count * size);
    else
        twzi_describe(error, "out of memory: %llu more bytes are needed",
                      (unsigned long long)count * size);
    return memory;
}

void twzi_free(void *memory)
{
    free(memory);
}

void twz_bytes_free(twz_bytes *bytes)
{
    if (!bytes)
        return;
    twzi_free(bytes->data);
    *bytes = (twz_bytes){0};
}

twz_status twzi_check_options(const twz_options *options, twz_error *error)
{
    if (!options)
        return TWZ_OK;
    if ((unsigned)options->quality > TWZ_QUALITY_BEST ||
        !(options->dither >= 0 && options->dither <= 1) || options->not_colour > 1 ||
        !twz_isa_name(options->isa) || USES_RESERVED(options))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "a field of the options has an unknown value");
    return TWZ_OK;
}

struct outcome {
    twz_status status;
    twz_error error;
};

struct tasks {
    twz_status (*task)(void *context, size_t index, twz_error *error);
    void *context;
    struct outcome *outcomes;
};

static void run_task(void *context, size_t index)
{
    const struct tasks *tasks = context;
    struct outcome *outcome = &tasks->outcomes[index];
    outcome->status = tasks->task(tasks->context, index, &outcome->error);
}

twz_status twzi_for_each(const twz_options *options, size_t count,
                         twz_status (*task)(void *context, size_t index, twz_error *error),
                         void *context, twz_error *error)
{
    twz_status status = TWZ_OK;
    if (!options || !options->parallel_for || count < 2) {
        for (size_t i = 0; i < count && status == TWZ_OK; i++)
            status = task(context, i, error);
        return status;
    }
    struct tasks tasks = {task, context, twzi_allocate(count, sizeof(struct outcome), error)};
    if (!tasks.outcomes)
        return TWZ_ERROR_MEMORY;
    options->parallel_for(options->pool, count, run_task, &tasks);
    for (size_t i = 0; i < count && status == TWZ_OK; i++) {
        status = tasks.outcomes[i].status;
        if (status != TWZ_OK && error)
            *error = tasks.outcomes[i].error;
    }
    twzi_free(tasks.outcomes);
    return status;
}

bool twzi_is_one_of(const char *name, const char *words)
{
    const size_t length = strlen(name);
    for (size_t span = 0; *words; words += span + (words[span] == ' ')) {
        span = strcspn(words, " ");
        size_t same = 0;
        /* Not tolower, which follows the locale. */
        while (same < span && span == length &&
               words[same] ==
                   (name[same] >= 'A' && name[same] <= 'Z' ? name[same] + 32 : name[same]))
            same++;
        if (length && same == length)
            return true;
    }
    return false;
}
