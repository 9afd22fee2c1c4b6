/* What the parts of twz_infer share. docs/inferring.md has the method. */
#ifndef TWZI_INQUIRY_H
#define TWZI_INQUIRY_H

#include "../../base/base.h"

enum {
    INFER_AXES = 3,
    INFER_BITS = 24,   /* of TWZ_MAX_INFER_ELEMENTS */
    MOST_MATCHES = 128 /* more than the layouts have sets of options */
};

/* The memory of a twz_inference. */
struct answers {
    twz_match matches[MOST_MATCHES];
    twz_pattern pattern;
};

struct inquiry {
    twz_surface shape; /* linear */
    twz_mip mip;
    uint32_t extent[INFER_AXES]; /* in elements */
    const uint8_t *linear;
    const uint8_t *swizzled; /* with `byte_swap` undone */
    size_t swizzled_size;
    uint32_t byte_swap;
    uint8_t *scratch; /* as large as the linear data */

    struct answers *answers;
    size_t known_count;
    twz_match custom; /* its pattern is null until one fits */
    unsigned custom_cost;
    bool is_ambiguous;
    uint64_t undetermined;

    /* Steps of about a nanosecond. Counting them, not time, gives every machine the same answer. */
    int64_t work_left;
    bool is_unfinished; /* some patterns were neither tried nor ruled out */
};

static inline uint64_t scramble(uint64_t value)
{
    value = (value ^ value >> 31) * 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 29) * 0xD6E8FEB86659FD93U;
    return value ^ value >> 32;
}

static inline unsigned count_ones(uint32_t value)
{
    unsigned count = 0;
    for (; value; value &= value - 1)
        count++;
    return count;
}

/* The bits that the numbers below `count` need. */
static inline unsigned bits_to_count(uint32_t count)
{
    return count > 1 ? highest_bit(count - 1) + 1 : 0;
}

/* False once the work is used up. */
static inline bool spend(struct inquiry *inquiry, uint64_t steps)
{
    inquiry->work_left -= (int64_t)steps;
    inquiry->is_unfinished |= inquiry->work_left < 0;
    return inquiry->work_left >= 0;
}

/* Checks the surface of a pair, and gives its only mip. */
twz_status twzi_check_pair_surface(const twz_surface *surface, twz_mip *mip, twz_error *error);

/* ---- matches.c ---- */

/* Whether the surface gives every linear element from the swizzled data. */
bool twzi_reproduces(struct inquiry *inquiry, const twz_surface *surface);

/* Notes where a match disagrees with the first one. */
void twzi_compare_match(struct inquiry *inquiry, const twz_match *match);

/* Whether the pattern reproduces the pair. The simplest that does is kept. */
bool twzi_offer_pattern(struct inquiry *inquiry, const twz_pattern *pattern);

/* ---- known.c ---- */

/* Adds the layouts that fit with the inquiry's byte swap and did not with an earlier one. */
void twzi_try_known_layouts(struct inquiry *inquiry);

/* ---- colours.c ---- */

/* A number for each element, equal where the elements are. */
struct colours {
    uint32_t *linear;   /* from 1 to `different`, in row order from the top */
    uint32_t *swizzled; /* 0 for an element that the linear data lacks */
    uint32_t count, slots, different;
    int32_t *tally; /* for each colour; all 0 between uses */
};

/* Free them after a failure too. */
twz_status twzi_find_colours(struct colours *colours, const struct inquiry *inquiry,
                             twz_error *error);
void twzi_free_colours(struct colours *colours);

/* Whether the swizzled data has each element as often as the linear data. If not, says so. */
bool twzi_has_all_elements(const struct colours *colours, const struct inquiry *inquiry,
                           twz_error *reason);

/* ---- tiles.c ---- */

/*
 * The search with one size of tile. A *point* is an element's x, y and z side by side, x lowest; a
 * *slot* is a place in the swizzled data. A *term* has the bits of a point that are XORed to give
 * one bit of the slot, and perhaps INVERTED.
 */
struct tile_search {
    struct inquiry *inquiry;
    const struct colours *colours;
    unsigned shift[INFER_AXES + 1]; /* where each axis starts in a point, and where z ends */
    unsigned tile_bits[INFER_AXES];
    unsigned index_bits; /* their sum */
    uint32_t inside;     /* the bits of a point that lie in the tile */
    uint32_t points, slots;
    /* A hash of the colour and the tile; 0 for padding, and for colours that padding has too. */
    uint32_t *point_keys, *slot_keys;
    uint64_t *point_sums, *slot_sums;
    uint32_t *rarity;
};

#define INVERTED 0x80000000U

/* Terms that are independent, each filed under its highest bit. */
struct basis {
    uint32_t terms[INFER_BITS];
};

/* What is left of `term` without those of the basis; 0 if they give it. */
static inline uint32_t reduce_term(const struct basis *basis, uint32_t term)
{
    while (term && basis->terms[highest_bit(term)])
        term ^= basis->terms[highest_bit(term)];
    return term;
}

/* False if the basis gives it already. */
static inline bool extend_basis(struct basis *basis, uint32_t term)
{
    term = reduce_term(basis, term);
    if (term)
        basis->terms[highest_bit(term)] = term;
    return term != 0;
}

/* Tries every size of tile that the swizzled data has room for. */
twz_status twzi_search_tiles(struct inquiry *inquiry, const struct colours *colours,
                             twz_error *error);

/* twzi_offer_pattern, for a term for each bit of the index. */
bool twzi_offer_terms(const struct tile_search *search, const uint32_t *terms);

/* ---- spectrum.c and masks.c ---- */

/* Turns the weights of a tile's places, which are in `slot_sums`, into numbers that tell how each
 * place lies among the others. No pattern changes an element's number. */
void twzi_profile_places(const struct tile_search *search);

/* Fills `point_sums` and `slot_sums` for a search that has settled nothing yet. */
bool twzi_take_first_spectra(const struct tile_search *search);

/* Each offers the patterns that it finds, and starts from those first sums. Only the second, which
 * takes XOR terms too, changes them. */
void twzi_search_masks(const struct tile_search *search);
void twzi_search_spectra(const struct tile_search *search);

#endif
