/* The addresses in the top left corner of a mip, as a small table. */
#ifndef CLI_GRID_H
#define CLI_GRID_H

#include "json.h"

#include <twizzle/twizzle.h>

enum {
    GRID_SIDE = 16
};

typedef struct address_grid {
    uint32_t columns, rows;
    uint32_t tile_columns, tile_rows;     /* 0 where tiles do not end between elements */
    bool counts_bytes;                    /* and not elements, whose bytes the layout parts */
    uint64_t cells[GRID_SIDE][GRID_SIDE]; /* from the start of the mip */
} address_grid;

twz_status fill_grid(address_grid *grid, const twz_surface *surface, uint32_t level,
                     const twz_mip *mip, const twz_tiling *tiling);

/* As many columns as fit in 80 characters, with lines between the tiles. */
void print_grid(const address_grid *grid);

void write_grid(json_writer *json, const char *key, const address_grid *grid);

#endif
