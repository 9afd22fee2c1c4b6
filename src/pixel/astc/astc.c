/* ASTC, by astcenc. It knows no pitch, so the pixels pass through a strip one block high. */
#include "../format.h"
#include "shim.h"

#include <string.h>

static twz_status code(const struct coding *coding, bool encoding, twz_error *error)
{
    struct astc_coder coder = {.block_width = coding->format->element_width,
                               .block_height = coding->format->element_height,
                               .encoding = encoding,
                               .srgb = coding->srgb,
                               .quality = coding->quality};
    const size_t width_bytes = (size_t)4 * coding->columns * coder.block_width;
    uint8_t *strip = twzi_allocate(coder.block_height, width_bytes, error);
    if (!strip)
        return TWZ_ERROR_MEMORY;

    twz_status status = twzi_astc_open(&coder);
    for (size_t row = 0; row < coding->rows && status == TWZ_OK; row++) {
        uint8_t *rgba = coding->rgba + row * coder.block_height * coding->rgba_pitch;
        for (size_t y = 0; encoding && y < coder.block_height; y++)
            memcpy(strip + y * width_bytes, rgba + y * coding->rgba_pitch, width_bytes);
        status = twzi_astc_code(&coder, coding->elements + row * coding->element_pitch, strip,
                                coding->columns);
        for (size_t y = 0; !encoding && y < coder.block_height; y++)
            memcpy(rgba + y * coding->rgba_pitch, strip + y * width_bytes, width_bytes);
    }
    if (status != TWZ_OK) {
        twzi_describe(error, "astcenc could not %s %s: %s", encoding ? "encode" : "decode",
                      coding->format->name, coder.failure);
    }
    twzi_astc_close(&coder);
    twzi_free(strip);
    return status;
}

static twz_status decode(const struct coding *coding, twz_error *error)
{
    return code(coding, false, error);
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    return code(coding, true, error);
}

const struct codec twzi_astc_codec = {decode, encode};
