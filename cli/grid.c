#include "grid.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LINE_WIDTH = 80,
    MARGIN_WIDTH = 8 /* of "    15 |" */
};

twz_status fill_grid(address_grid *grid, const twz_surface *surface, uint32_t level,
                     const twz_mip *mip, const twz_tiling *tiling)
{
    uint64_t tile_row_bits = (uint64_t)tiling->pattern.tile_width * tiling->bits;
    *grid = (address_grid){
        .columns = mip->width_elements < GRID_SIDE ? mip->width_elements : GRID_SIDE,
        .rows = mip->height_elements < GRID_SIDE ? mip->height_elements : GRID_SIDE,
        .tile_columns =
            tile_row_bits % surface->bits ? 0 : (uint32_t)(tile_row_bits / surface->bits),
        .tile_rows = tiling->pattern.tile_height,
        .counts_bytes = tiling->bits != surface->bits,
    };
    for (uint32_t y = 0; y < grid->rows; y++) {
        for (uint32_t x = 0; x < grid->columns; x++) {
            twz_position position = {.x = x, .y = y, .mip = level};
            uint64_t address;
            twz_status status = twz_address_of(surface, &position, &address);
            if (status)
                return status;
            grid->cells[y][x] = (address - (uint64_t)mip->swizzled_offset * 8) / tiling->bits;
        }
    }
    return TWZ_OK;
}

/* Lines round tiles that are one element wide or high would only hide the numbers. */
static bool starts_tile(uint32_t at, uint32_t tile_side)
{
    return at == 0 || (tile_side > 1 && at % tile_side == 0);
}

static int cell_width(const address_grid *grid, uint32_t columns)
{
    uint64_t largest = 0;
    for (uint32_t y = 0; y < grid->rows; y++) {
        for (uint32_t x = 0; x < columns; x++)
            largest = grid->cells[y][x] > largest ? grid->cells[y][x] : largest;
    }
    return snprintf(NULL, 0, " %" PRIu64, largest);
}

static int line_width(const address_grid *grid, uint32_t columns)
{
    int width = MARGIN_WIDTH + (int)columns * cell_width(grid, columns);
    for (uint32_t x = 1; x < columns; x++)
        width += starts_tile(x, grid->tile_columns) ? 2 : 0;
    return width;
}

static void print_rule(const address_grid *grid, uint32_t columns, int width)
{
    fputs("  ----", stdout);
    for (uint32_t x = 0; x < columns; x++)
        printf("%s%.*s", starts_tile(x, grid->tile_columns) ? "-+" : "", width, "------------");
    putchar('\n');
}

static void print_cells(const address_grid *grid, const uint64_t *cells, uint32_t columns,
                        int width)
{
    for (uint32_t x = 0; x < columns; x++)
        printf("%s%*" PRIu64, starts_tile(x, grid->tile_columns) ? " |" : "", width, cells[x]);
    putchar('\n');
}

void print_grid(const address_grid *grid)
{
    uint32_t columns = grid->columns;
    if (line_width(grid, columns) > LINE_WIDTH && columns > GRID_SIDE / 2)
        columns = GRID_SIDE / 2;
    int width = cell_width(grid, columns);

    printf("Where each element of the top left %" PRIu32 "x%" PRIu32 " goes, in %s:\n\n", columns,
           grid->rows, grid->counts_bytes ? "bytes" : "elements");
    uint64_t heading[GRID_SIDE] = {0};
    for (uint32_t x = 0; x < columns; x++)
        heading[x] = x;
    fputs("   y\\x", stdout);
    print_cells(grid, heading, columns, width);
    for (uint32_t y = 0; y < grid->rows; y++) {
        if (starts_tile(y, grid->tile_rows))
            print_rule(grid, columns, width);
        printf("%6" PRIu32, y);
        print_cells(grid, grid->cells[y], columns, width);
    }
}

void write_grid(json_writer *json, const char *key, const address_grid *grid)
{
    json_begin_array(json, key);
    for (uint32_t y = 0; y < grid->rows; y++) {
        json_begin_array(json, NULL);
        for (uint32_t x = 0; x < grid->columns; x++)
            json_number(json, NULL, grid->cells[y][x]);
        json_end_array(json);
    }
    json_end_array(json);
}
