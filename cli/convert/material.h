/* What one output texture is made from: a texture of an input, a part of one, or several stacked.
 */
#ifndef CLI_CONVERT_MATERIAL_H
#define CLI_CONVERT_MATERIAL_H

#include "choice.h"

typedef struct material {
    const source *input; /* the first, of a stack */
    twz_texture texture;
    bool is_pictures; /* so that picture_of applies */
    uint32_t mips;    /* that the output has unless it is told otherwise */
    buffer memory;
} material;

/* Takes a texture, cut down to the chosen mip and layer with its elements as they are. The smaller
 * mips come along, for --mips. Call free_material after a failure too. */
exit_status take_material(material *taken, const source *input, size_t index, const choice *chosen,
                          const twz_options *options);

/* Makes layers, or the slices of a volume, of `parts`, and frees them and closes `inputs` on the
 * way. Elements are copied where all the formats are equal. */
exit_status stack_materials(material *stack, material *parts, source *inputs, size_t count,
                            bool as_volume, const twz_options *options);

void free_material(material *taken);

#endif
