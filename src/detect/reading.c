#include "reading.h"

#include <string.h>

int64_t twzi_count_elements(const struct dump *dump, const struct reading *reading)
{
    if (dump->size <= reading->phase)
        return 0;
    size_t size = dump->size - reading->phase;
    size -= size % max_u32(1, max_u32(reading->parted, reading->byte_swap / 8));
    return (int64_t)size * 8 / reading->format->bits;
}

void twzi_gather(uint8_t *to, const struct dump *dump, const struct reading *reading,
                 int64_t element)
{
    const uint8_t *bytes = dump->bytes + reading->phase;
    const size_t size = element_bytes(reading);
    const size_t swap = reading->byte_swap ? reading->byte_swap / 8 - 1 : 0;
    const size_t at = (size_t)element * size;
    if (reading->format->bits == 4) {
        *to = bytes[at / 2 ^ swap] >> at % 2 * 4 & 15;
    } else if (reading->parted) {
        const size_t first = at - at % reading->parted / 2;
        for (size_t i = 0; i < size; i++)
            to[i] = bytes[(first + i % (size / 2) + i / (size / 2) * reading->parted / 2) ^ swap];
    } else {
        for (size_t i = 0; i < size; i++)
            to[i] = bytes[(at + i) ^ swap];
    }
}

twz_status twzi_show(uint8_t *rgba, const struct dump *dump, const struct reading *reading,
                     const uint8_t *elements, size_t count, twz_error *error)
{
    const struct pixel_format *format = reading->format;
    if (format->colours)
        format = twzi_format(format->bits == 4 ? TWZ_FORMAT_L4 : TWZ_FORMAT_L8);
    else if (has_pairs(format))
        format = twzi_format(TWZ_FORMAT_AL8);

    /* As one column, so that the pixels of a block stay together. Pixels are quicker in a row. */
    const bool column = format->element_height > 1 || format->bits == 4;
    const struct coding coding = {.format = format,
                                  .elements = (uint8_t *)elements,
                                  .element_pitch = element_bytes(reading),
                                  .rgba = rgba,
                                  .rgba_pitch = (size_t)4 * format->element_width,
                                  .columns = column ? 1 : (uint32_t)count,
                                  .rows = column ? (uint32_t)count : 1,
                                  .isa = dump->options->isa};
    const twz_status status = count ? format->codec->decode(&coding, error) : TWZ_OK;
    /* It leaves a colour under clear pixels that no one chose. */
    for (size_t i = 0; twzi_format_id(format) == TWZ_FORMAT_GC_CMPR && i < 16 * count; i++) {
        if (!rgba[4 * i + 3])
            memset(rgba + 4 * i, 0, 3);
    }
    return status;
}
