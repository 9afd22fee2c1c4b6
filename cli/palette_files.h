/* The .pvp or .pal that lies beside a Dreamcast container, which has no place for a palette. */
#ifndef CLI_PALETTE_FILES_H
#define CLI_PALETTE_FILES_H

#include "palette.h"

/* The container's own kind, or a .pal where it has none. */
twz_palette_file palette_kind_of(twz_container container);

/* Fills `path`, of PATH_BYTES, with the name that the palette of the file `owner` has. */
void name_palette_file(char *path, twz_palette_file kind, const char *owner);

/* Gives `texture` the entries of the file `named`, or if that is null of one beside `owner`, in any
 * letter case. Reports a palette that is missing. */
exit_status load_palette_beside(palette_file *palette, twz_texture *texture,
                                twz_container container, const char *owner, const char *named);

#endif
