#include "codecs.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct source {
    const uint8_t *next;
    size_t left;
    bool lacks_memory;
} source;

/* libpng tells of a lack of memory in several ways, of which most sound like damage. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    source *from = png_get_mem_ptr(png);
    void *memory = malloc(size);
    from->lacks_memory |= !memory;
    return memory;
}

static void release(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void take_bytes(png_structp png, png_bytep to, size_t size)
{
    source *from = png_get_io_ptr(png);
    if (size > from->left)
        png_error(png, "the file is cut short");
    memcpy(to, from->next, size);
    from->next += size;
    from->left -= size;
}

static void on_error(png_structp png, png_const_charp text)
{
    twz_error *error = png_get_error_ptr(png);
    (void)PICTURE_FAIL(error, "bad PNG: %s", text);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text)
{
    (void)png;
    (void)text;
}

static bool read_pixels(png_structp png, png_infop info, twz_picture *picture, size_t size,
                        twz_error *error)
{
    /* Every chunk that holds no pixels is skipped, so that no bad profile can stop a picture. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    if (!picture_start(picture, png_get_image_width(png, info), png_get_image_height(png, info),
                       size, MOST_PNG_PIXELS_A_BYTE, error))
        return false;
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < picture->height; y++)
            png_read_row(png, picture->rgba + y * picture->width * 4, NULL);
    }
    return true;
}

static bool guarded_read(png_structp png, png_infop info, twz_picture *picture, size_t size,
                         twz_error *error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_pixels(png, info, picture, size, error);
}

bool read_png(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error)
{
    source from = {.next = bytes, .left = size};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, on_error, on_warning,
                                               &from, allocate, release);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info)
        png_set_read_fn(png, &from, take_bytes);
    const bool good = info && guarded_read(png, info, picture, size, error);
    from.lacks_memory |= !info;
    png_destroy_read_struct(&png, &info, NULL);
    return from.lacks_memory ? picture_lacks_memory(picture, error) : good;
}
