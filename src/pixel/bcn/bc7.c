/* Encoding BC7: blocks are gathered into batches for the search, and what it finds is packed. */
#include "bc7_batch.h"

#include <string.h>

static const struct bc7_plan opaque_plans[] = {
    [TWZ_QUALITY_FAST] = {.tries = {0, 1, 0, 1, 0, 0, 1, 0}, .effort = {1, 1}},
    [TWZ_QUALITY_NORMAL] = {.tries = {1, 2, 1, 2, 0, 4, 1, 0}, .effort = {3, 1}},
    [TWZ_QUALITY_BEST] = {.tries = {4, 12, 6, 12, 4, 4, 1, 0}, .effort = {7, 2}},
};

/* Modes 0 to 3 have no alpha. Modes 4 and 5 can always keep alpha 0 and 255. */
static const struct bc7_plan alpha_plans[] = {
    [TWZ_QUALITY_FAST] = {.tries = {0, 0, 0, 0, 1, 1, 1, 1}, .effort = {1, 1}},
    [TWZ_QUALITY_NORMAL] = {.tries = {0, 0, 0, 0, 4, 4, 1, 2}, .effort = {3, 1}},
    [TWZ_QUALITY_BEST] = {.tries = {0, 0, 0, 0, 4, 4, 1, 12}, .effort = {7, 2}},
};

struct block_writer {
    uint64_t low, high;
    unsigned count;
};

/* `width` is below 64, and 0 only before the block is full. */
static ALWAYS_INLINE void put_bits(struct block_writer *writer, uint64_t value, unsigned width)
{
    if (writer->count < 64) {
        writer->low |= value << writer->count;
        writer->high |= value >> 1 >> (63 - writer->count);
    } else {
        writer->high |= value << (writer->count - 64);
    }
    writer->count += width;
}

/* Packs the indices of one plane. Where an anchor's top bit is set, its subset's ends trade places
 * in the channels from `first` to before `last`, which turns the indices over. */
static uint64_t pack_indices(struct bc7_fields *fields, unsigned plane, unsigned index_bits,
                             unsigned first, unsigned last)
{
    const unsigned subsets = bc7_modes[fields->mode].subsets;
    const struct partition partition = bc7_partition(subsets, fields->partition);
    const uint8_t *indices = fields->indices[plane];
    unsigned flips[3] = {0}, anchors = 0;
    for (unsigned s = 0; s < subsets; s++) {
        anchors |= 1u << partition.anchors[s];
        unsigned turn = indices[partition.anchors[s]] >> (index_bits - 1);
        flips[s] = turn * ((1u << index_bits) - 1);
        for (unsigned c = first; c < last; c++) {
            uint8_t ends[2] = {fields->ends[s][0][c], fields->ends[s][1][c]};
            fields->ends[s][0][c] = ends[turn];
            fields->ends[s][1][c] = ends[!turn];
        }
    }
    uint64_t packed = 0;
    for (unsigned i = 16; i--;) {
        packed <<= index_bits - (anchors >> i & 1);
        packed |= indices[i] ^ flips[subset_of(&partition, i)];
    }
    return packed;
}

static void pack_block(uint8_t block[16], struct bc7_fields *fields)
{
    const struct bc7_mode *mode = &bc7_modes[fields->mode];
    const unsigned planes = mode->index_bits[1] ? 2 : 1, extra = mode->parity != NO_PARITY;
    uint64_t indices[2] = {0};
    for (unsigned plane = 0; plane < planes; plane++) {
        unsigned place = plane ^ fields->selector;
        indices[place] =
            pack_indices(fields, plane, mode->index_bits[place], 3 * plane, 5 - planes + plane);
    }

    struct block_writer writer = {1u << fields->mode, 0, fields->mode + 1u};
    put_bits(&writer, fields->partition, mode->partition_bits);
    put_bits(&writer, fields->rotation, mode->rotation_bits);
    put_bits(&writer, fields->selector, mode->selector_bits);
    for (unsigned c = 0; c < (mode->alpha_bits ? 4u : 3u); c++) {
        unsigned width = c < 3 ? mode->colour_bits : mode->alpha_bits;
        for (unsigned s = 0; s < mode->subsets; s++) {
            put_bits(&writer, fields->ends[s][0][c] >> extra, width);
            put_bits(&writer, fields->ends[s][1][c] >> extra, width);
        }
    }
    for (unsigned s = 0; s < mode->subsets; s++) {
        for (unsigned e = 0; e < mode->parity; e++)
            put_bits(&writer, fields->ends[s][e][0] & 1u, 1);
    }
    for (unsigned place = 0; place < planes; place++)
        put_bits(&writer, indices[place], 16u * mode->index_bits[place] - mode->subsets);
    store_le(block, writer.low, 8);
    store_le(block + 8, writer.high, 8);
}

/* Mode 5 holds any one colour exactly: alpha has 8 bits, and a value that 7 bits miss lies a third
 * of the way from its nearest code to the next. */
static void pack_flat_block(uint8_t block[16], const uint8_t colour[4])
{
    struct block_writer writer = {1u << 5, 0, 8};
    for (unsigned c = 0; c < 3; c++) {
        unsigned code = colour[c] >> 1, expanded = code << 1 | code >> 6;
        put_bits(&writer, code, 7);
        put_bits(&writer, code + colour[c] - expanded, 7);
    }
    put_bits(&writer, colour[3] * 0x101u, 16);
    put_bits(&writer, 0x2AAAAAAB, 31); /* every colour index is 1 */
    store_le(block, writer.low, 8);
    store_le(block + 8, writer.high, 8);
}

static bc7_search *search_for(twz_isa cap)
{
    switch (twz_isa_in_use(cap)) {
#ifdef HAS_LANES
#ifdef TWZI_X86
    case TWZ_ISA_AVX512:
        return twzi_bc7_search_avx512;
    case TWZ_ISA_AVX2:
        return twzi_bc7_search_avx2;
#endif
    case TWZ_ISA_SSE2:
    case TWZ_ISA_NEON:
        return twzi_bc7_search_128;
#endif
    default:
        return twzi_bc7_search_scalar;
    }
}

struct queue {
    struct bc7_batch batch;
    uint8_t *blocks[BC7_BATCH];
};

static void flush(struct queue *queue, bc7_search *search)
{
    search(&queue->batch);
    for (unsigned i = 0; i < queue->batch.count; i++)
        pack_block(queue->blocks[i], &queue->batch.found[i]);
    queue->batch.count = 0;
}

static bool is_opaque(const uint8_t pixels[64])
{
    unsigned alpha = 255;
    for (unsigned i = 3; i < 64; i += 4)
        alpha &= pixels[i];
    return alpha == 255;
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    (void)error;
    bc7_search *search = search_for(coding->isa);
    struct queue queues[2] = {{.batch = {.plan = &alpha_plans[coding->quality]}},
                              {.batch = {.plan = &opaque_plans[coding->quality], .opaque = true}}};
    for (size_t y = 0; y < coding->rows; y++) {
        for (size_t x = 0; x < coding->columns; x++) {
            uint8_t pixels[64], *block = coding->elements + y * coding->element_pitch + 16 * x;
            for (size_t row = 0; row < 4; row++)
                memcpy(pixels + 16 * row,
                       coding->rgba + (4 * y + row) * coding->rgba_pitch + 16 * x, 16);
            if (memcmp(pixels, pixels + 4, 60) == 0) {
                pack_flat_block(block, pixels);
                continue;
            }
            struct queue *queue = &queues[is_opaque(pixels)];
            memcpy(queue->batch.pixels[queue->batch.count], pixels, sizeof pixels);
            queue->blocks[queue->batch.count++] = block;
            if (queue->batch.count == BC7_BATCH)
                flush(queue, search);
        }
    }
    flush(&queues[0], search);
    flush(&queues[1], search);
    return TWZ_OK;
}

const struct codec twzi_bc7_codec = {twzi_bc7_decode, encode};
