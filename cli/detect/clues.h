/* What the user knows of a dump already: any of the surface flags, and a few looser ones. */
#ifndef CLI_DETECT_CLUES_H
#define CLI_DETECT_CLUES_H

#include "palette.h"

typedef struct clue_flags {
    uint32_t width, height;
    bool no_byte_swap;
    bool raw; /* a header is not to be believed */
} clue_flags;

extern const option_spec clue_options[]; /* fills a clue_flags */

/* The first of the given flags that only a search can use, or null. */
const char *flag_for_searches(const texture_flags *flags, const clue_flags *loose);

/* Whether any flag says something of the surface or of its bytes. */
bool gives_clues(const texture_flags *flags, const clue_flags *loose);

/* Refuses clues that are wrong whatever the file holds. The layout must be chosen, if any. */
bool check_clues(const texture_flags *flags, const clue_flags *loose);

/* What `name` means on that layout or, failing that, on any other; or TWZ_FORMAT_NONE. */
twz_format meaning_of(const char *name, twz_layout layout);

/* From checked flags, which must outlive the result. It has no format and no palette yet. */
twz_clues make_clues(const texture_flags *flags, const clue_flags *loose);

#endif
