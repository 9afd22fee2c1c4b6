/* Finding the sizes of tile for which each tile holds the right elements, in whatever order. */
#include "inquiry.h"

#include <stdlib.h>
#include <string.h>

enum {
    SIDE_BITS = 15,
    DEPTH_BITS = 11,
    FEW_COLOURS = 64,
    MOST_SHAPES = (SIDE_BITS + 1) * (SIDE_BITS + 1) * (DEPTH_BITS + 1)
};

struct shape {
    unsigned bits[INFER_AXES];
    uint32_t tiles[INFER_AXES];
    uint32_t slots;
    bool is_exact; /* it uses all of the swizzled data */
    uint64_t rank; /* lower ones are tried first */
};

/* Whether another shape of the same size in bytes can give every order that this one can. */
static bool is_covered(const struct shape *shape, const struct inquiry *inquiry)
{
    /* Two tiles that follow one another are one tile with a further term. */
    unsigned axis = 0;
    while (axis + 1 < INFER_AXES && shape->tiles[axis] == 1)
        axis++;
    if (shape->tiles[axis] % 2 == 0)
        return true;
    /* A bit that only padding sets may as well belong to the first axis that has a single tile. */
    bool has_home = false;
    for (axis = 0; axis < INFER_AXES; axis++) {
        if (has_home && shape->bits[axis] > bits_to_count(inquiry->extent[axis]))
            return true;
        has_home |= shape->tiles[axis] == 1 && shape->bits[axis] < SIDE_BITS;
    }
    return false;
}

static int compare_shapes(const void *a, const void *b)
{
    const uint64_t first = ((const struct shape *)a)->rank;
    const uint64_t second = ((const struct shape *)b)->rank;
    return (first > second) - (first < second);
}

/* Those that use all of the swizzled data come first, then the rest from the least padded. */
static size_t list_shapes(struct shape *shapes, struct inquiry *inquiry, uint32_t room)
{
    size_t count = 0;
    for (unsigned code = 1; code < MOST_SHAPES; code++) {
        const unsigned rest = code / (SIDE_BITS + 1);
        struct shape shape = {
            .bits = {code % (SIDE_BITS + 1), rest % (SIDE_BITS + 1), rest / (SIDE_BITS + 1)}};
        uint64_t slots = 1;
        for (unsigned axis = 0; axis < INFER_AXES; axis++) {
            shape.tiles[axis] = (uint32_t)divide_up(inquiry->extent[axis], 1U << shape.bits[axis]);
            slots *= (uint64_t)shape.tiles[axis] << shape.bits[axis];
        }
        shape.is_exact = slots * inquiry->shape.bits == (uint64_t)inquiry->swizzled_size * 8;
        inquiry->is_unfinished |= shape.is_exact && slots > room;
        if (slots > room)
            continue;
        shape.slots = (uint32_t)slots;
        shape.rank = (shape.is_exact ? 0 : slots) * MOST_SHAPES + code;
        shapes[count++] = shape;
    }
    qsort(shapes, count, sizeof *shapes, compare_shapes);
    return count;
}

/* The elements of one tile. */
struct box {
    uint32_t start[INFER_AXES], size[INFER_AXES];
};

static struct box box_of(const struct inquiry *inquiry, const struct shape *shape, uint32_t tile)
{
    struct box box;
    for (unsigned axis = 0; axis < INFER_AXES; axis++) {
        box.start[axis] = tile % shape->tiles[axis] << shape->bits[axis];
        box.size[axis] = min_u32(1U << shape->bits[axis], inquiry->extent[axis] - box.start[axis]);
        tile /= shape->tiles[axis];
    }
    return box;
}

/* The colours of one of the box's rows, and its first point. */
static const uint32_t *row_of(const struct tile_search *search, const struct box *box, uint32_t row,
                              uint32_t *point)
{
    const uint32_t *extent = search->inquiry->extent;
    const uint32_t height = max_u32(box->size[1], 1);
    const uint32_t y = box->start[1] + row % height;
    const uint32_t z = box->start[2] + row / height;
    *point = box->start[0] | y << search->shift[1] | z << search->shift[2];
    return search->colours->linear + ((size_t)z * extent[1] + y) * extent[0] + box->start[0];
}

static uint32_t key_of(const int32_t *tally, uint32_t colour, uint32_t tile)
{
    return tally[colour] ? 0 : (uint32_t)scramble((uint64_t)tile << 32 | colour) | 1;
}

/* Gives the tile's points and slots their keys. False if the slots lack one of its elements. */
static bool key_tile(const struct tile_search *search, const struct box *box, uint32_t tile)
{
    int32_t *tally = search->colours->tally;
    const uint32_t size = 1U << search->index_bits;
    const uint32_t *slots = search->colours->swizzled + (size_t)tile * size;
    const uint32_t rows = box->size[1] * box->size[2];
    uint32_t point;
    bool fits = true;
    for (uint32_t i = 0; i < size; i++)
        tally[slots[i]]++;
    for (uint32_t row = 0; fits && row < rows; row++) {
        const uint32_t *colours = row_of(search, box, row, &point);
        for (uint32_t x = 0; fits && x < box->size[0]; x++) {
            fits = tally[colours[x]] > 0;
            tally[colours[x]] -= fits;
        }
    }
    /* What the tally still holds is padding. */
    for (uint32_t row = 0; fits && row < rows; row++) {
        const uint32_t *colours = row_of(search, box, row, &point);
        for (uint32_t x = 0; x < box->size[0]; x++)
            search->point_keys[point + x] = key_of(tally, colours[x], tile);
    }
    for (uint32_t i = 0; fits && i < size; i++)
        search->slot_keys[(size_t)tile * size + i] = key_of(tally, slots[i], tile);
    for (uint32_t i = 0; i < size; i++)
        tally[slots[i]] = 0;
    return fits;
}

static uint32_t refined(uint32_t key, uint64_t profile)
{
    return key ? (uint32_t)scramble(scramble(key) + profile) | 1 : 0;
}

/* Where a point lies in its tile, in row order. */
static uint32_t place_of(const struct tile_search *search, uint32_t point)
{
    uint32_t place = 0;
    for (unsigned axis = INFER_AXES; axis--;) {
        const uint32_t part = point & search->inside & ((1U << search->shift[axis + 1]) - 1);
        place = place << search->tile_bits[axis] | part >> search->shift[axis];
    }
    return place;
}

/* Tells equal elements of a tile apart by where they lie. Without that, a few specks on a flat
 * ground can be matched in countless ways that each fail only at the last bit. */
static void refine_keys(const struct tile_search *search, const struct box *box, uint32_t tile)
{
    const uint32_t size = 1U << search->index_bits;
    uint64_t *weights = search->slot_sums;
    uint32_t *keys = search->slot_keys + (size_t)tile * size;
    for (uint32_t i = 0; i < size; i++)
        weights[i] = scramble(keys[i]);
    twzi_profile_places(search);
    for (uint32_t i = 0; i < size; i++)
        keys[i] = refined(keys[i], weights[i]);

    const uint32_t rows = box->size[1] * box->size[2];
    uint32_t point;
    memset(weights, 0, size * sizeof *weights);
    for (uint32_t row = 0; row < rows; row++) {
        row_of(search, box, row, &point);
        uint64_t *to = weights + place_of(search, point);
        for (uint32_t x = 0; x < box->size[0]; x++)
            to[x] = scramble(search->point_keys[point + x]);
    }
    twzi_profile_places(search);
    for (uint32_t row = 0; row < rows; row++) {
        row_of(search, box, row, &point);
        const uint64_t *from = weights + place_of(search, point);
        for (uint32_t x = 0; x < box->size[0]; x++)
            search->point_keys[point + x] = refined(search->point_keys[point + x], from[x]);
    }
}

static void try_shape(struct tile_search *search, const struct shape *shape)
{
    struct inquiry *inquiry = search->inquiry;
    search->index_bits = search->inside = 0;
    search->slots = shape->slots;
    for (unsigned axis = 0; axis < INFER_AXES; axis++) {
        const unsigned used = search->shift[axis + 1] - search->shift[axis];
        search->tile_bits[axis] = shape->bits[axis];
        search->index_bits += shape->bits[axis];
        search->inside |= ((1U << min_u32(used, shape->bits[axis])) - 1) << search->shift[axis];
    }
    for (uint32_t tile = 0; tile < shape->slots >> search->index_bits; tile++) {
        const struct box box = box_of(inquiry, shape, tile);
        if (!spend(inquiry, 32 + ((uint64_t)8 << search->index_bits)) ||
            !key_tile(search, &box, tile))
            return;
    }
    if (search->colours->different <= FEW_COLOURS && spend(inquiry, 32 * (uint64_t)shape->slots)) {
        for (uint32_t tile = 0; tile < shape->slots >> search->index_bits; tile++) {
            const struct box box = box_of(inquiry, shape, tile);
            refine_keys(search, &box, tile);
        }
    }
    if (!twzi_take_first_spectra(search))
        return;
    twzi_search_masks(search);
    twzi_search_spectra(search);
}

bool twzi_offer_terms(const struct tile_search *search, const uint32_t *terms)
{
    const unsigned *shift = search->shift;
    twz_pattern pattern = {.count = search->index_bits,
                           .tile_width = 1U << search->tile_bits[0],
                           .tile_height = 1U << search->tile_bits[1],
                           .tile_depth = 1U << search->tile_bits[2]};
    unsigned next[INFER_AXES] = {shift[1], shift[2] - shift[1], shift[3] - shift[2]};
    struct basis basis = {{0}};
    for (unsigned bit = 0; bit < search->index_bits; bit++) {
        uint32_t parts[INFER_AXES];
        /* A term that adds nothing takes a bit of the tile that no element has set. */
        bool adds = extend_basis(&basis, terms[bit] & search->inside);
        for (unsigned axis = 0; axis < INFER_AXES; axis++) {
            parts[axis] = (terms[bit] & ((1U << shift[axis + 1]) - 1)) >> shift[axis];
            if (!adds && next[axis] < search->tile_bits[axis]) {
                parts[axis] |= 1U << next[axis]++;
                adds = true;
            }
        }
        pattern.terms[bit] = (twz_term){parts[0], parts[1], parts[2]};
        pattern.invert |= terms[bit] & INVERTED ? 1U << bit : 0;
    }
    return twzi_offer_pattern(search->inquiry, &pattern);
}

/* A tile that needs more bytes than a match explains nothing more. */
static bool is_too_padded(const struct inquiry *inquiry, const struct shape *shape)
{
    const twz_match *first = inquiry->known_count ? inquiry->answers->matches : &inquiry->custom;
    return first->surface.width && !shape->is_exact &&
           (uint64_t)shape->slots * inquiry->shape.bits / 8 > twz_swizzled_size(&first->surface);
}

twz_status twzi_search_tiles(struct inquiry *inquiry, const struct colours *colours,
                             twz_error *error)
{
    struct tile_search search = {.inquiry = inquiry, .colours = colours};
    for (unsigned axis = 0; axis < INFER_AXES; axis++)
        search.shift[axis + 1] = search.shift[axis] + bits_to_count(inquiry->extent[axis]);
    search.points = 1U << search.shift[INFER_AXES];

    const uint32_t largest_tile = 1U << highest_bit(colours->slots);
    struct shape *shapes = twzi_allocate(MOST_SHAPES, sizeof *shapes, error);
    search.point_keys = twzi_allocate(search.points, sizeof(uint32_t), error);
    search.point_sums = twzi_allocate(search.points, sizeof(uint64_t), error);
    search.slot_keys = twzi_allocate(colours->slots, sizeof(uint32_t), error);
    search.slot_sums = twzi_allocate(largest_tile, sizeof(uint64_t), error);
    search.rarity = twzi_allocate(largest_tile, 2 * sizeof(uint32_t), error);
    const bool has_memory = shapes && search.point_keys && search.point_sums && search.slot_keys &&
                            search.slot_sums && search.rarity;
    const size_t count = has_memory ? list_shapes(shapes, inquiry, colours->slots) : 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_covered(&shapes[i], inquiry) && !is_too_padded(inquiry, &shapes[i]))
            try_shape(&search, &shapes[i]);
    }
    /* Junk in the padding can hide all keys of a large tile, while smaller ones have no padding. */
    for (size_t i = 0; i < count && inquiry->is_unfinished && !inquiry->custom.surface.pattern;
         i++) {
        if (is_covered(&shapes[i], inquiry) && !is_too_padded(inquiry, &shapes[i]))
            try_shape(&search, &shapes[i]);
    }
    twzi_free(shapes);
    twzi_free(search.point_keys);
    twzi_free(search.point_sums);
    twzi_free(search.slot_keys);
    twzi_free(search.slot_sums);
    twzi_free(search.rarity);
    return has_memory ? TWZ_OK : TWZ_ERROR_MEMORY;
}
