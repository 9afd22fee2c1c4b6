/* Reading PNG without libpng. stb_image checks no sums, and would pass damage off as pixels. */
#include "../codecs.h"

#include <string.h>
#include <zlib.h>

enum {
    SIGNATURE_BYTES = 8,
    FRAME_BYTES = 12, /* a chunk's length, tag and sum */
    OPTIONAL_CHUNK = 0x20,
    MOST_PIXELS = 1 << 28
};

static uint32_t big_word(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Gives the bytes up to the end of the last chunk, or 0. */
static size_t check_chunks(const uint8_t *bytes, size_t size, twz_error *error)
{
    for (size_t at = SIGNATURE_BYTES; size - at >= FRAME_BYTES;) {
        const uint32_t length = big_word(bytes + at);
        const uint8_t *tag = bytes + at + 4;
        if (length > INT32_MAX || length > size - at - FRAME_BYTES)
            break;
        at += FRAME_BYTES + length;
        if (memcmp(tag, "IEND", 4) == 0)
            return at;
        if (!(*tag & OPTIONAL_CHUNK) && crc32(0, tag, 4 + length) != big_word(tag + 4 + length))
            return PICTURE_FAIL(error, "bad PNG: %.4s: CRC error", (const char *)tag);
    }
    return PICTURE_FAIL(error, "bad PNG: the file is cut short");
}

/* stb_image refuses what is too large without saying so. */
static bool check_size(const uint8_t *bytes, size_t size, twz_error *error)
{
    const uint8_t *header = bytes + SIGNATURE_BYTES;
    if (big_word(header) < 8 || memcmp(header + 4, "IHDR", 4) != 0)
        return true;
    const uint32_t width = big_word(header + 8);
    const uint32_t height = big_word(header + 12);
    if (!picture_could_fit(width, height, size, MOST_PNG_PIXELS_A_BYTE, error))
        return false;
    return (uint64_t)width * height <= MOST_PIXELS ||
           PICTURE_FAIL(error,
                        "%ux%u is past the limit of 2^28 pixels for a PNG, in a build "
                        "without libpng",
                        width, height);
}

bool read_png(twz_picture *picture, const uint8_t *bytes, size_t size, twz_error *error)
{
    size = check_chunks(bytes, size, error);
    return size && check_size(bytes, size, error) &&
           read_other(picture, PICTURE_PNG, bytes, size, error);
}
