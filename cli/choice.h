/* The flags that choose a texture of a file, and a part of it. */
#ifndef CLI_CHOICE_H
#define CLI_CHOICE_H

#include "source.h"

typedef struct optional_index {
    bool is_given;
    uint32_t value; /* 0 if it is not */
} optional_index;

typedef struct choice {
    const char *name;
    optional_index index, mip, layer;
} choice;

/* Fits option_spec.read, and fills an optional_index. */
bool read_optional(void *field, const char *flag, const char *text);

extern const option_spec choice_options[]; /* fills a choice */

bool chooses_texture(const choice *chosen);

/* By default it is the first. */
exit_status choose_texture(size_t *index, const source *input, const choice *chosen);

/* The layers of a texture, or the slices of that mip of a volume: what --layer counts. */
uint32_t count_layers(const twz_surface *surface, uint32_t mip);

/* Gives that texture, and the chosen part of it. A chosen sub-image becomes its crop. */
exit_status choose_part(twz_texture *texture, twz_part *part, const source *input, size_t index,
                        const choice *chosen);

#endif
