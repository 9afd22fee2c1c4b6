/* Carrying out a job: the windows of its first pass, then the edges that the pass left. */
#ifndef TWZI_WALK_H
#define TWZI_WALK_H

#include "pass.h"

/* `first` is the plan for the job's whole box. `scratch` is overwritten, and may be the same. */
void twzi_walk(const struct job *job, const struct pass *first, struct pass *scratch, void *dst,
               const void *src);

#endif
