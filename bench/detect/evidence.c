/*
 * Prints what the detector notes about each guess of a dump, and whether it is right, for fit.py.
 * "Right" is as score.py has it.
 *
 *     twizzle-bench-evidence DUMP LAYOUT FORMAT WIDTH HEIGHT OFFSET BYTE_SWAP
 *                            BLOCK_HEIGHT TILE_MODE PIPE_BANK PS2_4BIT
 */
#include "detect/detection.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    TOLERANCE = 4,
    ARGUMENTS = 12
};

static bool is_level(const twz_picture *picture, size_t channel)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        if (picture->rgba[4 * i + channel] != picture->rgba[channel])
            return false;
    }
    return true;
}

static bool are_near(const twz_picture *a, size_t a_channel, const twz_picture *b, size_t b_channel,
                     int tolerance)
{
    for (size_t i = 0; i < (size_t)a->width * a->height; i++) {
        if (abs(a->rgba[4 * i + a_channel] - b->rgba[4 * i + b_channel]) > tolerance)
            return false;
    }
    return true;
}

/* Whether each channel that shows anything in `b` is one of `a`. */
static bool covers(const twz_picture *a, const twz_picture *b)
{
    for (size_t wanted = 0; wanted < 4; wanted++) {
        bool found = is_level(b, wanted);
        for (size_t channel = 0; channel < 4 && !found; channel++)
            found = are_near(a, channel, b, wanted, 0);
        if (!found)
            return false;
    }
    return true;
}

static bool has_nameless_channels(twz_format id)
{
    const struct pixel_format *format = twzi_format(id);
    return !(format->channels & HAS_BLUE) && id != TWZ_FORMAT_LA44 && id != TWZ_FORMAT_AL44 &&
           id != TWZ_FORMAT_BC5;
}

static bool is_right(const twz_picture *truth, bool nameless, const twz_texture *texture)
{
    twz_picture found = {0};
    if (texture->surface.width != truth->width || texture->surface.height != truth->height ||
        twz_decode(&found, texture, NULL, NULL, NULL) != TWZ_OK)
        return false;
    bool right = nameless && covers(&found, truth) && covers(truth, &found);
    for (size_t red = 0; red <= 2 && !nameless && !right; red += 2) {
        const size_t channels[4] = {red, 1, 2 - red, 3};
        right = true;
        for (size_t i = 0; i < 4 && right; i++)
            right = are_near(truth, i, &found, channels[i], TOLERANCE);
    }
    twz_picture_free(&found);
    return right;
}

static void print_guess(const struct guess *guess, bool right)
{
    printf("%d", right);
    for (size_t i = 0; i < FACT_COUNT; i++)
        printf(" %.6g", (double)guess->evidence.facts[i]);
    putchar('\n');
}

static uint32_t number(const char *text)
{
    return (uint32_t)strtoul(text, NULL, 0);
}

static twz_status decode_truth(twz_picture *truth, bool *nameless, const struct dump *dump,
                               char **arguments, twz_error *error)
{
    const size_t offset = number(arguments[6]);
    twz_texture texture = {.surface = {.width = number(arguments[4]),
                                       .height = number(arguments[5]),
                                       .block_height_gobs = number(arguments[8]),
                                       .tile_mode = number(arguments[9]),
                                       .pipe_bank = number(arguments[10]),
                                       .ps2_4bit = (twz_ps2_4bit)number(arguments[11])},
                           .byte_swap = number(arguments[7])};
    if (offset > dump->size ||
        twz_layout_from_name(&texture.surface.layout, arguments[2]) != TWZ_OK ||
        twz_format_from_name(&texture.format, arguments[3], texture.surface.layout) != TWZ_OK)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "no such layout, format or offset");
    texture.data = dump->bytes + offset;
    texture.size = dump->size - offset;
    *nameless = has_nameless_channels(texture.format);
    return twz_decode(truth, &texture, NULL, NULL, error);
}

int main(int count, char **arguments)
{
    static struct detection detection;
    static uint8_t bytes[1 << 25];
    static const twz_clues clues;
    static const twz_options options;
    FILE *file = count == ARGUMENTS ? fopen(arguments[1], "rb") : NULL;
    if (!file) {
        fputs("needs a dump and its true description: see evidence.c\n", stderr);
        return 2;
    }
    detection.dump = (struct dump){bytes, fread(bytes, 1, sizeof bytes, file), &clues, &options};
    fclose(file);

    twz_picture truth = {0};
    bool nameless = false;
    twz_error error;
    if (decode_truth(&truth, &nameless, &detection.dump, arguments, &error) != TWZ_OK ||
        twzi_search_dump(&detection, &error) != TWZ_OK) {
        fprintf(stderr, "%s: %s\n", arguments[1], error.text);
        return 1;
    }
    for (size_t i = 0; i < detection.guess_count; i++) {
        const struct guess *guess = &detection.guesses[i];
        print_guess(guess, is_right(&truth, nameless, &guess->texture));
    }
    twz_picture_free(&truth);
    return 0;
}
