#include "coding.h"

#include "os/os.h"
#include "report.h"
#include "values.h"

NAME_READER(read_quality, twz_quality)

const option_spec coding_options[] = {
    {"--quality", "HOW", "fast, normal (default) or best", read_quality, offsetof(coding, quality),
     0},
    {"--dither", NULL, "spread the error of palettes and of few bits a channel", read_flag,
     offsetof(coding, dither), 0},
    {"--not-colour", NULL, "mips average the plain values: for normal maps and masks", read_flag,
     offsetof(coding, not_colour), 0},
    {0},
};

uint32_t thread_count(const coding *flags)
{
    return flags->threads ? flags->threads : os_core_count();
}

static void lend_threads(void *pool, size_t count, void (*task)(void *context, size_t index),
                         void *context)
{
    os_parallel_for(*(const uint32_t *)pool, count, task, context);
}

twz_options library_options(const coding *flags, twz_isa isa, uint32_t *threads)
{
    return (twz_options){.quality = flags->quality,
                         .dither = flags->dither ? 1.0F : 0.0F,
                         .not_colour = flags->not_colour,
                         .isa = isa,
                         .parallel_for = *threads > 1 ? lend_threads : NULL,
                         .pool = threads};
}

exit_status check_result(twz_status result, const char *file, const twz_error *error)
{
    if (result)
        report(file, "%s", error->text);
    return result ? STATUS_FAILED : STATUS_OK;
}
