/* twizzle swizzle and twizzle unswizzle: raw bytes to raw bytes. */
#include "dump.h"
#include "options.h"
#include "reorder.h"
#include "report.h"

typedef struct settings {
    surface_flags flags;
    const char *output;
    uint32_t threads;
} settings;

static const option_group groups[] = {
    {"The surface", shape_options, offsetof(settings, flags)},
    {NULL, element_options, offsetof(settings, flags)},
    {"For single layouts", layout_options, offsetof(settings, flags)},
    {"A layout of your own, in place of --layout", custom_options, offsetof(settings, flags)},
    {"The files", output_option, offsetof(settings, output)},
    {NULL, data_options, offsetof(settings, flags)},
    {"Other options", threads_option, offsetof(settings, threads)},
    {NULL, isa_option, offsetof(settings, flags)},
    {0},
};

static exit_status convert_file(const settings *given, const char *input, data_order order)
{
    const twz_surface *surface = &given->flags.surface;
    data_order input_order = order == ORDER_LINEAR ? ORDER_SWIZZLED : ORDER_LINEAR;
    buffer from;
    exit_status status = spare_dump(given->output, input, &given->flags, input_order);
    if (!status)
        status = load_dump(&from, input, &given->flags, input_order);
    if (status)
        return status;

    buffer to;
    size_t size = surface_size(surface, order);
    if (os_allocate(&to, size)) {
        report(input_name(input), "not enough memory for %zu bytes of output", size);
        status = STATUS_FAILED;
    } else {
        twz_status result = reorder(surface, order, &to, &from, given->threads);
        if (result) {
            report(input_name(input), "%s", twz_status_text(result));
            status = STATUS_FAILED;
        }
    }
    os_release(&from);
    if (!status)
        status = save_dump(&to, given->output, &given->flags, order);
    os_release(&to);
    return status;
}

static exit_status run(const command *self, int argc, char **argv, data_order order)
{
    settings given = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    if (!has_output(given.output))
        return STATUS_USAGE;
    exit_status status = finish_surface(&given.flags, input_name(parsed.files[0]));
    return status ? status : convert_file(&given, parsed.files[0], order);
}

static exit_status run_swizzle(const command *self, int argc, char **argv)
{
    return run(self, argc, argv, ORDER_SWIZZLED);
}

static exit_status run_unswizzle(const command *self, int argc, char **argv)
{
    return run(self, argc, argv, ORDER_LINEAR);
}

#define USAGE "--layout NAME --size WxH --format NAME IN -o OUT"
#define ABOUT_DATA                                                                                 \
    "Linear data is in the order of a DDS file: layers, mips from the largest,\n"                  \
    "slices, then rows from the top. Bytes after the surface are ignored. IN may be\n"             \
    "- for standard input. Numbers are decimal, or hex after 0x.\n"

const command swizzle_command = {
    .name = "swizzle",
    .summary = "put raw rows into a console's order",
    .usage = USAGE,
    .about = "Puts raw rows into a console's order, with padding as zero.\n\n" ABOUT_DATA,
    .examples = "  RGB565 for the Dreamcast:\n"
                "    twizzle swizzle --layout dreamcast --size 64x64 --bits 16 in.bin -o out.bin\n"
                "  RGBA8 for the 3DS, turned upside down in the same pass:\n"
                "    twizzle swizzle --layout 3ds --size 64x64 --bits 32 --flip in.bin -o out.bin\n"
                "  A BC1 cube map with all its mips, from behind a DDS header:\n"
                "    twizzle swizzle --layout switch --size 128x128 --block 4x4 --bits 64 \\\n"
                "      --mips all --layers 6 --offset 128 in.dds -o out.bin\n",
    .groups = groups,
    .least_files = 1,
    .most_files = 1,
    .run = run_swizzle,
};

const command unswizzle_command = {
    .name = "unswizzle",
    .summary = "put a console's raw texture data into rows",
    .usage = USAGE,
    .about = "Puts a console's raw texture data into rows, without its padding.\n\n" ABOUT_DATA,
    .examples = "  BC7 with three mips, from the Switch:\n"
                "    twizzle unswizzle --layout switch --size 504x156 --format bc7 \\\n"
                "      --mips 3 in.bin -o out.bin\n"
                "  BC1 from the Xbox 360, inside a larger file:\n"
                "    twizzle unswizzle --layout xbox360 --size 256x256 --block 4x4 --bits 64 \\\n"
                "      --byte-swap 16 --offset 0x800 in.bin -o out.bin\n"
                "  8x8 tiles in Z order:\n"
                "    twizzle unswizzle --pattern yxyxyx --size 64x64 --bits 8 in.bin -o out.bin\n",
    .groups = groups,
    .least_files = 1,
    .most_files = 1,
    .run = run_unswizzle,
};
