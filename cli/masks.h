/* Masks and tiles as `twizzle pattern` shows them. */
#ifndef CLI_MASKS_H
#define CLI_MASKS_H

#include "json.h"

#include <twizzle/twizzle.h>

#define MOST_MASK_DIGITS 64

typedef struct mask_texts {
    char x[MOST_MASK_DIGITS + 1], y[MOST_MASK_DIGITS + 1], z[MOST_MASK_DIGITS + 1];
    char letters[MOST_MASK_DIGITS + 1];
} mask_texts;

void spell_masks(mask_texts *texts, const twz_masks *masks);

/* `texts` is null where there are no masks. */
void print_masks(const mask_texts *texts, const char *why_not, bool is_volume);
void write_masks(json_writer *json, const mask_texts *texts, bool is_volume);

/* WxH, or WxHxD. */
void print_sides(uint32_t width, uint32_t height, uint32_t depth);

/* The width, height and depth of the pattern's tile. */
void write_tile_sides(json_writer *json, const twz_pattern *pattern);

#endif
