/* Runs the detector on a loaded file, and turns what it finds into flags. */
#ifndef CLI_DETECT_SEARCH_H
#define CLI_DETECT_SEARCH_H

#include "clues.h"
#include "format_names.h"
#include "source.h"

#define MAX_FINDINGS 50

typedef struct finding {
    texture_flags flags; /* all that convert needs to read the dump this way */
    twz_format format;
    float confidence;
    uint32_t doubts;       /* of twz_doubt */
    uint64_t same_layouts; /* as in twz_candidate */
} finding;

/* The findings point into `flags`. There may be none, which is no failure and is not reported. */
exit_status search_dump(finding *found, size_t capacity, size_t *count, const source *input,
                        const texture_flags *flags, const clue_flags *loose,
                        const twz_options *options);

/* Never 100, since the bytes prove nothing. */
unsigned percent_of(const finding *found);

#endif
