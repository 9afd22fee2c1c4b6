/* Tells a dump from the files that need no search, or that no search can read. */
#ifndef CLI_DETECT_KINDS_H
#define CLI_DETECT_KINDS_H

#include "source.h"

/*
 * Opens a loaded file by its header. One that does not open may be there by chance, so unless the
 * file's name promises it too, the answer is TWZ_ERROR_UNKNOWN_FILE, as it is without a header.
 */
twz_status open_unless_dump(source *input, twz_error *error);

/* Says that nothing looks like a texture, and why if the start of the file shows it. */
void report_no_texture(const source *input, bool has_clues);

#endif
