/* Encoding ETC1: blocks are gathered into batches for the search, and what it finds is packed. */
#include "etc1_batch.h"

#include <string.h>

static const struct etc1_plan plans[] = {
    [TWZ_QUALITY_FAST] = {.starts = 1, .rounds = 1, .seeds = 3, .compromises = 1},
    [TWZ_QUALITY_NORMAL] = {.starts = 5, .rounds = 1, .seeds = 10, .compromises = 1},
    [TWZ_QUALITY_BEST] = {.starts = 7, .rounds = 3, .seeds = ETC1_MOST_SEEDS, .compromises = 3},
};

static uint64_t pack(const struct etc1_fields *fields)
{
    uint64_t word = fields->selectors | (uint64_t)fields->flip << ETC1_FLIP_AT |
                    (uint64_t)fields->differential << ETC1_DIFFERENTIAL_AT |
                    (uint64_t)fields->tables[0] << ETC1_TABLE_AT |
                    (uint64_t)fields->tables[1] << (ETC1_TABLE_AT - 3);
    for (unsigned c = 0; c < 3; c++) {
        const uint64_t first = fields->codes[0][c], second = fields->codes[1][c];
        const uint64_t byte =
            fields->differential ? first << 3 | ((second - first) & 7) : first << 4 | second;
        word |= byte << (ETC1_RED_AT - 8 * c);
    }
    return word;
}

/* Gives the code that comes nearest to `value` with this modifier, and adds its squared error. */
static uint8_t nearest_code(int value, int modifier, bool differential, int *error)
{
    const unsigned top = differential ? 31 : 15;
    const unsigned below = min_u32(etc1_clamp(value - modifier) * top / 255, top - 1);
    const int under = etc1_clamp(etc1_widen(below, differential) + modifier) - value;
    const int over = etc1_clamp(etc1_widen(below + 1, differential) + modifier) - value;
    const bool up = over * over < under * under;
    *error += up ? over * over : under * under;
    return (uint8_t)(below + up);
}

/* Once the modifier is chosen the channels are independent, so every choice can be tried. */
static uint64_t pack_flat(const uint8_t colour[3])
{
    struct etc1_fields best = {0};
    int least = INT32_MAX;
    for (unsigned choice = 0; choice < 64 && least; choice++) {
        const uint8_t selector = choice & 3, table = choice >> 2 & 7;
        struct etc1_fields fields = {.differential = choice < 32,
                                     .tables = {table, table},
                                     .selectors = (selector & 1 ? 0xFFFF : 0) |
                                                  (selector & 2 ? 0xFFFF0000 : 0)};
        int error = 0;
        for (unsigned c = 0; c < 3; c++) {
            fields.codes[0][c] = fields.codes[1][c] = nearest_code(
                colour[c], etc1_modifier(table, selector), fields.differential, &error);
        }
        if (error < least) {
            least = error;
            best = fields;
        }
    }
    return pack(&best);
}

static uint64_t pack_alphas(const uint8_t pixels[64])
{
    uint64_t alphas = 0;
    for (unsigned n = 0; n < 16; n++)
        alphas |= (uint64_t)((pixels[n % 4 * 16 + (n & 12) + 3] + 8) / 17) << 4 * n;
    return alphas;
}

static etc1_search *search_for(twz_isa cap)
{
    switch (twz_isa_in_use(cap)) {
#ifdef HAS_LANES
#ifdef TWZI_X86
    case TWZ_ISA_AVX512:
        return twzi_etc1_search_avx512;
    case TWZ_ISA_AVX2:
        return twzi_etc1_search_avx2;
#endif
    case TWZ_ISA_SSE2:
    case TWZ_ISA_NEON:
        return twzi_etc1_search_128;
#endif
    default:
        return twzi_etc1_search_scalar;
    }
}

struct encoder {
    twz_format format;
    etc1_search *search;
    struct etc1_batch batch;
    uint8_t *places[ETC1_BATCH];
    uint8_t flat_colour[3]; /* the last one met, as flat blocks come in runs */
    uint64_t flat_word;
};

static void store(const struct encoder *encoder, uint8_t *place, uint64_t word)
{
    store_le(place, encoder->format == TWZ_FORMAT_ETC1 ? etc1_reverse_bytes(word) : word, 8);
}

static void flush(struct encoder *encoder)
{
    encoder->search(&encoder->batch);
    for (unsigned i = 0; i < encoder->batch.count; i++)
        store(encoder, encoder->places[i], pack(&encoder->batch.found[i]));
    encoder->batch.count = 0;
}

static bool is_flat(const uint8_t pixels[64])
{
    for (unsigned at = 4; at < 64; at += 4) {
        if (memcmp(pixels, pixels + at, 3) != 0)
            return false;
    }
    return true;
}

static void encode_block(struct encoder *encoder, uint8_t *place, const uint8_t *rgba, size_t pitch)
{
    uint8_t *pixels = encoder->batch.pixels[encoder->batch.count];
    for (size_t row = 0; row < 4; row++)
        memcpy(pixels + 16 * row, rgba + row * pitch, 16);
    if (encoder->format == TWZ_FORMAT_3DS_ETC1A4) {
        store_le(place, pack_alphas(pixels), 8);
        place += 8;
    }
    if (is_flat(pixels)) {
        if (memcmp(pixels, encoder->flat_colour, 3) != 0) {
            memcpy(encoder->flat_colour, pixels, 3);
            encoder->flat_word = pack_flat(pixels);
        }
        store(encoder, place, encoder->flat_word);
        return;
    }
    encoder->places[encoder->batch.count++] = place;
    if (encoder->batch.count == ETC1_BATCH)
        flush(encoder);
}

static twz_status encode(const struct coding *coding, twz_error *error)
{
    (void)error;
    const size_t bytes = coding->format->bits / 8;
    struct encoder encoder = {.format = twzi_format_id(coding->format),
                              .search = search_for(coding->isa),
                              .batch = {.plan = &plans[coding->quality]}};
    encoder.flat_word = pack_flat(encoder.flat_colour);
    for (size_t y = 0; y < coding->rows; y++) {
        for (size_t x = 0; x < coding->columns; x++)
            encode_block(&encoder, coding->elements + y * coding->element_pitch + bytes * x,
                         coding->rgba + 4 * y * coding->rgba_pitch + 16 * x, coding->rgba_pitch);
    }
    flush(&encoder);
    return TWZ_OK;
}

const struct codec twzi_etc1_codec = {twzi_etc1_decode, encode};
