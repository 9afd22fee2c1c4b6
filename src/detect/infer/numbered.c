/* The test surface whose swizzled form gives its pattern away. */
#include "inquiry.h"

struct canvas {
    uint8_t *data;
    twz_mip mip;
    uint32_t bits;
};

/* Only for elements of less than 32 bits. */
static uint32_t number_at(const struct canvas *canvas, uint32_t x, uint32_t row)
{
    const uint8_t *start = canvas->data + row * canvas->mip.row_bytes;
    if (canvas->bits == 4)
        return start[x / 2] >> x % 2 * 4 & 15;
    return (uint32_t)load_le(start + (size_t)x * (canvas->bits / 8), canvas->bits / 8);
}

/* A tile at a ragged edge may hold so few elements that chance alone would make them symmetric. */
static bool is_nearby(const struct canvas *canvas, uint32_t x, uint32_t row, uint32_t number)
{
    /* Steps back in x, y and z: fewer than the 15 numbers that 4 bits have. */
    static const uint8_t steps[][INFER_AXES] = {
        {1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {4, 0, 0}, {0, 1, 0}, {0, 2, 0}, {0, 3, 0},
        {0, 4, 0}, {0, 0, 1}, {0, 0, 2}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const uint32_t rows = steps[i][1] + steps[i][2] * canvas->mip.height_elements;
        if (x >= steps[i][0] && row >= rows &&
            number_at(canvas, x - steps[i][0], row - rows) == number)
            return true;
    }
    return false;
}

/* Counting from 1 again would repeat, and a picture that repeats fits many orders. Noise does not,
 * and leaving out 0 keeps every element apart from padding. */
static uint32_t number_for(const struct canvas *canvas, uint32_t x, uint32_t row, uint64_t index)
{
    const uint32_t largest = max_u32(UINT32_MAX >> (32 - min_u32(canvas->bits, 32)), 1);
    if (index < largest)
        return (uint32_t)index + 1;
    uint32_t number = 1 + (uint32_t)(scramble(index) >> 32) % largest;
    while (is_nearby(canvas, x, row, number))
        number = number % largest + 1;
    return number;
}

static void write_element(const struct canvas *canvas, uint32_t x, uint32_t row, uint32_t alpha)
{
    const uint64_t index = (uint64_t)row * canvas->mip.width_elements + x;
    const uint32_t number = number_for(canvas, x, row, index);
    const uint32_t bytes = canvas->bits / 8;
    uint8_t *to = canvas->data + row * canvas->mip.row_bytes + (size_t)x * bytes;
    /* A lone element goes into both nibbles, since the GameCube reads the other one. */
    if (!bytes)
        to[x / 2] |= (uint8_t)(canvas->mip.width_elements == 1 ? number * 17 : number << x % 2 * 4);
    store_le(to, number | alpha, min_u32(bytes, 4));
    /* Some layouts part an element, so its later bytes must differ too. */
    for (uint32_t at = 4; at < bytes; at += 8)
        store_le(to + at, scramble(index << 8 | at), min_u32(bytes - at, 8));
}

twz_status twz_make_numbered(twz_bytes *linear, const twz_surface *surface, twz_error *error)
{
    if (!linear || !surface)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the bytes or the surface are null");
    twz_mip mip;
    const twz_status status = twzi_check_pair_surface(surface, &mip, error);
    if (status)
        return status;
    uint8_t *data = twzi_allocate(mip.linear_size, 1, error);
    if (!data)
        return TWZ_ERROR_MEMORY;

    const struct canvas canvas = {data, mip, surface->bits};
    const uint32_t rows = mip.height_elements * mip.depth;
    const uint32_t alpha = (uint64_t)rows * mip.width_elements < 1 << 24 ? 0xFF000000 : 0;
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t x = 0; x < mip.width_elements; x++)
            write_element(&canvas, x, row, alpha);
    }
    *linear = (twz_bytes){data, mip.linear_size};
    return TWZ_OK;
}
