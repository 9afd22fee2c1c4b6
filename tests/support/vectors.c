#include "vectors.h"

#include "testing.h"

#include <stdlib.h>
#include <string.h>

/* Reads a number and steps over the character after it, which it gives in `end`. */
static uint32_t take_number(char **at, int base, char *end)
{
    const uint32_t number = (uint32_t)strtoul(*at, at, base);
    *end = *(*at)++;
    return number;
}

static uint32_t option_value(const char *options, const char *flag)
{
    const char *found = strstr(options, flag);
    return found ? (uint32_t)strtoul(found + strlen(flag), NULL, 10) : 0;
}

static void read_options(const char *options, twz_surface *surface)
{
    surface->block_height_gobs = option_value(options, "--block-height");
    surface->block_depth_gobs = option_value(options, "--block-depth");
    surface->tile_mode = option_value(options, "--tile-mode");
    surface->pipe_bank = option_value(options, "--pipe-bank");
    surface->ps2_4bit = strstr(options, "turned")  ? TWZ_PS2_4BIT_TURNED
                        : strstr(options, "as8")   ? TWZ_PS2_4BIT_AS8
                        : strstr(options, "pages") ? TWZ_PS2_4BIT_PAGES
                                                   : TWZ_PS2_4BIT_AUTO;
}

static char *take_word(char **at)
{
    char *word = *at;
    *at += strcspn(word, "\t");
    *(*at)++ = '\0';
    return word;
}

bool read_vector(FILE *file, struct vector *vector)
{
    char line[sizeof vector->line];
    do {
        if (!fgets(line, sizeof line, file))
            return false;
    } while (line[0] == '#' || strncmp(line, "layout", 6) == 0);
    memset(vector, 0, sizeof *vector);
    memcpy(vector->line, line, strcspn(line, "\n"));

    twz_surface *surface = &vector->surface;
    char *at = line;
    char end = 0;
    assert_int_equal(twz_layout_from_name(&surface->layout, take_word(&at)), TWZ_OK);
    surface->width = take_number(&at, 10, &end);
    surface->height = take_number(&at, 10, &end);
    surface->depth = end == 'x' ? take_number(&at, 10, &end) : 0;
    surface->element_width = take_number(&at, 10, &end);
    surface->element_height = take_number(&at, 10, &end);
    surface->bits = take_number(&at, 10, &end);
    surface->mips = take_number(&at, 10, &end);
    surface->layers = take_number(&at, 10, &end);
    read_options(take_word(&at), surface);
    vector->linear_size = take_number(&at, 10, &end);
    vector->swizzled_size = take_number(&at, 10, &end);
    vector->crc32 = take_number(&at, 16, &end);
    return true;
}

void fill_vector_input(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        uint32_t word = (uint32_t)(i / 4 + 1);
        word = (word ^ word >> 16) * 0x85ebca6bU;
        word = (word ^ word >> 13) * 0xc2b2ae35U;
        bytes[i] = (uint8_t)((word ^ word >> 16) >> i % 4 * 8);
    }
}

uint32_t crc32_of(const uint8_t *bytes, size_t size)
{
    uint32_t table[256];
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320U : 0);
    }
    uint32_t crc = 0xffffffffU;
    for (size_t i = 0; i < size; i++)
        crc = crc >> 8 ^ table[(crc ^ bytes[i]) & 255];
    return ~crc;
}
