/* twz_infer: the known layouts, then the search for a pattern, then the verdict. */
#include "inquiry.h"

#include <string.h>

#define LEAST_WORK 2000000000
#define WORK_PER_POINT 512

/* No layout pads a surface to more than this many times its size, plus so many bytes. */
#define MOST_GROWTH 8
#define MOST_PADDING (64U << 20)

twz_status twzi_check_pair_surface(const twz_surface *surface, twz_mip *mip, twz_error *error)
{
    if (surface->layout != TWZ_LAYOUT_LINEAR)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the layout is what is inferred: leave it at 0");
    if (surface->mips > 1 || surface->layers > 1)
        return FAIL(error, surface->mips > 1 ? TWZ_ERROR_MIPS : TWZ_ERROR_LAYERS,
                    "a pattern is inferred from one mip of one layer");
    const twz_status status = twz_surface_check(surface, error);
    return status ? status : twz_get_mip(surface, 0, 0, mip);
}

static twz_status open_inquiry(struct inquiry *inquiry, const twz_pair *pair, twz_error *error)
{
    if (USES_RESERVED(pair))
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the pair's reserved fields are not zero");
    if (pair->byte_swap && pair->byte_swap != 16 && pair->byte_swap != 32)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the byte swap is 16 or 32, not %u",
                    (unsigned)pair->byte_swap);
    twz_mip mip;
    const twz_status status = twzi_check_pair_surface(&pair->surface, &mip, error);
    if (status)
        return status;
    const uint64_t elements = (uint64_t)mip.width_elements * mip.height_elements * mip.depth;
    const uint64_t unpadded = divide_up(elements * pair->surface.bits, 8);
    const bool lacks_linear = pair->linear_size < mip.linear_size;
    if (lacks_linear || pair->swizzled_size < unpadded)
        return FAIL(error, TWZ_ERROR_SHORT_SOURCE, "the %s data needs %llu bytes, and has %llu",
                    lacks_linear ? "linear" : "swizzled",
                    (unsigned long long)(lacks_linear ? mip.linear_size : unpadded),
                    (unsigned long long)(lacks_linear ? pair->linear_size : pair->swizzled_size));

    const uint64_t most = (uint64_t)mip.linear_size * MOST_GROWTH + MOST_PADDING;
    *inquiry = (struct inquiry){
        .shape = pair->surface,
        .mip = mip,
        .extent = {mip.width_elements, mip.height_elements, mip.depth},
        .linear = pair->linear,
        .swizzled_size = pair->swizzled_size < most ? pair->swizzled_size : (size_t)most,
        .scratch = twzi_allocate(mip.linear_size, 1, error),
        .answers = twzi_allocate(1, sizeof(struct answers), error),
    };
    return inquiry->scratch && inquiry->answers ? TWZ_OK : TWZ_ERROR_MEMORY;
}

/* Points the inquiry at the swizzled data with a swap undone, in `copy` if it takes one. */
static void undo_swap(struct inquiry *inquiry, const uint8_t *bytes, uint8_t *copy, uint32_t swap)
{
    inquiry->byte_swap = swap;
    inquiry->swizzled = swap ? copy : bytes;
    if (!swap)
        return;
    const size_t last = swap / 8 - 1;
    const size_t whole = inquiry->swizzled_size & ~last;
    for (size_t i = 0; i < whole; i++)
        copy[i] = bytes[i ^ last];
    memcpy(copy + whole, bytes + whole, inquiry->swizzled_size - whole);
}

/* Moves those that use every swizzled byte to the front, and compares the rest with the first. */
static void rank_known(struct inquiry *inquiry)
{
    twz_match *matches = inquiry->answers->matches;
    size_t exact = 0;
    for (size_t i = 0; i < inquiry->known_count; i++) {
        const twz_match match = matches[i];
        if (twz_swizzled_size(&match.surface) == inquiry->swizzled_size) {
            memmove(&matches[exact + 1], &matches[exact], (i - exact) * sizeof match);
            matches[exact++] = match;
        }
    }
    for (size_t i = 1; i < inquiry->known_count; i++)
        twzi_compare_match(inquiry, &matches[i]);
}

/* With the inquiry's byte swap. Sets `has_elements` if the swizzled data has them all. */
static twz_status search_patterns(struct inquiry *inquiry, bool *has_elements, twz_error *reason,
                                  twz_error *error)
{
    struct colours colours;
    twz_status status = twzi_find_colours(&colours, inquiry, error);
    if (!status && twzi_has_all_elements(&colours, inquiry, reason)) {
        *has_elements = true;
        status = twzi_search_tiles(inquiry, &colours, error);
    }
    twzi_free_colours(&colours);
    return status;
}

/* The reason for TWZ_VERDICT_OTHER_ELEMENTS is there already. */
static twz_verdict judge(const struct inquiry *inquiry, bool is_too_large, bool has_elements,
                         twz_error *reason)
{
    const bool found = inquiry->known_count || inquiry->custom.surface.pattern;
    if (inquiry->is_ambiguous)
        return FAIL(reason, TWZ_VERDICT_AMBIGUOUS,
                    "elements repeat so that more than one order fits the pair");
    if (is_too_large)
        return FAIL(reason, TWZ_VERDICT_UNDECIDED,
                    "%spatterns are searched only up to %u elements, padding included",
                    found ? "" : "no known layout fits, and ", (unsigned)TWZ_MAX_INFER_ELEMENTS);
    if (inquiry->is_unfinished)
        return FAIL(reason, TWZ_VERDICT_UNDECIDED,
                    "%s: the elements repeat too much to be told from one another or from padding",
                    found ? "other patterns were not ruled out"
                          : "no pattern was found, though not all were ruled out");
    if (found) {
        reason->text[0] = '\0';
        return TWZ_VERDICT_UNIQUE;
    }
    if (!has_elements)
        return TWZ_VERDICT_OTHER_ELEMENTS;
    return FAIL(reason, TWZ_VERDICT_NO_PATTERN,
                "the two have the same elements, but no known layout and no bit pattern gives "
                "their order");
}

static twz_status inquire(struct inquiry *inquiry, const twz_pair *pair, uint8_t *copy,
                          twz_inference *result, twz_error *error)
{
    uint32_t swaps[] = {pair->byte_swap, 16, 32};
    size_t swap_count = pair->byte_swap ? 1 : COUNT_OF(swaps);
    for (size_t i = 0; i < swap_count; i++) {
        undo_swap(inquiry, pair->swizzled, copy, swaps[i]);
        twzi_try_known_layouts(inquiry);
    }
    unsigned point_bits = 0;
    for (unsigned axis = 0; axis < INFER_AXES; axis++)
        point_bits += bits_to_count(inquiry->extent[axis]);
    const bool is_too_large = point_bits > INFER_BITS;
    inquiry->work_left = LEAST_WORK + ((int64_t)WORK_PER_POINT << min_u32(point_bits, INFER_BITS));
    rank_known(inquiry);

    if (inquiry->known_count) {
        const twz_match *first = inquiry->answers->matches;
        swaps[0] = first->byte_swap;
        swap_count = 1;
        undo_swap(inquiry, pair->swizzled, copy, swaps[0]);
        twz_tiling tiling;
        if (twz_get_tiling(&first->surface, 0, &tiling) == TWZ_OK && tiling.pattern.count)
            twzi_offer_pattern(inquiry, &tiling.pattern);
    }
    bool has_elements = false;
    for (size_t i = 0; i < swap_count && !is_too_large; i++) {
        undo_swap(inquiry, pair->swizzled, copy, swaps[i]);
        const twz_status status =
            search_patterns(inquiry, &has_elements, i ? NULL : &result->reason, error);
        if (status)
            return status;
        if (inquiry->custom.surface.pattern)
            break;
    }
    result->verdict = judge(inquiry, is_too_large, has_elements, &result->reason);
    return TWZ_OK;
}

twz_status twz_infer(twz_inference *inference, const twz_pair *pair, const twz_options *options,
                     twz_error *error)
{
    if (!inference || !pair || !pair->linear || !pair->swizzled)
        return FAIL(error, TWZ_ERROR_ARGUMENT, "the inference, the pair or its data is null");
    struct inquiry inquiry = {0};
    twz_inference result = {0};
    uint8_t *copy = NULL;
    twz_status status = twzi_check_options(options, error);
    if (!status)
        status = open_inquiry(&inquiry, pair, error);
    if (!status) {
        copy = twzi_allocate(inquiry.swizzled_size, 1, error);
        status = copy ? inquire(&inquiry, pair, copy, &result, error) : TWZ_ERROR_MEMORY;
    }
    twzi_free(copy);
    twzi_free(inquiry.scratch);
    if (status) {
        twzi_free(inquiry.answers);
        return status;
    }
    result.count = inquiry.known_count;
    if (inquiry.custom.surface.pattern)
        inquiry.answers->matches[result.count++] = inquiry.custom;
    result.matches = inquiry.answers->matches;
    result.undetermined = inquiry.undetermined;
    result.memory = inquiry.answers;
    *inference = result;
    return TWZ_OK;
}

void twz_inference_free(twz_inference *inference)
{
    if (!inference)
        return;
    twzi_free(inference->memory);
    *inference = (twz_inference){0};
}
