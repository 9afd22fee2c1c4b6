/* A palette in a file of its own: bare entries, a .pvp or a .pal. */
#ifndef CLI_PALETTE_H
#define CLI_PALETTE_H

#include "files.h"
#include "texture_flags.h"

#define MAX_PALETTE_BYTES (256 * 16)

typedef struct palette_file {
    char path[PATH_BYTES];
    uint64_t offset;
    bool needs_header; /* bare entries are refused */
    size_t size;       /* of `entries`; 0 until they are loaded or taken */
    uint8_t entries[MAX_PALETTE_BYTES];
} palette_file;

/* Says where the palette of `dump` is. `flags` is null where they describe another file. */
void locate_palette(palette_file *palette, const texture_flags *flags, const char *dump);

/* Whether there is such a file, if need be in another letter case: then `path` is changed. */
bool find_in_any_case(char *path);

/* Loads as many entries as `texture` can use, and points it to them. A header gives their format.
 */
exit_status load_palette(palette_file *palette, twz_texture *texture);

/* Fails if the data has an index that a short palette lacks. */
exit_status check_indices(const palette_file *palette, const twz_texture *texture);

/* Takes the texture's entries, filled up to 16 or 256. Returns whether they are new. */
bool take_palette(palette_file *palette, const twz_texture *texture);

#endif
