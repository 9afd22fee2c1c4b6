/* A raw YUV frame as an input. */
#ifndef CLI_FRAME_H
#define CLI_FRAME_H

#include "source.h"

extern const option_spec yuv_options[]; /* fills a texture_flags */

bool describes_frame(const texture_flags *flags);

/* Refuses flags that a frame cannot have, and a frame's flags without one. */
bool check_frame_flags(const texture_flags *flags);

/* Makes the picture of an input whose contents are loaded. */
exit_status read_frame(source *input, const texture_flags *flags);

#endif
