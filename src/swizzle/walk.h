/* Carrying out a job: the windows of a pass, then the edges that it left, by narrower ones. */
#ifndef TWZI_WALK_H
#define TWZI_WALK_H

#include "pass.h"

void twzi_walk(const struct level *level, const struct job *job, struct buffers buffers);

/* The same, with the pass for the job's whole box planned beforehand. */
void twzi_walk_planned(const struct level *level, const struct job *job, const struct pass *pass,
                       struct buffers buffers);

#endif
