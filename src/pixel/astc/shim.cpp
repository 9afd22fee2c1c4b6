/* This uses nothing of the C++ library, so a C compiler can link it. */
#include "shim.h"

#include <astcenc.h>
#include <stdlib.h>

/* astcenc takes some 33 MiB for its tables, and crashes if it does not get them. */
static bool has_room_for_tables()
{
    void *volatile room = malloc(size_t{36} << 20);
    const bool has_room = room != nullptr;
    free(room);
    return has_room;
}

static twz_status outcome(astc_coder *coder, astcenc_error result)
{
    if (result == ASTCENC_SUCCESS)
        return TWZ_OK;
    coder->failure =
        result == ASTCENC_ERR_OUT_OF_MEM ? "out of memory" : astcenc_get_error_string(result);
    return result == ASTCENC_ERR_OUT_OF_MEM ? TWZ_ERROR_MEMORY : TWZ_ERROR_UNSUPPORTED;
}

twz_status twzi_astc_open(astc_coder *coder)
{
    const float effort = coder->quality == TWZ_QUALITY_FAST   ? ASTCENC_PRE_FAST
                         : coder->quality == TWZ_QUALITY_BEST ? ASTCENC_PRE_THOROUGH
                                                              : ASTCENC_PRE_MEDIUM;
    /* Either flag spares the context the tables that it will not use. */
    const unsigned flags =
        coder->encoding ? ASTCENC_FLG_SELF_DECOMPRESS_ONLY : ASTCENC_FLG_DECOMPRESS_ONLY;
    astcenc_config config;
    astcenc_error result =
        astcenc_config_init(coder->srgb ? ASTCENC_PRF_LDR_SRGB : ASTCENC_PRF_LDR,
                            coder->block_width, coder->block_height, 1, effort, flags, &config);
    if (result == ASTCENC_SUCCESS)
        result = has_room_for_tables() ? astcenc_context_alloc(&config, 1, &coder->context)
                                       : ASTCENC_ERR_OUT_OF_MEM;
    return outcome(coder, result);
}

twz_status twzi_astc_code(astc_coder *coder, uint8_t *blocks, uint8_t *rgba, uint32_t columns)
{
    const astcenc_swizzle order = {ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B, ASTCENC_SWZ_A};
    void *slice = rgba;
    astcenc_image image = {columns * coder->block_width, coder->block_height, 1, ASTCENC_TYPE_U8,
                           &slice};
    const size_t size = size_t{16} * columns;
    /* A context for one thread resets itself between images. */
    return outcome(coder,
                   coder->encoding
                       ? astcenc_compress_image(coder->context, &image, &order, blocks, size, 0)
                       : astcenc_decompress_image(coder->context, blocks, size, &image, &order, 0));
}

void twzi_astc_close(astc_coder *coder)
{
    if (coder->context)
        astcenc_context_free(coder->context);
    coder->context = nullptr;
}
