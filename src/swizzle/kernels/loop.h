/*
 * The loop over a window, written once and compiled into each vector kernel as `move_window`.
 * Before including it, a kernel defines KERNEL (its function attributes), LANE_BITS and
 * HAS_STREAMS, the types `vector` and `struct shuffles`, and:
 *
 *   load_shuffles(moves, rounds)           the prepared tables, in registers
 *   rearrange(vectors, rounds, shuffles, plain)
 *   load(place), store(place, vector), stream(place, vector)
 *   shear(vector, lanes)                   lane n takes the byte of lane n ^ lanes
 *   trade_nibbles(a, b)                    a's high nibbles for b's low ones
 */

/* The sum of the steps that the bits of `number` pick. */
static KERNEL ALWAYS_INLINE struct step sum_of(const struct step *steps, unsigned number)
{
    struct step sum = {0, 0, 0};
    UNROLLED
    for (unsigned bit = 0; bit < MAX_ROUNDS; bit++) {
        if (number >> bit & 1) {
            sum.linear += steps[bit].linear;
            sum.swizzled += steps[bit].swizzled;
            sum.key ^= steps[bit].key;
        }
    }
    return sum;
}

/* A copy of what the loop reads, which the compiler then knows that no store changes. */
struct context {
    uint8_t *linear, *swizzled;
    struct step linear_steps[MAX_ROUNDS], swizzled_steps[MAX_ROUNDS], half;
    struct shuffles shuffles;
    uint32_t sheared;
    bool triples, trade_nibbles;
};

/* These are constants in each copy of the loop. */
struct variant {
    unsigned rounds;
    bool swizzling, plain;
    enum traffic traffic;
};

static KERNEL ALWAYS_INLINE struct place
linear_place(const struct context *context, struct variant variant, struct step at, unsigned number)
{
    const bool triples = !variant.plain && context->triples;
    uint8_t *first = context->linear + (at.linear + sum_of(context->linear_steps, number).linear);
    return (struct place){first, first + (3 << LANE_BITS) / 4, !triples, triples, variant.plain};
}

static KERNEL ALWAYS_INLINE struct place swizzled_place(const struct context *context,
                                                        struct variant variant, struct step at,
                                                        unsigned number)
{
    const struct step step = sum_of(context->swizzled_steps, number);
    const uint32_t key = (at.key ^ step.key) & ~context->sheared;
    const size_t offset = at.swizzled + step.swizzled;
    const size_t first = offset + (variant.plain ? 0 : key);
    const size_t second =
        offset + context->half.swizzled + (variant.plain ? 0 : key ^ context->half.key);
    return (struct place){context->swizzled + first, context->swizzled + second, false,
                          !variant.plain && context->triples, variant.plain};
}

static KERNEL ALWAYS_INLINE struct place place_of(const struct context *context,
                                                  struct variant variant, bool source,
                                                  struct step at, unsigned number)
{
    return source == variant.swizzling ? linear_place(context, variant, at, number)
                                       : swizzled_place(context, variant, at, number);
}

static KERNEL ALWAYS_INLINE void shear_all(const struct context *context, struct variant variant,
                                           struct step at, vector *vectors)
{
    if (variant.plain || !context->sheared)
        return;
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        vectors[i] =
            shear(vectors[i], (at.key ^ sum_of(context->linear_steps, i).key) & context->sheared);
}

static KERNEL ALWAYS_INLINE void trade_all(const struct context *context, struct variant variant,
                                           vector *vectors)
{
    if (variant.plain || !context->trade_nibbles)
        return;
    UNROLLED
    for (unsigned i = 0; i + 1 < 1U << variant.rounds; i += 2)
        trade_nibbles(&vectors[i], &vectors[i + 1]);
}

static KERNEL ALWAYS_INLINE void move_group(const struct context *context, struct variant variant,
                                            struct step at)
{
    vector vectors[MAX_GROUP];
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        vectors[i] = load(place_of(context, variant, true, at, i));

    if (variant.swizzling) {
        shear_all(context, variant, at, vectors);
        trade_all(context, variant, vectors);
    }
    rearrange(vectors, variant.rounds, &context->shuffles, variant.plain);
    if (!variant.swizzling) {
        trade_all(context, variant, vectors);
        shear_all(context, variant, at, vectors);
    }

    if (variant.traffic == TRAFFIC_STREAM) {
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++)
            stream(place_of(context, variant, false, at, i), vectors[i]);
    } else {
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++)
            store(place_of(context, variant, false, at, i), vectors[i]);
    }
}

static KERNEL ALWAYS_INLINE void prefetch_group(const struct context *context,
                                                struct variant variant, bool source, struct step at)
{
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        PREFETCH(place_of(context, variant, source, at, i).first);
}

static KERNEL ALWAYS_INLINE void move_groups(const struct moves *moves, const struct window *window,
                                             struct variant variant)
{
    struct context context;
    context.linear = window->linear;
    context.swizzled = window->swizzled;
    UNROLLED
    for (unsigned bit = 0; bit < variant.rounds; bit++) {
        context.linear_steps[bit] = moves->linear_steps[bit];
        context.swizzled_steps[bit] = moves->swizzled_steps[bit];
    }
    context.half = moves->half;
    context.shuffles = load_shuffles(moves, variant.rounds);
    context.sheared = moves->sheared;
    context.triples = moves->triples;
    context.trade_nibbles = moves->trade_nibbles;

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
                if (variant.traffic != TRAFFIC_CACHED)
                    prefetch_group(&context, variant, true, add_steps(at, column[chunk]));
                if (variant.traffic == TRAFFIC_PREFETCH)
                    prefetch_group(&context, variant, false, add_steps(at, column[chunk]));
                move_group(&context, variant, add_steps(at, *column));
            }
        }
    }
}

/* Only the commonest case has its traffic compiled in; the others wait on memory anyway. */
static KERNEL ALWAYS_INLINE void move_one_way(const struct moves *moves,
                                              const struct window *window, unsigned rounds,
                                              bool swizzling)
{
    const enum traffic traffic = HAS_STREAMS ? window->traffic : TRAFFIC_CACHED;
    if (!window->plain)
        move_groups(moves, window, (struct variant){rounds, swizzling, false, traffic});
    else if (traffic == TRAFFIC_CACHED)
        move_groups(moves, window, (struct variant){rounds, swizzling, true, TRAFFIC_CACHED});
    else
        move_groups(moves, window, (struct variant){rounds, swizzling, true, traffic});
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
