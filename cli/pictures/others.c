/* Pictures through stb_image: TGA, BMP, GIF, PSD and PNM, and what no other library is there for.
 */
#include "codecs.h"

#include <errno.h>
#include <limits.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <string.h>

/* stb_image reads zeros past a file's end and says nothing, so its reads are watched. */
typedef struct source {
    const uint8_t *bytes;
    size_t size, at;
    const char *read_ahead; /* stb_image's own buffer, which it fills whatever it needs */
    bool overrun;
} source;

static int take_bytes(void *context, char *to, int wanted)
{
    source *from = context;
    if (!from->read_ahead)
        from->read_ahead = to;
    const size_t left = from->size - from->at;
    const size_t count = (size_t)wanted < left ? (size_t)wanted : left;
    from->overrun |= count < (size_t)wanted && (!count || to != from->read_ahead);
    memcpy(to, from->bytes + from->at, count);
    memset(to + count, 0, (size_t)wanted - count);
    from->at += count;
    return (int)count;
}

static void skip_bytes(void *context, int count)
{
    source *from = context;
    const size_t left = from->size - from->at;
    from->overrun = from->overrun || (size_t)count > left;
    from->at += (size_t)count < left ? (size_t)count : left;
}

static int is_at_end(void *context)
{
    const source *from = context;
    return from->at == from->size;
}

/* A TGA whose header gives it no bits of alpha is opaque, even if it has 32 bits a pixel; but as
 * many programs forget that field, only alpha that is zero throughout is taken for unused. */
static void mend_tga_alpha(const twz_picture *picture, const uint8_t *header)
{
    const size_t size = (size_t)picture->width * picture->height * 4;
    uint8_t any = header[17] & 15;
    for (size_t at = 3; !any && at < size; at += 4)
        any = picture->rgba[at];
    for (size_t at = 3; !any && at < size; at += 4)
        picture->rgba[at] = 255;
}

/* stb_image heeds the flag for rows from the top, but not the one for pixels from the right. */
static void mend_tga_direction(const twz_picture *picture, const uint8_t *header)
{
    for (size_t y = 0; header[17] & 0x10 && y < picture->height; y++) {
        uint8_t *left = picture->rgba + y * picture->width * 4;
        for (uint8_t *right = left + (size_t)picture->width * 4 - 4; left < right;
             left += 4, right -= 4) {
            uint8_t kept[4];
            memcpy(kept, left, 4);
            memcpy(left, right, 4);
            memcpy(right, kept, 4);
        }
    }
}

bool read_other(twz_picture *picture, picture_type type, const uint8_t *bytes, size_t size,
                twz_error *error)
{
    static const struct {
        const char *name;
        uint32_t most_pixels_a_byte;
    } kinds[] = {
        [PICTURE_PNG] = {"PNG", MOST_PNG_PIXELS_A_BYTE},
        [PICTURE_JPEG] = {"JPEG", MOST_JPEG_PIXELS_A_BYTE},
        [PICTURE_TGA] = {"TGA", 64}, /* a run of 2 bytes is 128 pixels */
        [PICTURE_BMP] = {"BMP", 8},
        [PICTURE_OTHER] = {"picture", 4096}, /* a GIF's longest code */
    };
    const char *name = kinds[type].name;
    int width = 0;
    int height = 0;
    int channels = 0;
    if (size > INT_MAX)
        return PICTURE_FAIL(error, "the %s is past the limit of 2 GiB for its type", name);
    if (type == PICTURE_BMP && size > 34 && bytes[14] > 12 && (bytes[30] == 1 || bytes[30] == 2))
        return PICTURE_FAIL(
            error, "a run-length coded BMP cannot be read; save it uncompressed, or as PNG");
    if (!stbi_info_from_memory(bytes, (int)size, &width, &height, &channels))
        return PICTURE_FAIL(
            error, "bad %s: its header is cut short, or of a kind that cannot be read", name);
    /* A BMP's height is negative where its rows run from the top. */
    const uint32_t rows = height < 0 ? 0U - (uint32_t)height : (uint32_t)height;
    if (!picture_start(picture, (uint32_t)width, rows, size, kinds[type].most_pixels_a_byte, error))
        return false;

    source from = {.bytes = bytes, .size = size};
    const stbi_io_callbacks callbacks = {take_bytes, skip_bytes, is_at_end};
    errno = 0;
    uint8_t *pixels = stbi_load_from_callbacks(&callbacks, &from, &width, &height, &channels, 4);
    if (!pixels && errno == ENOMEM)
        return picture_lacks_memory(picture, error);
    const bool good =
        pixels && !from.overrun && (uint32_t)width == picture->width && (uint32_t)height == rows;
    if (good)
        memcpy(picture->rgba, pixels, (size_t)picture->width * rows * 4);
    stbi_image_free(pixels);
    if (!good)
        return PICTURE_FAIL(error, "bad %s: %s", name,
                            pixels || from.overrun ? "the file is cut short"
                                                   : stbi_failure_reason());
    if (type == PICTURE_TGA) {
        mend_tga_alpha(picture, bytes);
        mend_tga_direction(picture, bytes);
    }
    return true;
}

/* stb_image_write hands over a few bytes at a time. */
typedef struct destination {
    picture_output output;
    bool stopped;
    size_t used;
    uint8_t bytes[1 << 14];
} destination;

static void flush(destination *to)
{
    to->stopped = to->stopped || !to->output.sink(to->output.context, to->bytes, to->used);
    to->used = 0;
}

static void put_bytes(void *context, void *data, int size)
{
    destination *to = context;
    for (int i = 0; i < size; i++) {
        if (to->used == sizeof to->bytes)
            flush(to);
        to->bytes[to->used++] = ((const uint8_t *)data)[i];
    }
}

bool write_other(picture_type type, const twz_picture *picture, picture_output output,
                 twz_error *error)
{
    if ((uint64_t)picture->width * picture->height * 4 > INT_MAX - 1024)
        return PICTURE_FAIL(error,
                            "the picture is past the limit of 2 GiB for its type; write a PNG");
    destination to = {.output = output};
    const int width = (int)picture->width;
    const int height = (int)picture->height;
    const int done = type == PICTURE_JPEG ? stbi_write_jpg_to_func(put_bytes, &to, width, height, 4,
                                                                   picture->rgba, JPEG_QUALITY)
                     : type == PICTURE_TGA
                         ? stbi_write_tga_to_func(put_bytes, &to, width, height, 4, picture->rgba)
                         : stbi_write_bmp_to_func(put_bytes, &to, width, height, 4, picture->rgba);
    flush(&to);
    return (done && !to.stopped) || PICTURE_FAIL(error, WRITE_STOPPED);
}
