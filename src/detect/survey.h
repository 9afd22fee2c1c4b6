/* What a framed picture looks like as a whole, in figures that any two pictures can share. */
#ifndef TWZI_DETECT_SURVEY_H
#define TWZI_DETECT_SURVEY_H

#include "frame.h"

/* Notes the facts of the picture in the frame's evidence. `grid` is overwritten. */
void twzi_survey(struct frame *frame, const struct plane *plane, struct grid *grid);

#endif
