/* What convert does differently for the Dreamcast's containers. */
#ifndef CLI_CONVERT_DREAMCAST_H
#define CLI_CONVERT_DREAMCAST_H

#include "job.h"
#include "material.h"

bool is_for_dreamcast(twz_container container);

/* Refuses --vq and --global-index for an output that has no place for them. */
bool check_dreamcast_flags(const job *work);

/* The 16-bit format that suits the material's alpha. */
exit_status choose_format_by_alpha(twz_format *format, const material *from);

/* Settles the layout, codes and global index of a texture whose format, sides and mips are chosen,
 * and refuses what the GPU cannot take. */
bool fit_to_dreamcast(twz_texture *texture, const job *work, bool layout_is_given,
                      const material *from);

#endif
