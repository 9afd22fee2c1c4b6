/* The plain facts of a guess: its element, its size and the bytes around it. */
#ifndef TWZI_DETECT_PARTICULARS_H
#define TWZI_DETECT_PARTICULARS_H

#include "frame.h"
#include "guess.h"

void twzi_note_particulars(struct guess *guess, const struct frame *frame, const struct dump *dump);

#endif
