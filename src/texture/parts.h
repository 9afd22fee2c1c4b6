/* Decoding, encoding and copying one part of a texture. */
#ifndef TWZI_PARTS_H
#define TWZI_PARTS_H

#include "store.h"

twz_status twzi_decode_part(twz_picture *picture, const struct store *store, const twz_part *part,
                            twz_error *error);

/* With `old`, only the elements in which the two pictures differ are written. */
twz_status twzi_encode_part(const struct store *store, const twz_part *part,
                            const twz_picture *picture, const twz_picture *old, twz_error *error);

/* Between parts of one size and format. */
twz_status twzi_copy_part(const struct store *store, const twz_part *part,
                          const struct store *source, const twz_part *source_part,
                          twz_error *error);

#endif
