/* The reader and writer of each picture type. */
#ifndef CLI_PICTURES_CODECS_H
#define CLI_PICTURES_CODECS_H

#include "pictures.h"

#include <stdio.h>

typedef struct picture_output {
    picture_sink sink;
    void *context;
} picture_output;

/* Fills `error`, if there is one, and gives false. */
#define PICTURE_FAIL(error, ...)                                                                   \
    ((error) ? (void)snprintf((error)->text, sizeof(error)->text, __VA_ARGS__) : (void)0, false)

#define WRITE_STOPPED "the picture could not be written"

/* Deflate shrinks by 1032 at most, and a byte holds at most 8 pixels. */
#define MOST_PNG_PIXELS_A_BYTE (1032 * 8)
/* A progressive JPEG spends at least a bit on each block of 8x8 pixels. */
#define MOST_JPEG_PIXELS_A_BYTE (64 * 8)

#define JPEG_QUALITY 95

/* Refuses a claim of more pixels than a file of `size` bytes can hold. */
bool picture_could_fit(uint32_t width, uint32_t height, size_t size, uint32_t most_pixels_a_byte,
                       twz_error *error);

/* Makes room for a picture that could fit. */
bool picture_start(twz_picture *picture, uint32_t width, uint32_t height, size_t size,
                   uint32_t most_pixels_a_byte, twz_error *error);

/* Says that the memory to read or write it ran out, and gives false. */
bool picture_lacks_memory(const twz_picture *picture, twz_error *error);

/* A reader may leave `picture` allocated when it fails. */
bool read_png(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error);
bool read_jpeg(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error);
bool read_other(twz_picture *picture, picture_type type, const uint8_t *bytes, size_t size,
                twz_error *error);

bool write_png(const twz_picture *picture, const twz_options *options, picture_output output,
               twz_error *error);
bool write_jpeg(const twz_picture *picture, picture_output output, twz_error *error);
bool write_other(picture_type type, const twz_picture *picture, picture_output output,
                 twz_error *error);

#endif
