/* Decoding BC7. One routine is compiled for each mode, so that its field widths are constants. */
#include "bc7.h"

#include <string.h>

/* A wide colour has 16 bits a channel, so one multiplication blends all four. They are in the order
 * R, B, G, A, which one shift folds into bytes. */
#define EACH_CHANNEL UINT64_C(0x0001000100010001)
static const uint8_t wide_shifts[4] = {0, 32, 16, 48};

/* Fills the low bits of each channel that `channels` marks from its high bits. */
static ALWAYS_INLINE uint64_t expand(uint64_t wide, unsigned bits, uint64_t channels)
{
    wide = (wide & 0xFF * channels) << (8 - bits);
    return (wide | wide >> bits) & 0xFF * channels;
}

static ALWAYS_INLINE void take_endpoints(uint64_t ends[6], struct block_bits *bits,
                                         const struct bc7_mode *mode)
{
    const uint64_t alpha = (uint64_t)1 << wide_shifts[3];
    const unsigned count = 2u * mode->subsets, extra = mode->parity != NO_PARITY;
    UNROLLED
    for (unsigned c = 0; c < 4; c++) {
        unsigned width = c < 3 ? mode->colour_bits : mode->alpha_bits;
        uint32_t fields = take_bits(bits, width * count);
        UNROLLED
        for (unsigned e = 0; e < count; e++)
            ends[e] |= (uint64_t)(fields >> e * width & ((1u << width) - 1)) << wide_shifts[c];
    }
    uint32_t parities = take_bits(bits, mode->parity * (unsigned)mode->subsets);
    UNROLLED
    for (unsigned e = 0; e < count; e++) {
        unsigned parity = parities >> (mode->parity == PARITY_PER_SUBSET ? e / 2 : e) & 1;
        uint64_t wide = ends[e] << extra | parity * EACH_CHANNEL;
        ends[e] = expand(wide, mode->colour_bits + extra, EACH_CHANNEL - alpha) |
                  (mode->alpha_bits ? expand(wide, mode->alpha_bits + extra, alpha) : 0xFF * alpha);
    }
}

/* Colours with R in the low byte. */
static ALWAYS_INLINE void blend(uint32_t *palette, const uint64_t ends[2], unsigned index_bits)
{
    uint64_t start = 64 * ends[0] + 32 * EACH_CHANNEL, step = ends[1] - ends[0];
    UNROLLED
    for (unsigned i = 0; i < 1u << index_bits; i++) {
        uint64_t wide =
            (start + step * twzi_index_weights[index_bits - 2][i]) >> 6 & 0xFF * EACH_CHANNEL;
        palette[i] = (uint32_t)(wide | wide >> 24);
    }
}

/* Gives an anchor its top bit, which is 0. */
static ALWAYS_INLINE uint64_t widen_anchor(uint64_t indices, unsigned anchor, unsigned index_bits)
{
    return indices + (indices & UINT64_MAX << ((anchor + 1) * index_bits - 1));
}

/* Sixteen indices of equal width. */
static ALWAYS_INLINE uint64_t take_indices(struct block_bits *bits, unsigned index_bits,
                                           unsigned subsets, const uint8_t anchors[3])
{
    uint64_t indices = widen_anchor(take_wide_bits(bits, 16 * index_bits - subsets), 0, index_bits);
    if (subsets == 3)
        indices = widen_anchor(indices, min_u32(anchors[1], anchors[2]), index_bits);
    if (subsets >= 2)
        indices = widen_anchor(indices, max_u32(anchors[1], anchors[2]), index_bits);
    return indices;
}

static ALWAYS_INLINE unsigned index_of(uint64_t indices, unsigned pixel, unsigned index_bits)
{
    return (unsigned)(indices >> pixel * index_bits) & ((1u << index_bits) - 1);
}

static ALWAYS_INLINE void store_pixel(uint8_t *rgba, size_t pitch, size_t pixel, uint32_t colour)
{
    uint8_t *to = rgba + pixel / 4 * pitch + pixel % 4 * 4;
#ifdef TWZI_BIG_ENDIAN
    store_le(to, colour, 4);
#else
    memcpy(to, &colour, 4);
#endif
}

/* Modes 4 and 5, where one channel has indices of its own. */
static ALWAYS_INLINE void decode_two_planes(uint8_t *rgba, size_t pitch, struct block_bits bits,
                                            const struct bc7_mode *mode)
{
    unsigned apart = (take_bits(&bits, mode->rotation_bits) + 3) % 4;
    uint32_t second_plane = (0xFFu << 8 * apart) ^ (0u - take_bits(&bits, mode->selector_bits));
    uint64_t ends[6] = {0};
    take_endpoints(ends, &bits, mode);
    UNROLLED
    for (unsigned e = 0; e < 2; e++) {
        uint64_t change = (ends[e] >> wide_shifts[apart] ^ ends[e] >> wide_shifts[3]) & 0xFF;
        ends[e] ^= change << wide_shifts[apart] ^ change << wide_shifts[3];
    }
    uint32_t palettes[2][8];
    uint64_t indices[2];
    UNROLLED
    for (unsigned plane = 0; plane < 2; plane++) {
        blend(palettes[plane], ends, mode->index_bits[plane]);
        indices[plane] = take_indices(&bits, mode->index_bits[plane], 1, NULL);
    }
    UNROLLED
    for (unsigned i = 0; i < 16; i++) {
        uint32_t first = palettes[0][index_of(indices[0], i, mode->index_bits[0])];
        uint32_t second = palettes[1][index_of(indices[1], i, mode->index_bits[1])];
        store_pixel(rgba, pitch, i, (first & ~second_plane) | (second & second_plane));
    }
}

static ALWAYS_INLINE void decode_mode(uint8_t *rgba, size_t pitch, struct block_bits bits,
                                      unsigned number)
{
    const struct bc7_mode *mode = &bc7_modes[number];
    take_bits(&bits, number + 1);
    if (mode->index_bits[1]) {
        decode_two_planes(rgba, pitch, bits, mode);
        return;
    }
    const unsigned index_bits = mode->index_bits[0];
    struct partition partition =
        bc7_partition(mode->subsets, take_bits(&bits, mode->partition_bits));
    uint64_t ends[6] = {0};
    take_endpoints(ends, &bits, mode);
    uint32_t palettes[3][16];
    UNROLLED
    for (size_t s = 0; s < mode->subsets; s++)
        blend(palettes[s], ends + 2 * s, index_bits);
    uint64_t indices = take_indices(&bits, index_bits, mode->subsets, partition.anchors);
    UNROLLED
    for (unsigned i = 0; i < 16; i++)
        store_pixel(rgba, pitch, i,
                    palettes[subset_of(&partition, i)][index_of(indices, i, index_bits)]);
}

static ALWAYS_INLINE void decode_block(uint8_t *rgba, size_t pitch, const uint8_t block[16])
{
    struct block_bits bits = load_block_bits(block);
    unsigned number = lowest_bit(bits.low | 0x100);
    UNROLLED
    for (unsigned m = 0; m < 8; m++) {
        if (number == m)
            decode_mode(rgba, pitch, bits, m);
    }
    /* The reserved mode is transparent black. */
    for (size_t y = 0; number == 8 && y < 4; y++)
        memset(rgba + y * pitch, 0, 16);
}

twz_status twzi_bc7_decode(const struct coding *coding, twz_error *error)
{
    (void)error;
    const size_t pitch = coding->rgba_pitch, columns = coding->columns;
    for (size_t y = 0; y < coding->rows; y++) {
        uint8_t *rgba = coding->rgba + 4 * y * pitch;
        const uint8_t *blocks = coding->elements + y * coding->element_pitch;
        for (size_t x = 0; x < columns; x++)
            decode_block(rgba + 16 * x, pitch, blocks + 16 * x);
    }
    return TWZ_OK;
}
