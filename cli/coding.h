/* The flags that steer encoding, and the threads that the library is lent. */
#ifndef CLI_CODING_H
#define CLI_CODING_H

#include "command.h"

#include <twizzle/texture.h>

typedef struct coding {
    twz_quality quality;
    bool dither, not_colour;
    uint32_t threads; /* 0 for all cores */
} coding;

extern const option_spec coding_options[]; /* fills a coding */

uint32_t thread_count(const coding *flags);

/* `threads` says how many the library may use, and must outlive the result. */
twz_options library_options(const coding *flags, twz_isa isa, uint32_t *threads);

/* Reports a failure of the library as one of `file`. */
exit_status check_result(twz_status result, const char *file, const twz_error *error);

#endif
