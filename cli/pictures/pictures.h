/* Ordinary picture files: PNG, JPEG, TGA and the like. */
#ifndef CLI_PICTURES_H
#define CLI_PICTURES_H

#include <stdbool.h>
#include <twizzle/texture.h>

typedef enum picture_type {
    PICTURE_NONE,
    PICTURE_PNG,
    PICTURE_JPEG,
    PICTURE_TGA, /* has no magic number, so a raw dump may look like one */
    PICTURE_BMP,
    PICTURE_OTHER /* GIF, PSD and PNM, which are only read */
} picture_type;

picture_type picture_recognise(const void *file, size_t size);

/* Without its dot, in any letter case. Only types that can be written. */
picture_type picture_type_of_extension(const char *extension);

/* Gamma and colour profiles are ignored, and 16-bit samples keep their high byte. Free the picture
 * with twz_picture_free. */
bool picture_read(twz_picture *picture, const void *bytes, size_t size, twz_error *error);

/* Takes the next piece of a file; false stops the writing. */
typedef bool (*picture_sink)(void *context, const void *data, size_t size);

/* Of the options it heeds the quality and the threads. */
bool picture_write(picture_type type, const twz_picture *picture, const twz_options *options,
                   picture_sink sink, void *context, twz_error *error);

#endif
