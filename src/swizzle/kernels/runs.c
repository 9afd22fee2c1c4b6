/* Copies runs of units that stay together. It takes any table and any box, down to one nibble. */
#include "kernel.h"

#include <string.h>

static ALWAYS_INLINE void copy_nibble(uint8_t *dst, size_t to, const uint8_t *src, size_t from,
                                      bool high_first)
{
    const unsigned to_shift = (to % 2 ^ high_first) ? 4 : 0;
    const unsigned nibble = (unsigned)src[from / 2] >> ((from % 2 ^ high_first) ? 4 : 0) & 15;
    dst[to / 2] = (uint8_t)((dst[to / 2] & 0xf0U >> to_shift) | nibble << to_shift);
}

static ALWAYS_INLINE void move_runs(const struct moves *moves, const struct window *window,
                                    size_t bits)
{
    const bool swizzling = moves->swizzling;
    const bool high_first = moves->high_nibble_first;
    const size_t key_scale = moves->triples ? 3 : 1;
    uint8_t *dst = swizzling ? window->swizzled : window->linear;
    const uint8_t *src = swizzling ? window->linear : window->swizzled;
    const struct step *const first = moves->columns + window->first_column;
    const struct step *const end = moves->columns + window->end_column;
    for (unsigned row = window->first_row; row < window->end_row; row++) {
        const struct step start = add_steps(window->origin, moves->rows[row]);
        for (const struct step *column = first; column < end; column++) {
            const struct step at = add_steps(start, *column);
            const size_t swizzled = at.swizzled + at.key * key_scale;
            const size_t to = swizzling ? swizzled : at.linear;
            const size_t from = swizzling ? at.linear : swizzled;
            if (bits == 4)
                copy_nibble(dst, to, src, from, high_first);
            else
                memcpy(dst + to, src + from, bits / 8);
        }
    }
}

/* With its size known, a short copy is a load and a store. */
static void move_window(const struct moves *moves, const struct window *window)
{
    const size_t bits = moves->run_bits;
    if (bits == 4)
        move_runs(moves, window, 4);
    else if (bits == 8)
        move_runs(moves, window, 8);
    else if (bits == 16)
        move_runs(moves, window, 16);
    else if (bits == 24)
        move_runs(moves, window, 24);
    else if (bits == 32)
        move_runs(moves, window, 32);
    else if (bits == 64)
        move_runs(moves, window, 64);
    else if (bits == 128)
        move_runs(moves, window, 128);
    else
        move_runs(moves, window, bits);
}

const struct kernel twzi_run_kernel = {0, 0, 1, NULL, move_window, NULL, &twzi_run_kernel};
