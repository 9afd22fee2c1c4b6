/* Files that hold a surface's bytes and no description of it. */
#ifndef CLI_DUMP_H
#define CLI_DUMP_H

#include "files.h"
#include "surface_flags.h"

typedef enum data_order {
    ORDER_LINEAR,
    ORDER_SWIZZLED
} data_order;

size_t surface_size(const twz_surface *surface, data_order order);

/* Says that a file is too short for the finished `flags`, and which change of them would fit. */
void report_short(const char *name, uint64_t file_size, const surface_flags *flags,
                  data_order order);

/* Loads the surface from --offset, and undoes --byte-swap. Release `data` with os_release. */
exit_status load_dump(buffer *data, const char *path, const surface_flags *flags, data_order order);

/* Applies --byte-swap to `data` itself, and writes it. */
exit_status save_dump(buffer *data, const char *path, const surface_flags *flags, data_order order);

/* Refuses an output that is the input, where that holds more than the surface. */
exit_status spare_dump(const char *output, const char *input, const surface_flags *flags,
                       data_order order);

#endif
