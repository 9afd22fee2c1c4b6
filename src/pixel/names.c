/* The names of pixel formats, in each console's dialect. */
#include "format.h"

/* What a console's developers mean by a name, where it means something else or nothing to others.
 */
static const struct dialect {
    twz_layout layout;
    twz_format format;
    const char *names;
} dialects[] = {
    {TWZ_LAYOUT_3DS, TWZ_FORMAT_ABGR8, "rgba8 rgba rgba8888"},
    {TWZ_LAYOUT_3DS, TWZ_FORMAT_BGR8, "rgb8 rgb rgb888"},
    {TWZ_LAYOUT_3DS, TWZ_FORMAT_AL8, "la8 la la88"},
    {TWZ_LAYOUT_3DS, TWZ_FORMAT_3DS_ETC1, "etc1"},
    {TWZ_LAYOUT_3DS, TWZ_FORMAT_RGBA4444, "rgba444"}, /* as tex3ds's help spells it */

    {TWZ_LAYOUT_SWITCH, TWZ_FORMAT_BGR565, "r5g6b5"},
    {TWZ_LAYOUT_SWITCH, TWZ_FORMAT_ABGR1555, "r5g5b5a1"},
    {TWZ_LAYOUT_SWITCH, TWZ_FORMAT_RGBA5551, "a1b5g5r5"},
    {TWZ_LAYOUT_SWITCH, TWZ_FORMAT_ABGR4444, "r4g4b4a4"},
    {TWZ_LAYOUT_SWITCH, TWZ_FORMAT_RGBA4444, "a4b4g4r4"},

    {TWZ_LAYOUT_DREAMCAST, TWZ_FORMAT_DC_YUV422, "yuv422 yuv"},

    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_ARGB8, "rgba8 rgba rgba8888 rgba32"},
    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_GC_RGB565, "rgb565"},
    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_AL44, "ia4"},
    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_AL8, "ia8"},
    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_PAL4, "c4 ci4"},
    {TWZ_LAYOUT_GAMECUBE, TWZ_FORMAT_PAL8, "c8 ci8"},

    {TWZ_LAYOUT_PSP, TWZ_FORMAT_PSP_DXT1, "dxt1"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_PSP_DXT3, "dxt3"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_PSP_DXT5, "dxt5"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_BGR565, "5650"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_ABGR1555, "5551"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_ABGR4444, "4444"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_RGBA8, "8888"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_PAL4, "t4"},
    {TWZ_LAYOUT_PSP, TWZ_FORMAT_PAL8, "t8"},

    {TWZ_LAYOUT_PS2, TWZ_FORMAT_RGBA8, "psmct32"},
    {TWZ_LAYOUT_PS2, TWZ_FORMAT_ABGR1555, "psmct16"},
    {TWZ_LAYOUT_PS2, TWZ_FORMAT_PAL4, "psmt4"},
    {TWZ_LAYOUT_PS2, TWZ_FORMAT_PAL8, "psmt8"},
};

/* For each format whose own name a dialect takes, an alias that none does. */
static const char *const plain_names[] = {
    [TWZ_FORMAT_RGBA8] = "r8g8b8a8", [TWZ_FORMAT_RGB8] = "r8g8b8",    [TWZ_FORMAT_LA8] = "l8a8",
    [TWZ_FORMAT_RGB565] = "b5g6r5",  [TWZ_FORMAT_ETC1] = "etc1-rgb8",
};

enum {
    MOST_CHARACTERS = 128
};

/* Drops '-' and '_', which people put in as they like. False where the rest does not fit. */
static bool squeeze(char to[MOST_CHARACTERS], const char *from)
{
    size_t length = 0;
    for (; *from && length < MOST_CHARACTERS - 1; from++) {
        if (*from != '-' && *from != '_')
            to[length++] = *from;
    }
    to[length] = 0;
    return !*from;
}

static bool is_among(const char *squeezed, const char *names)
{
    char words[MOST_CHARACTERS];
    return squeeze(words, names) && twzi_is_one_of(squeezed, words);
}

static twz_format find(const char *name, twz_layout layout)
{
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        if (dialects[i].layout == layout && is_among(name, dialects[i].names))
            return dialects[i].format;
    }
    const struct pixel_format *format;
    for (int id = 1; (format = twzi_format((twz_format)id)) != NULL; id++) {
        if (is_among(name, format->name) || is_among(name, format->aliases))
            return (twz_format)id;
    }
    return TWZ_FORMAT_NONE;
}

twz_status twz_format_from_name(twz_format *format, const char *name, twz_layout layout)
{
    char squeezed[MOST_CHARACTERS];
    if (!format || !name || !squeeze(squeezed, name))
        return TWZ_ERROR_ARGUMENT;
    const twz_format found = find(squeezed, layout);
    if (found == TWZ_FORMAT_NONE)
        return TWZ_ERROR_ARGUMENT;
    *format = found;
    return TWZ_OK;
}

const char *twz_format_name(twz_format format, twz_layout layout)
{
    const struct pixel_format *row = twzi_format(format);
    if (!row)
        return NULL;
    twz_format meant = format;
    twz_format_from_name(&meant, row->name, layout);
    return meant != format && (size_t)format < COUNT_OF(plain_names) ? plain_names[format]
                                                                     : row->name;
}
