#include "atlas.h"

#include <string.h>

struct point {
    uint32_t x, y;
};

struct packer {
    const struct bin *bin;
    uint8_t *solid; /* 1 for each covered cell, and for a ring around the bin */
    size_t pitch;
    struct point *corners; /* by x, then y */
    size_t corner_count;
};

static uint8_t *cell_at(const struct packer *packer, uint32_t x, uint32_t y)
{
    return packer->solid + (y + 1) * packer->pitch + x + 1;
}

/* Moves a corner that lies against one wall along it, until it meets another. */
static struct point slide(const struct packer *packer, struct point at)
{
    const uint8_t *cell = cell_at(packer, at.x, at.y);
    if (cell[-1]) {
        for (; !*(cell - packer->pitch); cell -= packer->pitch)
            at.y--;
    } else if (*(cell - packer->pitch)) {
        for (; !cell[-1]; cell--)
            at.x--;
    }
    return at;
}

/* How much of its outline touches something; 0 where it does not fit. */
static uint32_t contact(const struct packer *packer, struct rectangle place)
{
    if (place.x + place.width > packer->bin->width || place.y + place.height > packer->bin->height)
        return 0;
    const uint8_t *row = cell_at(packer, place.x, place.y), *above = row - packer->pitch;
    uint32_t length = 0;
    for (uint32_t y = 0; y < place.height; y++, row += packer->pitch) {
        if (memchr(row, 1, place.width))
            return 0;
        length += (uint32_t)(row[-1] + row[place.width]);
    }
    for (uint32_t x = 0; x < place.width; x++)
        length += (uint32_t)(above[x] + row[x]);
    return length;
}

static void add_corner(struct packer *packer, uint32_t x, uint32_t y)
{
    struct point *at = packer->corners, *end = at + packer->corner_count;
    while (at < end && (at->x < x || (at->x == x && at->y < y)))
        at++;
    if (*cell_at(packer, x, y) || (at < end && at->x == x && at->y == y))
        return;
    memmove(at + 1, at, (size_t)(end - at) * sizeof *at);
    *at = (struct point){x, y};
    packer->corner_count++;
}

static void occupy(struct packer *packer, struct rectangle place, size_t used_corner)
{
    for (uint32_t y = 0; y < place.height; y++)
        memset(cell_at(packer, place.x, place.y + y), 1, place.width);
    size_t kept = 0;
    for (size_t i = 0; i < packer->corner_count; i++) {
        const struct point corner = packer->corners[i];
        if (i != used_corner && !*cell_at(packer, corner.x, corner.y))
            packer->corners[kept++] = corner;
    }
    packer->corner_count = kept;
    add_corner(packer, place.x + place.width, place.y);
    add_corner(packer, place.x, place.y + place.height);
}

static bool place_box(struct packer *packer, struct box *box)
{
    uint32_t best = 0;
    size_t best_corner = 0;
    for (size_t i = 0; i < packer->corner_count; i++) {
        const struct point at = slide(packer, packer->corners[i]);
        for (int turned = 0; turned <= (box->width != box->height); turned++) {
            const struct rectangle place = box_at(box, at.x, at.y, turned);
            const uint32_t length = contact(packer, place);
            if (length > best) {
                best = length;
                best_corner = i;
                box->place = place;
            }
        }
    }
    if (best)
        occupy(packer, box->place, best_corner);
    return best != 0;
}

twz_status twzi_place_by_contact(const struct bin *bin, twz_error *error)
{
    struct packer packer = {.bin = bin, .pitch = bin->width + 2, .corner_count = 1};
    packer.solid = twzi_allocate(bin->height + 2, packer.pitch, error);
    packer.corners = twzi_allocate(bin->count + 1, sizeof(struct point), error);
    twz_status status = packer.solid && packer.corners ? TWZ_OK : TWZ_ERROR_MEMORY;
    if (status == TWZ_OK) {
        memset(packer.solid, 1, (bin->height + 2) * packer.pitch);
        for (uint32_t y = 0; y < bin->height; y++)
            memset(cell_at(&packer, 0, y), 0, bin->width);
    }
    for (size_t i = 0; status == TWZ_OK && i < bin->count; i++)
        status = place_box(&packer, &bin->boxes[i]) ? TWZ_OK : TWZ_ERROR_LIMIT;
    twzi_free(packer.solid);
    twzi_free(packer.corners);
    return status;
}
