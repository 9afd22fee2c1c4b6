#include "../base/base.h"

twz_status twz_picture_new(twz_picture *picture, uint32_t width, uint32_t height, twz_error *error)
{
    if (!picture)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the picture is null");
    if (!width || !height)
        return FAIL(error, TWZ_ERROR_SIZE, "a picture needs a width and a height of at least 1");
    if (width > TWZ_MAX_SIDE || height > TWZ_MAX_SIDE)
        return FAIL(error, TWZ_ERROR_LIMIT, "%ux%u is past the limit of 32768 pixels a side",
                    (unsigned)width, (unsigned)height);
    uint8_t *rgba = twzi_allocate((uint64_t)width * height, 4, error);
    if (!rgba)
        return TWZ_ERROR_MEMORY;
    *picture = (twz_picture){.width = width, .height = height, .rgba = rgba};
    return TWZ_OK;
}

void twz_picture_free(twz_picture *picture)
{
    if (!picture)
        return;
    twzi_free(picture->rgba);
    *picture = (twz_picture){0};
}
