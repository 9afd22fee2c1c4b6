/* What the values of the small enums are called, in every front end. */
#include "../base/base.h"

const char *twz_quality_name(twz_quality quality)
{
    static const char *const names[] = {
        [TWZ_QUALITY_NORMAL] = "normal",
        [TWZ_QUALITY_FAST] = "fast",
        [TWZ_QUALITY_BEST] = "best",
    };
    return (size_t)quality < COUNT_OF(names) ? names[quality] : NULL;
}

const char *twz_compression_name(twz_compression compression)
{
    static const char *const names[] = {
        [TWZ_COMPRESSION_AUTO] = "auto",       [TWZ_COMPRESSION_NONE] = "none",
        [TWZ_COMPRESSION_LZ10] = "lz10",       [TWZ_COMPRESSION_LZ11] = "lz11",
        [TWZ_COMPRESSION_HUFFMAN] = "huffman", [TWZ_COMPRESSION_RLE] = "rle",
    };
    return (size_t)compression < COUNT_OF(names) ? names[compression] : NULL;
}

const char *twz_turn_name(twz_turn turn)
{
    static const char *const names[] = {
        [TWZ_TURN_NONE] = "none",
        [TWZ_TURN_ANTICLOCKWISE] = "anticlockwise",
        [TWZ_TURN_CLOCKWISE] = "clockwise",
        [TWZ_TURN_TRANSPOSED] = "transposed",
    };
    return (size_t)turn < COUNT_OF(names) ? names[turn] : NULL;
}

const char *twz_palette_order_name(twz_palette_order order)
{
    static const char *const names[] = {
        [TWZ_PALETTE_ORDER_PLAIN] = "plain",
        [TWZ_PALETTE_ORDER_CSM1] = "csm1",
    };
    return (size_t)order < COUNT_OF(names) ? names[order] : NULL;
}

const char *twz_palette_file_name(twz_palette_file kind)
{
    static const char *const names[] = {
        [TWZ_PALETTE_FILE_NONE] = "none",
        [TWZ_PALETTE_FILE_PVP] = "pvp",
        [TWZ_PALETTE_FILE_PAL] = "pal",
    };
    return (size_t)kind < COUNT_OF(names) ? names[kind] : NULL;
}

const char *twz_yuv_matrix_name(twz_yuv_matrix matrix)
{
    static const char *const names[] = {
        [TWZ_YUV_MATRIX_BT601] = "bt601",
        [TWZ_YUV_MATRIX_BT709] = "bt709",
    };
    return (size_t)matrix < COUNT_OF(names) ? names[matrix] : NULL;
}

const char *twz_yuv_range_name(twz_yuv_range range)
{
    static const char *const names[] = {
        [TWZ_YUV_RANGE_VIDEO] = "video",
        [TWZ_YUV_RANGE_FULL] = "full",
    };
    return (size_t)range < COUNT_OF(names) ? names[range] : NULL;
}

const char *twz_doubt_name(twz_doubt doubt)
{
    static const char *const names[] = {
        [TWZ_DOUBT_RED_BLUE] = "red_blue", [TWZ_DOUBT_CHANNELS] = "channels",
        [TWZ_DOUBT_PALETTE] = "palette",   [TWZ_DOUBT_SIZE] = "size",
        [TWZ_DOUBT_OFFSET] = "offset",
    };
    return (size_t)doubt < COUNT_OF(names) ? names[doubt] : NULL;
}
