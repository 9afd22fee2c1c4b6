/* Names for the outputs in a folder, which overwrite neither one another nor an input. */
#ifndef CLI_CONVERT_NAMES_H
#define CLI_CONVERT_NAMES_H

#include "common.h"

/* Strings, compared as this system compares names, and always without the case of ASCII letters,
 * as some file systems do. Start with {0}. */
typedef struct name_set {
    char **slots;
    size_t count, room;
} name_set;

bool set_has(const name_set *set, const char *name);
/* Returns the set's own copy, or reports that there is no memory and returns null. */
const char *set_add(name_set *set, const char *name);
/* Adds the identity of the file, if there is one. Reports as set_add does. */
bool set_add_file(name_set *set, const char *path);
void set_free(name_set *set);

/*
 * Takes a free one of STEM.EXTENSION, STEM.MARK.EXTENSION, STEM-2.EXTENSION and so on, and none
 * that leads to a file in either set. `mark` and `extension` may be empty. Returns as set_add.
 */
const char *claim_path(name_set *taken, const name_set *inputs, const char *stem, const char *mark,
                       const char *extension);

/* Makes a name from a file's header fit to be a file's name on any system. */
void make_safe_name(char *safe, size_t size, const char *name);

#endif
