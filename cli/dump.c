#include "dump.h"

#include "format_names.h"
#include "report.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

size_t surface_size(const twz_surface *surface, data_order order)
{
    return order == ORDER_LINEAR ? twz_linear_size(surface) : twz_swizzled_size(surface);
}

/* The search for the one change of flags that uses most of a file that was too short. */
typedef struct mend {
    data_order order;
    uint64_t available, best_size;
    char text[96];
} mend;

static bool fits_better(mend *best, const twz_surface *surface)
{
    size_t size = surface_size(surface, best->order);
    /* One that leaves most of the file unused explains nothing. */
    if (size > best->available || size <= best->available / 2 || size <= best->best_size)
        return false;
    best->best_size = size;
    return true;
}

static void try_mend(mend *best, const twz_surface *surface, const char *flag, uint32_t value)
{
    if (fits_better(best, surface))
        snprintf(best->text, sizeof best->text, "%s %" PRIu32 " would fit", flag, value);
}

static void try_format(mend *best, twz_surface surface, twz_format format)
{
    set_element(&surface, format);
    if (fits_better(best, &surface))
        snprintf(best->text, sizeof best->text, "%s would fit", format_info(format).name);
}

static void try_smaller_formats(mend *best, const twz_surface *surface, twz_format given)
{
    /* Names that begin alike are a family: BCn, ASTC, the palettes. */
    twz_format_info info = format_info(given);
    if (info.colours || info.element_width > 1) {
        for (twz_format format = 1; format_info(format).name; format++) {
            if (strncmp(format_info(format).name, info.name, 2) == 0)
                try_format(best, *surface, format);
        }
    }
    static const char *const usual[] = {"rgba8", "rgb8", "rgb565", "bc1", "bc3", "l8", "l4"};
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        twz_format format;
        if (twz_format_from_name(&format, usual[i], surface->layout) == TWZ_OK)
            try_format(best, *surface, format);
    }
}

static void try_smaller_elements(mend *best, const twz_surface *surface)
{
    static const uint32_t usual_bits[] = {128, 64, 32, 24, 16, 8, 4};
    bool has_blocks = surface->element_width > 1 || surface->element_height > 1;
    twz_surface other = *surface;
    if (!has_blocks && surface->bits >= 64) {
        other.element_width = other.element_height = 4;
        try_mend(best, &other, "--block 4x4 --bits", other.bits);
    }
    other = *surface;
    for (size_t i = 0; i < COUNT_OF(usual_bits); i++) {
        other.bits = usual_bits[i];
        if (!has_blocks || other.bits >= 64)
            try_mend(best, &other, "--bits", other.bits);
    }
}

static void try_fewer_parts(mend *best, const twz_surface *surface)
{
    twz_surface other;
    for (other = *surface; other.mips > 1;) {
        other.mips--;
        try_mend(best, &other, "--mips", other.mips);
    }
    for (other = *surface; other.layers > 1;) {
        other.layers--;
        try_mend(best, &other, "--layers", other.layers);
    }
}

void report_short(const char *name, uint64_t file_size, const surface_flags *flags,
                  data_order order)
{
    const twz_surface *surface = &flags->surface;
    size_t needed = surface_size(surface, order);
    mend best = {.order = order};
    best.available = file_size > flags->offset ? file_size - flags->offset : 0;
    if (flags->format)
        try_smaller_formats(&best, surface, flags->format);
    else
        try_smaller_elements(&best, surface);
    try_fewer_parts(&best, surface);
    if (best.best_size != best.available || best.available == 0) {
        if (file_size >= needed)
            snprintf(best.text, sizeof best.text, "--offset %" PRIu64 " would fit",
                     file_size - needed);
        else if (best.available == twz_linear_size(surface))
            snprintf(best.text, sizeof best.text, "that is its linear size: is it not swizzled?");
    }

    char line[512];
    describe_surface(line, sizeof line, surface, flags->format);
    text_append(line, sizeof line, " needs %zu bytes", needed);
    if (flags->offset)
        text_append(line, sizeof line, " from offset %" PRIu64, flags->offset);
    text_append(line, sizeof line, ", the file has %" PRIu64, best.available);
    if (flags->offset)
        text_append(line, sizeof line, " there, of %" PRIu64 " in all", file_size);
    if (best.text[0])
        text_append(line, sizeof line, " (%s)", best.text);
    report(name, "%s", line);
}

/* Rotations, which compilers turn into vector code. They hold in either byte order. */
static void swap_bytes(const buffer *data, uint32_t group)
{
    uint8_t *bytes = data->data;
    size_t size = data->size;
    for (size_t i = 0; i < size / 2; i++) {
        uint16_t pair;
        memcpy(&pair, bytes + 2 * i, sizeof pair);
        pair = (uint16_t)(pair << 8 | pair >> 8);
        memcpy(bytes + 2 * i, &pair, sizeof pair);
    }
    for (size_t i = 0; group == 4 && i < size / 4; i++) {
        uint32_t pairs;
        memcpy(&pairs, bytes + 4 * i, sizeof pairs);
        pairs = pairs << 16 | pairs >> 16;
        memcpy(bytes + 4 * i, &pairs, sizeof pairs);
    }
}

exit_status load_dump(buffer *data, const char *path, const surface_flags *flags, data_order order)
{
    size_t size = surface_size(&flags->surface, order);
    uint64_t file_size;
    int error = os_read_part(data, &file_size, path, flags->offset, size);
    if (error) {
        report(input_name(path), "cannot read %zu bytes: %s", size, os_error_text(error));
        return STATUS_FAILED;
    }
    if (!data->data) {
        report_short(input_name(path), file_size, flags, order);
        return STATUS_FAILED;
    }
    if (order == ORDER_SWIZZLED && flags->swap_bytes)
        swap_bytes(data, flags->swap_bytes);
    return STATUS_OK;
}

exit_status spare_dump(const char *output, const char *input, const surface_flags *flags,
                       data_order order)
{
    if (!would_replace(output, input))
        return STATUS_OK;
    os_contents file;
    size_t size = surface_size(&flags->surface, order);
    if (load_file(&file, input, (uint64_t)size + 1))
        return STATUS_FAILED;
    os_release(&file.memory);
    return file.size > size ? report_partial_overwrite(output) : STATUS_OK;
}

exit_status save_dump(buffer *data, const char *path, const surface_flags *flags, data_order order)
{
    if (order == ORDER_SWIZZLED && flags->swap_bytes)
        swap_bytes(data, flags->swap_bytes);
    return save_bytes(path, data->data, data->size);
}
