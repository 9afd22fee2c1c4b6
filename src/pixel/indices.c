/* Indices into a palette. Choosing them takes the whole picture: see image/palette.h. */
#include "fields.h"
#include "rows.h"

#include <string.h>

static void decode_row(const struct coding *coding, const uint8_t *elements, uint8_t *rgba)
{
    const uint8_t(*palette)[4] = coding->palette;
    const size_t columns = coding->columns;
    if (coding->format->bits == 8) {
        for (size_t x = 0; x < columns; x++)
            memcpy(rgba + 4 * x, palette[elements[x]], 4);
        return;
    }
    for (size_t i = 0; i < columns / 2; i++) {
        const uint8_t pair = elements[i];
        memcpy(rgba + 8 * i, palette[pair & 15], 4);
        memcpy(rgba + 8 * i + 4, palette[pair >> 4], 4);
    }
    if (columns % 2)
        memcpy(rgba + 4 * (columns - 1), palette[elements[columns / 2] & 15], 4);
}

BY_ROWS(decode, decode_row)

const struct codec twzi_index_codec = {decode, NULL};
