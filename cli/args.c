#include "args.h"

#include "shell.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

static arg *add_flag(arg_list *args, const char *flag)
{
    arg *item = &args->items[args->count++];
    *item = (arg){.flag = flag};
    return item;
}

/* These leave out a flag whose value is null, or at most its default. */
static void add_text(arg_list *args, const char *flag, const char *text)
{
    if (text)
        add_flag(args, flag)->text = text;
}

static void add_number(arg_list *args, const char *flag, uint64_t value, uint64_t usual)
{
    if (value > usual) {
        arg *item = add_flag(args, flag);
        text_append(item->figures, sizeof item->figures, "%" PRIu64, value);
    }
}

static void add_sides(arg_list *args, const char *flag, uint32_t width, uint32_t height,
                      uint32_t depth)
{
    arg *item = add_flag(args, flag);
    text_append(item->figures, sizeof item->figures, "%" PRIu32 "x%" PRIu32, width, height);
    if (depth > 1)
        text_append(item->figures, sizeof item->figures, "x%" PRIu32, depth);
}

static void add_shape(arg_list *args, const surface_flags *shape)
{
    const twz_surface *surface = &shape->surface;
    add_text(args, "--layout", shape->has_layout ? twz_layout_name(surface->layout) : NULL);
    add_text(args, "--pattern", shape->pattern_text);
    add_text(args, "--x-mask", shape->x_mask);
    add_text(args, "--y-mask", shape->y_mask);
    add_text(args, "--z-mask", shape->z_mask);
    add_number(args, "--block-height", surface->block_height_gobs, 0);
    add_number(args, "--block-depth", surface->block_depth_gobs, 0);
    add_number(args, "--tile-mode", surface->tile_mode, 0);
    add_number(args, "--pipe-bank", surface->pipe_bank, 0);
    add_text(args, "--ps2-4bit", surface->ps2_4bit ? twz_ps2_4bit_name(surface->ps2_4bit) : NULL);
    add_sides(args, "--size", surface->width, surface->height, surface->depth);
    add_text(args, "--format", shape->format_name);
    if (!shape->format_name && (surface->element_width > 1 || surface->element_height > 1))
        add_sides(args, "--block", surface->element_width, surface->element_height, 1);
    add_number(args, "--bits", shape->format_name ? 0 : surface->bits, 0);
    add_number(args, "--offset", shape->offset, 0);
    add_number(args, "--byte-swap", shape->swap_bytes * 8, 0);
    if (shape->all_mips)
        add_text(args, "--mips", "all");
    else
        add_number(args, "--mips", surface->mips, 1);
    add_number(args, "--layers", surface->layers, 1);
    if (shape->flip)
        add_flag(args, "--flip");
}

void list_args(arg_list *args, const texture_flags *flags)
{
    args->count = 0;
    add_shape(args, &flags->shape);
    if (flags->cube)
        add_flag(args, "--cube");
    if (flags->half_alpha)
        add_flag(args, "--half-alpha");
    add_text(args, "--palette", flags->palette_path);
    add_text(args, "--palette-format", flags->palette_format);
    add_number(args, "--palette-offset", flags->palette_offset, 0);
    add_text(args, "--palette-order",
             flags->palette_order ? twz_palette_order_name(flags->palette_order) : NULL);
}

const char *value_of(const arg *item)
{
    return *item->figures ? item->figures : item->text;
}

void print_args(const arg_list *args)
{
    for (const arg *item = args->items; item < args->items + args->count; item++) {
        printf(" %s", item->flag);
        if (value_of(item)) {
            putchar(' ');
            print_for_shell(value_of(item));
        }
    }
}

void write_args(json_writer *json, const arg_list *args)
{
    json_begin_array(json, "args");
    for (const arg *item = args->items; item < args->items + args->count; item++) {
        json_string(json, NULL, item->flag);
        if (value_of(item))
            json_string(json, NULL, value_of(item));
    }
    json_end_array(json);
}
