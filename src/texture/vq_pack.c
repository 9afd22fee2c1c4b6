/*
 * Choosing codes and indices. Where there are codes enough, each distinct block gets its own.
 * Otherwise the mips that must be exact get theirs, the quantiser chooses the rest, and every other
 * block takes the nearest.
 */
#include "../image/tally.h"
#include "vq_texels.h"

#include <string.h>

enum {
    BAND_BLOCKS = 8192,
    MEMO_BITS = 12
};

struct book {
    uint8_t codes[MOST_CODES][CODE_BYTES];
    bool taken[MOST_CODES];
    uint32_t spare; /* codes that are not taken */
};

struct packing {
    const struct store *store;
    const twz_codebook *codebook;
    uint8_t *indices;
    uint32_t texels; /* in a block */
    bool has_mips;
    struct book book;

    uint32_t *open; /* the blocks that need an index, in rising order */
    size_t open_count;

    uint8_t *vectors; /* the pixels of the open blocks */
    struct search *search;
    uint8_t searched[MOST_CODES]; /* the code behind each of the search's */
};

static uint64_t block_at(const struct packing *job, size_t block)
{
    return load_le(job->store->data + block * CODE_BYTES, CODE_BYTES);
}

/* Where the smallest `count` mips end, in texels. */
static uint64_t end_of_mips(uint32_t count)
{
    return MIP_PADDING + (((uint64_t)1 << 2 * count) - 1) / 3;
}

/* The texels of a block that are no padding. */
struct span {
    uint32_t first, end;
};

static struct span live_texels(const struct packing *job, size_t block)
{
    const twz_surface *surface = &job->store->texture.surface;
    const uint64_t all =
        job->has_mips ? end_of_mips(surface->mips) : (uint64_t)surface->width * surface->height;
    const uint64_t left = all - (uint64_t)block * job->texels;
    return (struct span){job->has_mips && !block ? MIP_PADDING : 0,
                         left < job->texels ? (uint32_t)left : job->texels};
}

static uint64_t live_bits(const struct packing *job, size_t block)
{
    const struct span live = live_texels(job, block);
    const uint32_t bits = job->store->format->bits;
    return UINT64_MAX << live.first * bits & UINT64_MAX >> (job->texels - live.end) * bits;
}

/* Padding repeats the first texel or the last 4, so that its block is much like others. */
static uint32_t texel_for(struct span live, uint32_t texel)
{
    return texel < live.first ? live.first : texel < live.end ? texel : live.end - 4 + texel % 4;
}

static uint64_t padded_block(const struct packing *job, size_t block)
{
    const struct span live = live_texels(job, block);
    const uint32_t bits = job->store->format->bits;
    uint64_t padded = 0;
    for (uint32_t i = 0; i < job->texels; i++)
        padded |= (block_at(job, block) >> texel_for(live, i) * bits & ((1U << bits) - 1))
                  << i * bits;
    return padded;
}

/* There is a spare code. */
static uint32_t take_code(struct book *book, uint64_t bytes)
{
    uint32_t code = 0;
    while (book->taken[code])
        code++;
    book->taken[code] = true;
    book->spare--;
    store_le(book->codes[code], bytes, CODE_BYTES);
    return code;
}

static bool code_fits(const struct book *book, uint32_t code, uint64_t bytes, uint64_t mask)
{
    return book->taken[code] && !((load_le(book->codes[code], CODE_BYTES) ^ bytes) & mask);
}

/* Finds or takes a code that equals the block, trying `*code` first. False if neither can be. */
static bool match_exactly(struct packing *job, size_t block, uint8_t *code)
{
    const uint64_t bytes = block_at(job, block), mask = live_bits(job, block);
    if (!code_fits(&job->book, *code, bytes, mask)) {
        uint32_t found = 0;
        while (found < job->codebook->count && !code_fits(&job->book, found, bytes, mask))
            found++;
        if (found == job->codebook->count && !job->book.spare)
            return false;
        if (found == job->codebook->count)
            found = take_code(&job->book, padded_block(job, block));
        *code = (uint8_t)found;
    }
    job->indices[block] = (uint8_t)(job->codebook->first + *code);
    return true;
}

/* For the first `count` open blocks. Those with padding come last, as they may share a code. After
 * a failure the book is as it was. */
static bool match_all_exactly(struct packing *job, size_t count, uint32_t leaving)
{
    const struct book before = job->book;
    uint8_t memo[1 << MEMO_BITS] = {0};
    bool matched = true;
    for (int padded = 0; padded < 2; padded++) {
        for (size_t i = 0; matched && i < count; i++) {
            const uint64_t bytes = block_at(job, job->open[i]);
            const uint32_t hash = scatter(scatter((uint32_t)(bytes >> 32)) + (uint32_t)bytes);
            if ((live_bits(job, job->open[i]) != UINT64_MAX) == padded)
                matched = match_exactly(job, job->open[i], &memo[hash >> (32 - MEMO_BITS)]);
        }
    }
    if (matched && job->book.spare >= leaving)
        return true;
    job->book = before;
    return false;
}

static size_t open_before(const struct packing *job, uint64_t block)
{
    size_t count = 0;
    while (count < job->open_count && job->open[count] < block)
        count++;
    return count;
}

/* Gives the smallest mips codes of their own, if that leaves one, and closes their blocks. */
static bool keep_mips_exact(struct packing *job, uint32_t mips)
{
    const size_t count = open_before(job, divide_up(end_of_mips(mips), job->texels));
    if (!match_all_exactly(job, count, 1))
        return false;
    job->open_count -= count;
    memmove(job->open, job->open + count, job->open_count * sizeof *job->open);
    return true;
}

/* Alpha is always as the format rounded it. */
static void gather_vectors(const struct packing *job)
{
    const size_t size = (size_t)4 * job->texels;
    twzi_decode_blocks(job->store, job->vectors, job->store->data, job->store->stored_size);
    for (size_t i = 0; i < job->open_count; i++) {
        const struct span live = live_texels(job, job->open[i]);
        const size_t start = job->open[i] * size;
        uint8_t vector[MOST_VECTOR_BYTES];
        for (uint32_t texel = 0; texel < job->texels; texel++) {
            const size_t at = start + (size_t)4 * texel_for(live, texel);
            memcpy(vector + (size_t)4 * texel, job->vectors + at, 4);
            if (job->store->unrounded[at + 3])
                memcpy(vector + (size_t)4 * texel, job->store->unrounded + at, 3);
        }
        memcpy(job->vectors + i * size, vector, size);
    }
}

/* Whether the first open block holds nothing but the 1x1 mip, and so is no vector like the rest. */
static bool starts_with_lone_texel(const struct packing *job)
{
    return job->has_mips && job->texels == MIP_PADDING + 1 && !job->open[0];
}

static twz_status fill_spare_codes(struct packing *job, twz_error *error)
{
    const twz_options *options = &job->store->options;
    const uint32_t mips = job->store->texture.surface.mips;
    const size_t first = starts_with_lone_texel(job), size = (size_t)4 * job->texels;
    const size_t heavy_end =
        options->light_mips && options->light_mips < mips
            ? open_before(job, end_of_mips(mips - options->light_mips) / job->texels)
            : first;
    const struct vectors sets[] = {
        {job->vectors + first * size, heavy_end - first, 2},
        {job->vectors + heavy_end * size, job->open_count - heavy_end, 1}};
    struct block_coder coder;
    const struct quantiser quantiser = {
        sets, COUNT_OF(sets), job->texels, job->book.spare, {twzi_snap_blocks, &coder}};
    struct codebook chosen;
    twz_status status = twzi_open_block_coder(&coder, job->store, error);
    if (status == TWZ_OK)
        status = twzi_quantise(&chosen, &quantiser, options, error);
    if (status == TWZ_OK) {
        uint8_t codes[MOST_CODES * CODE_BYTES];
        twzi_encode_blocks(&coder, codes, chosen.codes, chosen.count);
        for (size_t i = 0; i < chosen.count; i++)
            take_code(&job->book, load_le(codes + i * CODE_BYTES, CODE_BYTES));
    }
    twzi_free(coder.palette);
    return status;
}

/* Among the taken codes: the whole of each, or only the texel that would be the 1x1 mip. */
static void prepare_search(struct packing *job, bool lone_texel)
{
    struct codebook book = {.pixels = lone_texel ? 1 : job->texels};
    for (uint32_t code = 0; code < job->codebook->count; code++) {
        uint8_t *pixels = book.codes + (size_t)4 * book.pixels * book.count;
        if (!job->book.taken[code])
            continue;
        if (lone_texel)
            twzi_decode_smallest_mip(job->store, pixels, job->book.codes[code]);
        else
            twzi_decode_blocks(job->store, pixels, job->book.codes[code], 1);
        job->searched[book.count++] = (uint8_t)code;
    }
    twzi_search_prepare(job->search, &book, true);
}

static uint8_t nearest_index(const struct packing *job, const uint8_t *vector)
{
    return (uint8_t)(job->codebook->first + job->searched[twzi_search(job->search, vector).code]);
}

static twz_status match_band(void *context, size_t band, twz_error *error)
{
    (void)error;
    const struct packing *job = context;
    for (size_t i = band * BAND_BLOCKS; i < (band + 1) * BAND_BLOCKS && i < job->open_count; i++)
        job->indices[job->open[i]] = nearest_index(job, job->vectors + i * job->texels * 4);
    return TWZ_OK;
}

static twz_status match_nearest(struct packing *job, twz_error *error)
{
    const struct store *store = job->store;
    job->vectors = twzi_allocate(store->stored_size, (size_t)4 * job->texels, error);
    job->search = twzi_search_new(false, &store->options, error);
    if (!job->vectors || !job->search)
        return TWZ_ERROR_MEMORY;
    gather_vectors(job);
    twz_status status = job->book.spare ? fill_spare_codes(job, error) : TWZ_OK;
    if (status != TWZ_OK)
        return status;
    prepare_search(job, false);
    status = twzi_for_each(&store->options, (size_t)divide_up(job->open_count, BAND_BLOCKS),
                           match_band, job, error);
    if (starts_with_lone_texel(job)) {
        uint8_t pixel[4];
        twzi_decode_smallest_mip(store, pixel, store->data);
        prepare_search(job, true);
        job->indices[0] = nearest_index(job, pixel);
    }
    return status;
}

static twz_status match_open_blocks(struct packing *job, bool must_be_exact, twz_error *error)
{
    const struct store *store = job->store;
    if (match_all_exactly(job, job->open_count, 0))
        return TWZ_OK;
    if (store->format->colours && !store->palette.count)
        return FAIL(error, TWZ_ERROR_UNSUPPORTED,
                    "choosing codes for %s needs a palette, and the texture has none",
                    store->format->name);
    const uint32_t exact = min_u32(store->options.exact_mips, store->texture.surface.mips);
    if (job->has_mips && exact && !keep_mips_exact(job, exact) && must_be_exact)
        return FAIL(error, TWZ_ERROR_OPTION,
                    "%u codes are too few to keep the %u smallest mips exact",
                    (unsigned)job->codebook->count, (unsigned)exact);
    /* The 1x1 mip of YUV is RGB565, so a code that was made for other blocks is near it only by
     * chance. */
    if (job->has_mips && has_pairs(store->format))
        keep_mips_exact(job, 1);
    return match_nearest(job, error);
}

static void find_open_blocks(struct packing *job, bool choosing, bool replacing)
{
    const twz_codebook *codebook = job->codebook;
    for (size_t block = 0; block < job->store->stored_size; block++) {
        const uint32_t index = job->indices[block];
        if (!replacing ||
            (twzi_code_of(codebook, index) ^ block_at(job, block)) & live_bits(job, block))
            job->open[job->open_count++] = (uint32_t)block;
        else if (index >= codebook->first)
            job->book.taken[index - codebook->first] = true;
    }
    memcpy(job->book.codes, codebook->data, (size_t)codebook->count * CODE_BYTES);
    for (uint32_t code = 0; code < MOST_CODES; code++) {
        job->book.taken[code] = code < codebook->count && (job->book.taken[code] || !choosing);
        job->book.spare += code < codebook->count && !job->book.taken[code];
    }
}

twz_status twzi_pack(const struct store *store, uint8_t *indices, uint8_t *codes, bool replacing,
                     twz_error *error)
{
    struct packing job = {.store = store,
                          .codebook = &store->texture.codebook,
                          .texels = texels_in_a_code(store),
                          .has_mips = store->texture.surface.mips > 1,
                          .open = twzi_allocate(store->stored_size, sizeof(uint32_t), error)};
    if (!job.open)
        return TWZ_ERROR_MEMORY;
    job.indices = indices;
    find_open_blocks(&job, codes != NULL, replacing);
    const twz_status status = match_open_blocks(&job, codes && !replacing, error);
    if (status == TWZ_OK && codes)
        memcpy(codes, job.book.codes, (size_t)job.codebook->count * CODE_BYTES);
    twzi_free(job.open);
    twzi_free(job.vectors);
    twzi_free(job.search);
    return status;
}
