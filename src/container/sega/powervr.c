#include "sega.h"

enum {
    LEAST_SIDE = 8,
    MOST_SIDE = 1024,
    STRIDE_STEP = 32
};

const twz_format twzi_powervr_formats[POWERVR_FORMATS] = {
    TWZ_FORMAT_ARGB1555, TWZ_FORMAT_RGB565, TWZ_FORMAT_ARGB4444, TWZ_FORMAT_DC_YUV422,
    TWZ_FORMAT_DC_BUMP,  TWZ_FORMAT_PAL4,   TWZ_FORMAT_PAL8,
};

uint32_t twzi_powervr_number(twz_format format)
{
    uint32_t number = 0;
    while (number < POWERVR_FORMATS && twzi_powervr_formats[number] != format)
        number++;
    return number;
}

bool twzi_powervr_holds(twz_format format)
{
    return twzi_powervr_number(format) < POWERVR_FORMATS;
}

bool twzi_powervr_takes_linear(const twz_texture *texture)
{
    return texture->surface.mips <= 1 &&
           twzi_powervr_number(texture->format) < POWERVR_DIRECT_FORMATS;
}

uint32_t twzi_powervr_side_code(uint32_t side)
{
    uint32_t code = 0;
    while ((uint64_t)LEAST_SIDE << code < side)
        code++;
    return code;
}

static bool is_plain_side(uint32_t side)
{
    return side >= LEAST_SIDE && side <= MOST_SIDE && !(side & (side - 1));
}

twz_status twzi_check_powervr_sides(const twz_texture *texture, twz_error *error)
{
    const unsigned width = texture->surface.width;
    const unsigned height = texture->surface.height;
    if (texture->surface.layout != TWZ_LAYOUT_LINEAR) {
        if (is_plain_side(width) && is_plain_side(height))
            return TWZ_OK;
        return FAIL(error, TWZ_ERROR_SIZE,
                    "the Dreamcast takes sides that are powers of two from 8 to 1024, not %ux%u",
                    width, height);
    }
    if ((is_plain_side(width) || width % STRIDE_STEP == 0) && max_u32(width, height) <= MOST_SIDE)
        return TWZ_OK;
    return FAIL(error, TWZ_ERROR_SIZE,
                "a linear texture of the Dreamcast has a width of 8, 16 or a multiple of 32, and "
                "sides of up to 1024, not %ux%u",
                width, height);
}

twz_surface twzi_powervr_surface(uint32_t width, uint32_t height, bool linear, bool has_mips)
{
    twz_surface surface = {.layout = linear ? TWZ_LAYOUT_LINEAR : TWZ_LAYOUT_DREAMCAST,
                           .width = width,
                           .height = height,
                           .depth = 1,
                           .mips = 1,
                           .layers = 1};
    for (uint32_t side = width; has_mips && !linear && side > 1; side /= 2)
        surface.mips++;
    return surface;
}

twz_status twzi_attach_video_memory(twz_texture *texture, struct reader bytes, twz_error *error)
{
    struct reader codes;
    const twz_status status = twzi_read_part(
        &codes, bytes, 0, (uint64_t)texture->codebook.count * CODE_BYTES, "the codebook", error);
    if (status != TWZ_OK)
        return status;
    texture->codebook.data = codes.bytes;
    return twzi_attach_data(texture, twzi_read_rest(bytes, codes.size), error);
}

void twzi_write_video_memory(struct writer *writer, uint64_t offset, const twz_texture *texture,
                             struct code_room room)
{
    const twz_codebook *codebook = &texture->codebook;
    const uint64_t data = offset + (uint64_t)room.count * CODE_BYTES;
    twzi_write_bytes(writer, offset, codebook->data, (size_t)codebook->count * CODE_BYTES);
    twzi_write_bytes(writer, data, texture->data, texture->size);
    const uint8_t shift = (uint8_t)(codebook->count ? room.first - codebook->first : 0);
    for (size_t i = 0; shift && !writer->overrun && i < texture->size; i++)
        writer->file.data[data + i] = (uint8_t)(texture->data[i] + shift);
}
