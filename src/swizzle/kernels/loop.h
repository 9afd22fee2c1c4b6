/*
 * The loop over a window, written once and compiled into each vector kernel as `move_window`.
 * Before including it, a kernel defines KERNEL (its function attributes), LANE_BITS, VECTOR_BITS,
 * LEAST_GROUP_BITS and HAS_STREAMS, the types `vector` and `struct shuffles`, and:
 *
 *   load_shuffles(moves, rounds)           the prepared tables, in registers
 *   rearrange(vectors, rounds, shuffles, plain)
 *   load(place), store(place, vector), stream(place, vector)
 *   shear(vector, group, own)              lane n takes the byte of lane n ^ group ^ own
 *   trade_nibbles(a, b)                    a's high nibbles for b's low ones
 *
 * A kernel that defines HAS_WHOLE_LINES also heeds a place's mask, and provides for realign.h.
 */

/* A copy of what the loop reads, which the compiler then knows that no store changes. */
struct context {
    const size_t *source_lines;
    uint8_t *linear, *swizzled;
    size_t linear_offsets[MAX_GROUP], swizzled_offsets[MAX_GROUP], half;
    uint8_t shears[MAX_GROUP];
    struct shuffles shuffles;
    struct masks masks;
    uint32_t sheared;
    bool trade_nibbles;
};

/* These are constants in each copy of the loop; the last two only in the copy for cached data. */
struct variant {
    unsigned rounds, count; /* of vectors */
    bool swizzling;
    enum form form;
    enum stores stores;
    bool prefetch;
};

/* On the way to an address, and for one that is masked or only prefetched, the sum may lie outside
 * the buffer, where C allows no pointer arithmetic. */
static ALWAYS_INLINE uint8_t *offset_by(const uint8_t *base, size_t offset)
{
    return (uint8_t *)((uintptr_t)base + offset); /* NOLINT(performance-no-int-to-ptr) */
}

static KERNEL ALWAYS_INLINE struct place
linear_place(const struct context *context, struct variant variant, struct step at, unsigned number)
{
    const bool triples = variant.form == FORM_TRIPLES;
    const size_t own = number ? context->linear_offsets[number] : 0;
    uint8_t *first = offset_by(offset_by(context->linear, at.linear), own);
    return (struct place){first,
                          first + (3 << LANE_BITS) / 4,
                          !triples,
                          triples,
                          variant.form == FORM_PLAIN,
                          variant.form == FORM_MASKED ? &context->masks.linear[number] : NULL};
}

static KERNEL ALWAYS_INLINE struct place swizzled_place(const struct context *context,
                                                        struct variant variant, struct step at,
                                                        unsigned number)
{
    const size_t key = variant.form == FORM_TRIPLES   ? 0
                       : variant.form == FORM_TWISTED ? at.key & ~context->sheared
                                                      : at.key;
    const size_t own = number ? context->swizzled_offsets[number] : 0;
    uint8_t *group = offset_by(context->swizzled, at.swizzled);
    uint8_t *second = variant.form == FORM_TWISTED ? group + (key ^ own ^ context->half)
                                                   : group + context->half + (key ^ own);
    return (struct place){group + (key ^ own),
                          second,
                          false,
                          variant.form == FORM_TRIPLES,
                          variant.form == FORM_PLAIN,
                          variant.form == FORM_MASKED ? &context->masks.swizzled[number] : NULL};
}

static KERNEL ALWAYS_INLINE struct place place_of(const struct context *context,
                                                  struct variant variant, bool source,
                                                  struct step at, unsigned number)
{
    return source == variant.swizzling ? linear_place(context, variant, at, number)
                                       : swizzled_place(context, variant, at, number);
}

/* The functions below work on the vectors of one network: 2^rounds, from number `first`. */

static KERNEL ALWAYS_INLINE void shear_all(const struct context *context, struct variant variant,
                                           struct step at, unsigned first, vector *vectors)
{
    if (variant.form != FORM_TWISTED || !context->sheared)
        return;
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        vectors[i] = shear(vectors[i], at.key & context->sheared, context->shears[first + i]);
}

static KERNEL ALWAYS_INLINE void trade_all(const struct context *context, struct variant variant,
                                           vector *vectors)
{
    if (variant.form < FORM_TWISTED || !context->trade_nibbles)
        return;
    UNROLLED
    for (unsigned i = 0; i + 1 < 1U << variant.rounds; i += 2)
        trade_nibbles(&vectors[i], &vectors[i + 1]);
}

/* Loads them and turns them into the destination's. */
static KERNEL ALWAYS_INLINE void read_vectors(const struct context *context, struct variant variant,
                                              struct step at, unsigned first, vector *vectors)
{
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        vectors[i] = load(place_of(context, variant, true, at, first + i));
    if (variant.swizzling) {
        shear_all(context, variant, at, first, vectors);
        trade_all(context, variant, vectors);
    }
    rearrange(vectors, variant.rounds, &context->shuffles, variant.form == FORM_PLAIN);
    if (!variant.swizzling) {
        trade_all(context, variant, vectors);
        shear_all(context, variant, at, first, vectors);
    }
}

static KERNEL ALWAYS_INLINE void write_vectors(const struct context *context,
                                               struct variant variant, struct step at,
                                               unsigned first, const vector *vectors)
{
    if (variant.stores == STORES_STREAMED) {
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++)
            stream(place_of(context, variant, false, at, first + i), vectors[i]);
    } else {
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++)
            store(place_of(context, variant, false, at, first + i), vectors[i]);
    }
}

static KERNEL ALWAYS_INLINE void move_group(const struct context *context, struct variant variant,
                                            struct step at)
{
    UNROLLED
    for (unsigned first = 0; first < variant.count; first += 1U << variant.rounds) {
        vector vectors[MAX_GROUP];
        read_vectors(context, variant, at, first, vectors);
        write_vectors(context, variant, at, first, vectors);
    }
}

static KERNEL ALWAYS_INLINE void prefetch_group(const struct context *context,
                                                struct variant variant, struct step at)
{

    UNROLLED
    for (unsigned i = 0; i < (variant.count << VECTOR_BITS) / CACHE_LINE; i++) {
        const size_t line = context->source_lines[i];
        PREFETCH(variant.swizzling ? offset_by(context->linear, at.linear + line)
                                   : offset_by(context->swizzled, at.swizzled + (at.key ^ line)));
    }
}

static KERNEL ALWAYS_INLINE void open_context(struct context *context, const struct moves *moves,
                                              const struct window *window, struct variant variant)
{
    context->source_lines = moves->source_lines;
    context->linear = window->linear;
    context->swizzled = window->swizzled;
    UNROLLED
    for (unsigned i = 0; i < variant.count; i++) {
        context->linear_offsets[i] = moves->linear_offsets[i];
        context->swizzled_offsets[i] = moves->swizzled_offsets[i];
        context->shears[i] = moves->shears[i];
        if (variant.form == FORM_MASKED) {
            context->masks.linear[i] = window->masks->linear[i];
            context->masks.swizzled[i] = window->masks->swizzled[i];
        }
    }
    context->half = moves->half;
    context->shuffles = load_shuffles(moves, variant.rounds);
    context->sheared = moves->sheared;
    context->trade_nibbles = moves->trade_nibbles;
}

static KERNEL ALWAYS_INLINE void move_groups(const struct moves *moves, const struct window *window,
                                             struct variant variant)
{
    struct context context;
    open_context(&context, moves, window, variant);
    const struct step origin = window->origin;
    const struct step *const first_row = moves->rows + window->first_row;
    const struct step *const end_row = moves->rows + window->end_row;
    const struct step *const end = moves->columns + window->end_column;
    const size_t chunk = moves->chunk;
    for (const struct step *start = moves->columns + window->first_column; start < end;
         start += chunk) {
        const struct step *const stop = start + chunk < end ? start + chunk : end;
        for (const struct step *row = first_row; row < end_row; row++) {
            const struct step at = add_steps(origin, *row);
            for (const struct step *column = start; column < stop; column++) {
                if (variant.prefetch)
                    prefetch_group(&context, variant, add_steps(at, column[chunk]));
                move_group(&context, variant, add_steps(at, *column));
            }
        }
    }
}

#ifdef HAS_WHOLE_LINES
#include "realign.h"
#endif

static KERNEL ALWAYS_INLINE void move_in_form(const struct moves *moves,
                                              const struct window *window, unsigned rounds,
                                              bool swizzling, enum form form)
{
    const unsigned count = 1U << (rounds > LEAST_GROUP_BITS ? rounds : LEAST_GROUP_BITS);
    struct variant variant = {rounds, count, swizzling, form, STORES_CACHED, false};
    if (!HAS_STREAMS || form == FORM_MASKED ||
        (window->stores == STORES_CACHED && !window->prefetch)) {
        move_groups(moves, window, variant);
        return;
    }
    variant.stores = window->stores;
    variant.prefetch = window->prefetch;
#ifdef HAS_WHOLE_LINES
    if (variant.stores == STORES_REALIGNED && !swizzling && form != FORM_TRIPLES) {
        realign_groups(moves, window, variant);
        return;
    }
#endif
    move_groups(moves, window, variant);
}

static KERNEL ALWAYS_INLINE void move_one_way(const struct moves *moves,
                                              const struct window *window, unsigned rounds,
                                              bool swizzling)
{
    if (window->form == FORM_PLAIN)
        move_in_form(moves, window, rounds, swizzling, FORM_PLAIN);
    else if (window->form == FORM_TWISTED)
        move_in_form(moves, window, rounds, swizzling, FORM_TWISTED);
#ifdef HAS_WHOLE_LINES
    else if (window->form == FORM_MASKED)
        move_in_form(moves, window, rounds, swizzling, FORM_MASKED);
#endif
    else if (rounds <= MAX_TRIPLE_ROUNDS)
        move_in_form(moves, window, rounds, swizzling, FORM_TRIPLES);
}

#define DEFINE_MOVE(rounds)                                                                        \
    static KERNEL NEVER_INLINE void move_##rounds(const struct moves *moves,                       \
                                                  const struct window *window)                     \
    {                                                                                              \
        if ((rounds) > LANE_BITS)                                                                  \
            return;                                                                                \
        if (moves->swizzling)                                                                      \
            move_one_way(moves, window, rounds, true);                                             \
        else                                                                                       \
            move_one_way(moves, window, rounds, false);                                            \
    }

DEFINE_MOVE(0)
DEFINE_MOVE(1)
DEFINE_MOVE(2)
DEFINE_MOVE(3)
DEFINE_MOVE(4)

static void move_window(const struct moves *moves, const struct window *window)
{
    static void (*const by_rounds[])(const struct moves *, const struct window *) = {
        move_0, move_1, move_2, move_3, move_4};
    by_rounds[moves->network.rounds](moves, window);
}
