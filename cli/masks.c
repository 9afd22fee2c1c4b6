#include "masks.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LEAST_DIGITS = 16
};

static void spell_mask(char *text, uint64_t mask, unsigned digits)
{
    while (digits-- > 0)
        *text++ = mask >> digits & 1 ? '1' : '0';
    *text = '\0';
}

/* A bit that no mask has selects padding, and is 0 for every element. */
static char letter_of(const twz_masks *masks, uint64_t bit)
{
    if (masks->x & bit)
        return 'x';
    if (masks->y & bit)
        return 'y';
    return masks->z & bit ? 'z' : '0';
}

void spell_masks(mask_texts *texts, const twz_masks *masks)
{
    unsigned used = 0;
    for (uint64_t rest = masks->x | masks->y | masks->z; rest; rest >>= 1)
        used++;
    unsigned digits = used > LEAST_DIGITS ? used : LEAST_DIGITS;
    spell_mask(texts->x, masks->x, digits);
    spell_mask(texts->y, masks->y, digits);
    spell_mask(texts->z, masks->z, digits);
    for (unsigned bit = 0; bit < used; bit++)
        texts->letters[used - 1 - bit] = letter_of(masks, UINT64_C(1) << bit);
    texts->letters[used] = '\0';
}

void print_sides(uint32_t width, uint32_t height, uint32_t depth)
{
    printf("%" PRIu32 "x%" PRIu32, width, height);
    if (depth > 1)
        printf("x%" PRIu32, depth);
}

void print_masks(const mask_texts *texts, const char *why_not, bool is_volume)
{
    if (!texts) {
        printf("No masks   %s\n", why_not);
        return;
    }
    printf("X mask     %s\nY mask     %s\n", texts->x, texts->y);
    if (is_volume)
        printf("Z mask     %s\n", texts->z);
    if (texts->letters[0])
        printf("Letters    %*s\n", LEAST_DIGITS, texts->letters);
}

void write_masks(json_writer *json, const mask_texts *texts, bool is_volume)
{
    json_string(json, "x_mask", texts ? texts->x : NULL);
    json_string(json, "y_mask", texts ? texts->y : NULL);
    if (is_volume)
        json_string(json, "z_mask", texts ? texts->z : NULL);
    json_string(json, "letters", texts ? texts->letters : NULL);
}

void write_tile_sides(json_writer *json, const twz_pattern *pattern)
{
    json_number(json, "width", pattern->tile_width);
    json_number(json, "height", pattern->tile_height);
    json_number(json, "depth", pattern->tile_depth);
}
