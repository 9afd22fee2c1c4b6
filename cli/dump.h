/* Files that hold a surface's bytes and no description of it. */
#ifndef CLI_DUMP_H
#define CLI_DUMP_H

#include "os/os.h"
#include "surface_flags.h"

typedef enum data_order {
    ORDER_LINEAR,
    ORDER_SWIZZLED
} data_order;

size_t surface_size(const twz_surface *surface, data_order order);

/* What messages call a path that may be "-". */
const char *input_name(const char *path);
const char *output_name(const char *path);

/* Loads the surface from --offset, and undoes --byte-swap. Release `data` with os_release. */
exit_status load_dump(buffer *data, const char *path, const surface_flags *flags, data_order order);

/* Applies --byte-swap to `data` itself, and writes it. */
exit_status save_dump(buffer *data, const char *path, const surface_flags *flags, data_order order);

#endif
