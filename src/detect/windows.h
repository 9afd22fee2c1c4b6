/* The places at which every reading of a dump is sampled, and what they say of an element's size.
 */
#ifndef TWZI_DETECT_WINDOWS_H
#define TWZI_DETECT_WINDOWS_H

#include "evidence.h"
#include "reading.h"

enum {
    WINDOW_BYTES = 48, /* whole elements of every size */
    MOST_WINDOWS = 768,
    PERIODS = 7
};

struct windows {
    int64_t bytes[MOST_WINDOWS]; /* those where nothing changes are left out */
    uint8_t parts[MOST_WINDOWS]; /* 0 in the first and third quarter of them, otherwise 1 */
    size_t count;
    bool noise; /* next to all of them hold nothing else */
    /* For periods of 1, 2, 4, 8, 16, 3 and 64 bytes: how far their parts differ in the values that
     * they take, and how far the picture changes only from one period to the next. Both from 0
     * to 1. */
    double contrast[PERIODS], echo[PERIODS];
};

twz_status twzi_choose_windows(struct windows *windows, const struct dump *dump, twz_error *error);

/*
 * The halves of an element are different things, as red and green or end points and weights are,
 * while two elements are the same kind of thing. So the element's size is the longest period that
 * has contrast. This gives the log odds of a reading's.
 */
double twzi_odds_of_size(const struct windows *windows, const struct reading *reading);

/* Notes how the periods of one element and of two show. */
void twzi_note_periods(struct evidence *evidence, const struct windows *windows,
                       const struct reading *reading);

#endif
