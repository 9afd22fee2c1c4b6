/* astcenc for C, as its own header is C++. */
#ifndef TWZI_ASTC_SHIM_H
#define TWZI_ASTC_SHIM_H

#include <stdbool.h>
#include <twizzle/texture.h>

#ifdef __cplusplus
extern "C" {
#endif

struct astc_coder {
    uint32_t block_width, block_height;
    bool encoding, srgb;
    twz_quality quality;

    struct astcenc_context *context;
    const char *failure; /* astcenc's name for it, after a call that failed */
};

twz_status twzi_astc_open(struct astc_coder *coder);
/* One row of blocks, and its rows of pixels with no gap between them. */
twz_status twzi_astc_code(struct astc_coder *coder, uint8_t *blocks, uint8_t *rgba,
                          uint32_t columns);
void twzi_astc_close(struct astc_coder *coder); /* also after a failure to open */

#ifdef __cplusplus
}
#endif

#endif
