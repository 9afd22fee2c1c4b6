#include "pictures.h"

#include <limits.h>
#include <string.h>

/* The analyser would follow every call into stb's own code. */
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_THREAD_LOCALS
#define STBI_FAILURE_USERMSG
#define STBI_MAX_DIMENSIONS TWZ_MAX_SIDE
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>

/* stb counts bytes in an int, and doubles its buffers. */
#define MOST_PNG_PIXELS (INT_MAX / 16)

bool is_png(const twz_bytes *file)
{
    return file->size >= 8 && memcmp(file->data, "\x89PNG\r\n\x1a\n", 8) == 0;
}

static uint32_t load_be32(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static uint32_t crc32_of(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (0xedb88320 & (0 - (crc & 1)));
    }
    return ~crc;
}

/* stb checks no sums, and would put a damaged picture's noise into the game's file. */
static bool check_chunks(call *self, const twz_bytes *png)
{
    for (size_t at = 8; png->size - at >= 12;) {
        size_t size = load_be32(png->data + at);
        const uint8_t *tag = png->data + at + 4;
        if (size > png->size - at - 12)
            break;
        bool is_critical = !(tag[0] & 0x20);
        if (is_critical && crc32_of(tag, size + 4) != load_be32(tag + size + 4))
            return FAIL(self, "the PNG is damaged: a checksum is wrong");
        if (memcmp(tag, "IEND", 4) == 0)
            return true;
        at += size + 12;
    }
    return FAIL(self, "the PNG is cut short");
}

bool read_picture(call *self, twz_picture *picture, const twz_bytes *file)
{
    if (is_png(file) && !check_chunks(self, file))
        return false;
    int width;
    int height;
    int size = file->size < INT_MAX ? (int)file->size : INT_MAX;
    uint8_t *rgba = stbi_load_from_memory(file->data, size, &width, &height, NULL, 4);
    if (!rgba)
        return FAIL(self, "it cannot be read as a PNG, TGA, BMP or DDS (%s)",
                    stbi_failure_reason());
    *picture = (twz_picture){.width = (uint32_t)width, .height = (uint32_t)height, .rgba = rgba};
    return true;
}

/* stb gives the whole file at once. */
static void keep_png(void *self, void *bytes, int size)
{
    reply_bytes(self, bytes, (size_t)size);
}

bool reply_png(call *self, const twz_picture *picture)
{
    if ((uint64_t)picture->width * picture->height <= MOST_PNG_PIXELS)
        stbi_write_png_to_func(keep_png, self, (int)picture->width, (int)picture->height, 4,
                               picture->rgba, 0);
    return self->output.data ||
           FAIL(self, "a PNG of %ux%u is too large for the page: use the command line",
                picture->width, picture->height);
}
