#include "particulars.h"

enum {
    MOST_ZEROS = 1024 /* that are counted */
};

static void note_element(struct evidence *evidence, const struct reading *reading)
{
    const struct pixel_format *format = reading->format;
    const unsigned channels = format->colours ? HAS_GREY : format->channels;
    note(evidence, FACT_BITS, log_2(format->bits));
    note(evidence, FACT_BLOCKS, reads_blocks(reading));
    note(evidence, FACT_NIBBLES, format->bits == 4);
    note(evidence, FACT_GREY, channels == HAS_GREY);
    note(evidence, FACT_GREY_AND_ALPHA, channels == (HAS_GREY | HAS_ALPHA));
    note(evidence, FACT_TWO_COLOURS, channels == (HAS_RED | HAS_GREEN));
    note(evidence, FACT_PAIRS, has_pairs(format));
    note(evidence, FACT_ALPHA, (channels & HAS_ALPHA) != 0);
}

static void note_size(struct evidence *evidence, const struct frame *frame)
{
    const twz_surface surface = surface_of(frame, frame->size[0], frame->size[1]);
    const uint32_t sides[2] = {surface.width, surface.height};
    const uint32_t padded[2] = {frame->placement.width, frame->rows};
    note(evidence, FACT_WHOLE, frame->placement.rows != 0);
    note(evidence, FACT_ROWS_FIRST, surface.layout == TWZ_LAYOUT_MORTON);
    note(evidence, FACT_LINEAR, surface.layout == TWZ_LAYOUT_LINEAR);
    note(evidence, FACT_AREA, log_2((double)frame->size[0] * frame->size[1]));
    note(evidence, FACT_WIDE, log_2((double)sides[0] / sides[1]));
    note(evidence, FACT_SQUARE, sides[0] == sides[1]);
    for (unsigned axis = 0; axis < 2; axis++) {
        note(evidence, FACT_POWER_X + axis, is_power_of_two(sides[axis]));
        note(evidence, FACT_ROUND_X + axis, min_u32(5, lowest_bit(sides[axis])));
        note(evidence, FACT_PADDING_X + axis, log_2(1.0 + padded[axis] - frame->size[axis]));
    }
}

/* The logarithm of a run of zeros that goes forwards or backwards from a byte. */
static double zeros_from(const struct dump *dump, int64_t at, int step)
{
    unsigned count = 0;
    for (; count < MOST_ZEROS && at >= 0 && at < (int64_t)dump->size && !dump->bytes[at];
         at += step)
        count++;
    return log_2(1 + count);
}

static void note_surroundings(struct evidence *evidence, const struct frame *frame,
                              const struct reading *reading, const struct dump *dump)
{
    const twz_surface surface = surface_of(frame, frame->size[0], frame->size[1]);
    const int64_t size = (int64_t)twz_swizzled_size(&surface);
    const int64_t start = byte_of_element(reading, frame->placement.origin);
    const int64_t rest = max_i64(0, (int64_t)dump->size - start - size);
    note(evidence, FACT_NO_HEADER, !start);
    note(evidence, FACT_HEADER_LENGTH, log_2(1 + (double)start));
    note(evidence, FACT_HEADER_ROUND, lowest_bit((uint64_t)start | 256));
    note(evidence, FACT_HEADER_ZEROS, zeros_from(dump, start - 1, -1));
    note(evidence, FACT_LEADING_ZEROS, zeros_from(dump, start, 1));
    note(evidence, FACT_NO_TRAILER, !rest);
    note(evidence, FACT_TRAILER_LENGTH, log_2(1 + 8 * (double)rest / (double)size));
    note(evidence, FACT_TRAILER_ZEROS, zeros_from(dump, start + size, 1));
}

void twzi_note_particulars(struct guess *guess, const struct frame *frame, const struct dump *dump)
{
    note_element(&guess->evidence, &guess->reading);
    note_size(&guess->evidence, frame);
    note_surroundings(&guess->evidence, frame, &guess->reading, dump);
}
