/*
 * Deflate with nothing but Huffman codes and runs of zeros, which is most of what there is to find
 * in filtered pixels. zlib does the same (Z_RLE) several times more slowly, and libdeflate cannot
 * leave a stream open for the next strip.
 */
#ifndef CLI_QUICK_DEFLATE_H
#define CLI_QUICK_DEFLATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define QUICK_DEFLATE_BOUND(size) (2 * (size) + 512)

/* Ends on a byte, with the stream left open unless `last`. `size` is 1 to 2^31. Gives the bytes
 * that it wrote. */
size_t quick_deflate(uint8_t *to, const uint8_t *from, size_t size, bool last);

#endif
