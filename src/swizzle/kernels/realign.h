/*
 * Part of loop.h for a kernel whose vector is a cache line: streaming into linear rows that start
 * anywhere. Only whole lines stream well, so each is joined from the tail of one vector and the
 * head of the next, and the two ends of each row of the window are stored the usual way. The kernel
 * defines:
 *
 *   joiner(head)                           indices for lines that end in `head` bytes of a vector
 *   join(before, joiner, after)
 *   store_head(to, vector, head), store_tail(to, vector, head)
 */

/* The bytes of a vector at this address that come before the next line's start: 1 to 64. */
static KERNEL ALWAYS_INLINE unsigned head_of(const uint8_t *address)
{
    return CACHE_LINE - (unsigned)((uintptr_t)address % CACHE_LINE);
}

/* `tails` holds the vectors of the column before, and is left holding the last. */
static KERNEL ALWAYS_INLINE void realign_chunk(const struct context *context,
                                               struct variant variant, struct step row,
                                               const struct step *column, const struct step *stop,
                                               size_t chunk, vector *tails)
{
    vector before[MAX_GROUP];
    vector joiners[MAX_GROUP];
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++) {
        before[i] = tails[i];
        joiners[i] =
            joiner(head_of(linear_place(context, variant, add_steps(row, *column), i).first));
    }
    for (; column < stop; column++) {
        prefetch_group(context, variant, add_steps(row, column[chunk]));
        const struct step here = add_steps(row, *column);
        vector vectors[MAX_GROUP];
        read_vectors(context, variant, here, 0, vectors);
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++) {
            struct place line = linear_place(context, variant, here, i);
            line.first -= (uintptr_t)line.first % CACHE_LINE;
            stream(line, join(before[i], joiners[i], vectors[i]));
            before[i] = vectors[i];
        }
    }
    UNROLLED
    for (unsigned i = 0; i < 1U << variant.rounds; i++)
        tails[i] = before[i];
}

static KERNEL ALWAYS_INLINE void realign_groups(const struct moves *moves,
                                                const struct window *window, struct variant variant)
{
    struct context context;
    open_context(&context, moves, window, variant);
    const struct step *const first = moves->columns + window->first_column;
    const struct step *const end = moves->columns + window->end_column;
    const struct step *const rows = moves->rows + window->first_row;
    const size_t row_count = window->end_row - window->first_row;
    const size_t line_count = row_count << variant.rounds;
    const size_t last = end[-1].linear - first->linear;

    /* A store that misses the cache holds up every later one, so the ends are asked for now and
     * stored last. */
    vector heads[MAX_REALIGNED_ROWS];
    vector tails[MAX_REALIGNED_ROWS];
    uint8_t *starts[MAX_REALIGNED_ROWS];
    for (size_t row = 0; row < row_count; row++) {
        const struct step at = add_steps(add_steps(window->origin, rows[row]), *first);
        read_vectors(&context, variant, at, 0, heads + (row << variant.rounds));
        UNROLLED
        for (unsigned i = 0; i < 1U << variant.rounds; i++)
            starts[(row << variant.rounds) + i] = linear_place(&context, variant, at, i).first;
    }
    for (size_t line = 0; line < line_count; line++) {
        tails[line] = heads[line];
        PREFETCH(starts[line]);
        PREFETCH(starts[line] + last + CACHE_LINE - 1);
    }

    const size_t chunk = moves->chunk;
    for (const struct step *start = first + 1; start < end; start += chunk) {
        for (size_t row = 0; row < row_count; row++)
            realign_chunk(&context, variant, add_steps(window->origin, rows[row]), start,
                          start + chunk < end ? start + chunk : end, chunk,
                          tails + (row << variant.rounds));
    }

    for (size_t line = 0; line < line_count; line++) {
        store_head(starts[line], heads[line], head_of(starts[line]));
        store_tail(starts[line] + last, tails[line], head_of(starts[line]));
    }
}
