/* The description of a dump, to and from the names and values of a request. */
#ifndef WEB_SETTINGS_H
#define WEB_SETTINGS_H

#include "call.h"

/* A number in twz_texture that a flag of the same name sets. */
typedef struct setting {
    const char *name;
    size_t offset;
    const char *(*word)(uint32_t value); /* null past the last; itself null for a plain number */
    bool of_layout;                      /* only some layouts take it */
} setting;

/* Ended by one without a name. */
extern const setting settings[];

void set_value(twz_texture *texture, const setting *which, uint32_t value);
void reply_value(call *self, const char *key, const setting *which, uint32_t value);

/* All zero for TWZ_FORMAT_NONE, and past the last format. */
twz_format_info format_info(twz_format format);

/* Fills in all but the data and the palette's entries. The texture may point to `pattern`. */
bool read_settings(call *self, twz_texture *texture, twz_pattern *pattern);

/* The reverse, into the object that is open. */
void reply_settings(call *self, const twz_texture *texture);

#endif
