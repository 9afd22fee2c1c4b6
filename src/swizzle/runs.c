#include "runs.h"

#include <string.h>

enum {
    MOST_COLUMNS = 64
};

/* Some columns of runs, to be moved in every row of a box. */
struct strip {
    const struct level *level;
    const struct job *job;
    const struct box *box;
    struct buffers buffers;
    uint32_t x, count;
    /* Each run's index in its tile, and above that how many tiles it lies to the right. */
    size_t columns[MOST_COLUMNS];
};

static ALWAYS_INLINE void copy_nibble(uint8_t *dst, size_t to, const uint8_t *src, size_t from,
                                      bool high_first)
{
    const unsigned to_shift = (unsigned)((to ^ high_first) & 1) * 4;
    const unsigned nibble = (unsigned)src[from / 2] >> ((from ^ high_first) & 1) * 4 & 15;
    dst[to / 2] = (uint8_t)((dst[to / 2] & 0xf0U >> to_shift) | nibble << to_shift);
}

/* `unit_bits` and `bits`, the size of a run, are constants in the copies that matter. */
static ALWAYS_INLINE void copy_run(uint8_t *row, size_t x, uint8_t *swizzled, size_t unit,
                                   bool swizzling, size_t unit_bits, size_t bits, bool high_first)
{
    if (bits == 4 && swizzling) {
        copy_nibble(swizzled, unit, row, x, high_first);
    } else if (bits == 4) {
        copy_nibble(row, x, swizzled, unit, high_first);
    } else {
        uint8_t *there = swizzled + (unit_bits == 4 ? unit / 2 : unit * (unit_bits / 8));
        uint8_t *here = row + x * (bits / 8);
        memcpy(swizzling ? there : here, swizzling ? here : there, bits / 8);
    }
}

static ALWAYS_INLINE void move_rows(const struct strip *strip, bool swizzling, size_t unit_bits,
                                    size_t bits, bool interleaved, size_t count)
{
    const struct level *level = strip->level;
    const struct box *box = strip->box;
    const uint32_t tile_rows = low_bits(level->tile_bits[AXIS_Y]);
    const uint32_t end = box->high[AXIS_Y];
    const size_t pitch = strip->job->row_pitch;

    const size_t left = strip->x - strip->job->box.low[AXIS_X];
    const size_t left_nibble = bits == 4 ? left % 2 : 0;
    const bool high_first = level->high_nibble_first;
    const struct buffers buffers = strip->buffers;
    for (uint32_t z = box->low[AXIS_Z]; z < box->high[AXIS_Z]; z++) {
        uint32_t y = box->low[AXIS_Y];
        size_t key = level->invert ^ level_toggles(level, join_axes((uint32_t[]){0, y, z}));
        size_t row = row_offset(strip->job, y, z) + left * unit_bits / 8;
        while (y < end) {
            const uint64_t tile = level_tile_at(level, (uint32_t[]){strip->x, y, z});
            const size_t base = (size_t)level_place(level, tile, 0);
            const uint32_t stop = (y | tile_rows) < end ? (y | tile_rows) + 1 : end;
            for (; y < stop; y++, row += pitch) {
                for (size_t i = 0; i < count; i++) {
                    const size_t index = strip->columns[i] ^ key;
                    copy_run(buffers.linear + row, left_nibble + i, buffers.swizzled,
                             base + (interleaved ? level_spread(level, (uint32_t)index) : index),
                             swizzling, unit_bits, bits, high_first);
                }
                key ^= level_count_up(level, Y_SHIFT, y);
            }
        }
    }
}

/* A row of an 8x8 tile is 4 or 8 runs, and worth unrolling. */
static ALWAYS_INLINE void move_sized_rows(const struct strip *strip, bool swizzling,
                                          size_t unit_bits, size_t bits)
{
    if (strip->count == 4)
        move_rows(strip, swizzling, unit_bits, bits, false, 4);
    else if (strip->count == 8)
        move_rows(strip, swizzling, unit_bits, bits, false, 8);
    else
        move_rows(strip, swizzling, unit_bits, bits, false, strip->count);
}

static ALWAYS_INLINE void move_strip(const struct strip *strip, size_t unit_bits, size_t bits)
{
    if (strip->job->swizzling)
        move_sized_rows(strip, true, unit_bits, bits);
    else
        move_sized_rows(strip, false, unit_bits, bits);
}

/* With its size known, a short copy is a load and a store. Each size is a function of its own, or
 * the compiler would prepare for all of them on every call. */
#define FOR_EACH_SIZE(DO)                                                                          \
    DO(4, 4)                                                                                       \
    DO(4, 8)                                                                                       \
    DO(4, 32) DO(8, 8) DO(8, 16) DO(8, 32) DO(8, 64) DO(8, 128) DO(8, 256) DO(24, 24) DO(24, 48)

#define DEFINE_SIZE(unit_bits, bits)                                                               \
    static NEVER_INLINE void move_##unit_bits##_##bits(const struct strip *strip)                  \
    {                                                                                              \
        move_strip(strip, unit_bits, bits);                                                        \
    }

#define CALL_SIZE(unit_bits, bits)                                                                 \
    case (bits)*32 + (unit_bits):                                                                  \
        move_##unit_bits##_##bits(strip);                                                          \
        break;

FOR_EACH_SIZE(DEFINE_SIZE)

static NEVER_INLINE void move_any_size(const struct strip *strip, size_t bits)
{
    const struct level *level = strip->level;
    move_rows(strip, strip->job->swizzling, level->unit_bits, bits, level->turn_stride != 0,
              strip->count);
}

static void move_strip_of(const struct strip *strip, uint32_t bits)
{
    switch (strip->level->turn_stride ? 0 : (uint64_t)bits * 32 + strip->level->unit_bits) {
        FOR_EACH_SIZE(CALL_SIZE)
    default:
        move_any_size(strip, bits);
    }
}

void twzi_move_runs(const struct level *level, const struct job *job, const struct box *box,
                    struct buffers buffers)
{
    const unsigned bits = run_bits(level, job, box);
    const uint32_t tile_bits = level->tile_bits[AXIS_X];
    struct strip strip;
    strip.level = level;
    strip.job = job;
    strip.box = box;
    strip.buffers = buffers;
    for (uint32_t x = box->low[AXIS_X]; x < box->high[AXIS_X];) {
        /* Interleaved tiles are not evenly spaced, so there a strip stays in one. */
        const uint32_t tile_end = (x | low_bits(tile_bits)) + 1;
        const uint32_t end =
            level->turn_stride && tile_end < box->high[AXIS_X] ? tile_end : box->high[AXIS_X];
        strip.x = x;
        strip.count = (end - x) >> bits < MOST_COLUMNS ? (end - x) >> bits : MOST_COLUMNS;
        uint32_t run = x >> bits;
        uint32_t index = level_toggles(level, x);
        for (uint32_t i = 0; i < strip.count; i++, run++) {
            strip.columns[i] = index;
            index ^= level_count_up(level, bits, run);
        }
        for (uint32_t i = (tile_end - x + low_bits(bits)) >> bits; i < strip.count; i++) {
            const uint64_t tiles = ((x + (i << bits)) >> tile_bits) - (x >> tile_bits);
            strip.columns[i] |= (size_t)(tiles << level->term_count);
        }
        move_strip_of(&strip, level->unit_bits << bits);
        x = run << bits;
    }
}
