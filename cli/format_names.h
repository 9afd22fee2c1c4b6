/* The library's tables of pixel formats and containers, as the commands use them. */
#ifndef CLI_FORMAT_NAMES_H
#define CLI_FORMAT_NAMES_H

#include "common.h"

#include <twizzle/texture.h>

/* All zero for a value that is not in the table. */
twz_format_info format_info(twz_format format);
twz_container_info container_info(twz_container container);

/* Reads `name` in the dialect of `layout`, or reports the nearest name. */
bool find_format(twz_format *format, const char *name, twz_layout layout);

/* Gives `surface` the format's element. */
void set_element(twz_surface *surface, twz_format format);

/* Each gives its NONE for any other name, or for null. */
twz_container container_named(const char *name);
twz_yuv_format yuv_format_named(const char *name);

#endif
