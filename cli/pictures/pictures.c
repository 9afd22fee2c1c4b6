#include "codecs.h"

#include <ctype.h>
#include <string.h>

static bool starts_with(const uint8_t *bytes, size_t size, const char *magic)
{
    return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

static uint32_t word_at(const uint8_t *bytes, size_t offset)
{
    return bytes[offset] | (uint32_t)bytes[offset + 1] << 8;
}

static bool is_colour_depth(uint32_t bits)
{
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

/* TGA has no magic number, so every field of its header must make sense. */
static bool is_tga(const uint8_t *bytes, size_t size)
{
    if (size < 19 || !word_at(bytes, 12) || !word_at(bytes, 14) || bytes[17] >= 0x40 ||
        bytes[1] > 1)
        return false;
    const unsigned kind = bytes[2] & ~8U; /* 8 is run-length coding */
    const unsigned bits = bytes[16];
    if (bytes[1] && !(word_at(bytes, 5) && is_colour_depth(bytes[7])))
        return false;
    if (kind == 2)
        return is_colour_depth(bits);
    return (kind == 3 || (kind == 1 && bytes[1])) && (bits == 8 || bits == 16);
}

static bool is_bmp(const uint8_t *bytes, size_t size)
{
    if (size < 26 || !starts_with(bytes, size, "BM") || word_at(bytes, 16))
        return false;
    const uint32_t header = word_at(bytes, 14);
    return header == 12 || header == 40 || header == 52 || header == 56 || header == 108 ||
           header == 124;
}

picture_type picture_recognise(const void *file, size_t size)
{
    const uint8_t *bytes = file;
    if (starts_with(bytes, size, "\x89PNG\r\n\x1a\n"))
        return PICTURE_PNG;
    /* After the start, a JPEG has an application marker, a comment or a table. */
    if (size > 4 && starts_with(bytes, size, "\xff\xd8\xff") && bytes[3] >= 0xc0 &&
        bytes[3] != 0xff)
        return PICTURE_JPEG;
    if (is_bmp(bytes, size))
        return PICTURE_BMP;
    const bool pnm =
        size > 8 && (starts_with(bytes, size, "P5") || starts_with(bytes, size, "P6")) &&
        isspace(bytes[2]) && (isdigit(bytes[3]) || isspace(bytes[3]) || bytes[3] == '#');
    if (pnm || starts_with(bytes, size, "GIF87a") || starts_with(bytes, size, "GIF89a") ||
        starts_with(bytes, size, "8BPS"))
        return PICTURE_OTHER;
    return is_tga(bytes, size) ? PICTURE_TGA : PICTURE_NONE;
}

picture_type picture_type_of_extension(const char *extension)
{
    static const struct {
        const char *extension;
        picture_type type;
    } types[] = {{"png", PICTURE_PNG},
                 {"jpg", PICTURE_JPEG},
                 {"jpeg", PICTURE_JPEG},
                 {"tga", PICTURE_TGA},
                 {"bmp", PICTURE_BMP}};
    char lower[8] = "";
    for (size_t i = 0; extension[i] && i + 1 < sizeof lower; i++)
        lower[i] = (char)tolower((unsigned char)extension[i]);
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++) {
        if (strcmp(lower, types[i].extension) == 0)
            return types[i].type;
    }
    return PICTURE_NONE;
}

bool picture_could_fit(uint32_t width, uint32_t height, size_t size, uint32_t most_pixels_a_byte,
                       twz_error *error)
{
    if (width <= TWZ_MAX_SIDE && height <= TWZ_MAX_SIDE &&
        (uint64_t)width * height / most_pixels_a_byte > size)
        return PICTURE_FAIL(error,
                            "the picture claims %ux%u pixels, more than its %zu bytes can hold",
                            width, height, size);
    return true;
}

bool picture_start(twz_picture *picture, uint32_t width, uint32_t height, size_t size,
                   uint32_t most_pixels_a_byte, twz_error *error)
{
    return picture_could_fit(width, height, size, most_pixels_a_byte, error) &&
           twz_picture_new(picture, width, height, error) == TWZ_OK;
}

bool picture_lacks_memory(const twz_picture *picture, twz_error *error)
{
    if (!picture->width)
        return PICTURE_FAIL(error, "out of memory");
    return PICTURE_FAIL(error, "out of memory for a picture of %ux%u", picture->width,
                        picture->height);
}

bool picture_read(twz_picture *picture, const void *bytes, size_t size, twz_error *error)
{
    const picture_type type = picture_recognise(bytes, size);
    if (type == PICTURE_NONE)
        return PICTURE_FAIL(error, "not a PNG, JPEG, TGA, BMP, GIF, PSD or PNM picture");
    twz_picture read = {0};
    const bool good = type == PICTURE_PNG    ? read_png(&read, bytes, size, error)
                      : type == PICTURE_JPEG ? read_jpeg(&read, bytes, size, error)
                                             : read_other(&read, type, bytes, size, error);
    if (good)
        *picture = read;
    else
        twz_picture_free(&read);
    return good;
}

bool picture_write(picture_type type, const twz_picture *picture, const twz_options *options,
                   picture_sink sink, void *context, twz_error *error)
{
    const picture_output output = {sink, context};
    if (type == PICTURE_PNG)
        return write_png(picture, options ? options : &(const twz_options){0}, output, error);
    if (type == PICTURE_JPEG)
        return write_jpeg(picture, output, error);
    if (type == PICTURE_TGA || type == PICTURE_BMP)
        return write_other(type, picture, output, error);
    return PICTURE_FAIL(error, "pictures are written as PNG, JPEG, TGA or BMP");
}
