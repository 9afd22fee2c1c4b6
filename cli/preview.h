/* Pictures of what a texture holds, with its smaller mips down the right side. */
#ifndef CLI_PREVIEW_H
#define CLI_PREVIEW_H

#include "common.h"

#include <twizzle/texture.h>

/* A cube gets six files, whose names start with px_, nx_ and so on. Reports a failure. */
bool save_previews(const char *path, const twz_texture *texture, const twz_options *options);

#endif
