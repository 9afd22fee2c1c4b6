/* twizzle convert: any picture, container or dump to any other. */
#include "convert/batch.h"
#include "convert/task.h"
#include "frame.h"
#include "options.h"
#include "report.h"
#include "values.h"

#include <string.h>

static bool read_srgb(void *field, const char *flag, const char *text)
{
    (void)text;
    *(srgb_mark *)field = strcmp(flag, "--srgb") == 0 ? SRGB_SET : SRGB_CLEARED;
    return true;
}

NAME_READER(read_compression_name, twz_compression)

static bool read_compression(void *field, const char *flag, const char *text)
{
    twz_compression compression;
    if (!read_compression_name(&compression, flag, text))
        return false;
    *(optional_index *)field = (optional_index){true, compression};
    return true;
}

static bool read_vq(void *field, const char *flag, const char *text)
{
    (void)text;
    *(optional_index *)field = (optional_index){true, strcmp(flag, "--vq") == 0 ? 256 : 0};
    return true;
}

static bool read_vq_codes(void *field, const char *flag, const char *text)
{
    optional_index *codes = field;
    codes->is_given = true;
    if (!read_count(&codes->value, flag, text))
        return false;
    if (codes->value > 256)
        report(NULL, "%s takes 1 to 256, not %s", flag, text);
    return codes->value <= 256;
}

#define FIELD(name) offsetof(job, name)

static const option_spec output_options[] = {
    {"--to", "TYPE", "png, dds, bin... (default: by -o, or png for a folder)", read_text, FIELD(to),
     0},
    {"--to-format", "NAME", "the output's format, whatever the input is", read_text,
     FIELD(to_flags.format_name), 0},
    {"--to-layout", "NAME", "likewise its layout", read_layout, FIELD(to_flags), 0},
    {"--to-mips", "N|all", "and its mips", read_mips, FIELD(to_flags), 0},
    {"--srgb", NULL, "mark it as sRGB; no pixel changes", read_srgb, FIELD(srgb), 0},
    {"--no-srgb", NULL, "remove that mark", read_srgb, FIELD(srgb), 0},
    {"--compression", "HOW", "of a .t3x: auto, none, lz10, lz11, huffman or rle", read_compression,
     FIELD(compression), 0},
    {0},
};

static const option_spec dreamcast_options[] = {
    {"--vq", NULL, "compress with a codebook of 256 codes", read_vq, FIELD(vq_codes), 0},
    {"--vq-codes", "N", "or of fewer", read_vq_codes, FIELD(vq_codes), 0},
    {"--no-vq", NULL, "expand an input that has one", read_vq, FIELD(vq_codes), 0},
    {"--global-index", "N", "the GBIX of a .pvr, or of the first texture of a .pvm", read_optional,
     FIELD(global_index), 0},
    {0},
};

static const option_spec all_option[] = {
    {"--all", NULL, "write every texture, layer and mip into the folder OUT", read_flag, FIELD(all),
     0},
    {0},
};

static const option_spec detect_option[] = {
    {"--detect", NULL, "read a dump as the best candidate of twizzle detect", read_flag,
     FIELD(detects), 0},
    {0},
};

static const option_group groups[] = {
    {"The output", output_option, FIELD(output)},
    {NULL, output_options, 0},
    {NULL, coding_options, FIELD(coding)},
    {"For the Dreamcast's containers", dreamcast_options, 0},
    {"Choosing from the input", choice_options, FIELD(chosen)},
    {NULL, all_option, 0},
    {"The surface: of the input if it has no header, otherwise of the output", shape_options,
     FIELD(flags.shape)},
    {NULL, cube_option, FIELD(flags)},
    {"For raw dumps", data_options, FIELD(flags.shape)},
    {NULL, palette_options, FIELD(flags)},
    {NULL, yuv_options, FIELD(flags)},
    {"For unknown dumps, of which the surface flags and these give clues", detect_option, 0},
    {NULL, element_options, FIELD(flags.shape)},
    {NULL, clue_options, FIELD(loose)},
    {"For single layouts", layout_options, FIELD(flags.shape)},
    {"A layout of your own, in place of --layout", custom_options, FIELD(flags.shape)},
    {"Other options", threads_option, FIELD(coding.threads)},
    {NULL, isa_option, FIELD(flags.shape)},
    {0},
};

static exit_status run(const command *self, int argc, char **argv)
{
    os_expect_pictures();
    job work = {0};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &work, argc, argv))
        return parsed.status;
    if (!has_output(work.output))
        return STATUS_USAGE;
    exit_status status = prepare_job(&work, parsed.files, parsed.file_count);
    if (status)
        return status;
    if (work.to_folder)
        return convert_batch(&work, parsed.files, parsed.file_count);

    uint32_t threads = thread_count(&work.coding);
    task state = {.work = &work};
    state.options = library_options(&work.coding, work.flags.shape.surface.isa, &threads);
    if (parsed.file_count > 1)
        return join_files(&state, parsed.files, parsed.file_count, work.output);
    status = convert_file(&state, parsed.files[0], work.output);
    if (!status)
        report_left_out(parsed.files[0], state.left_out);
    return status;
}

const command convert_command = {
    .name = "convert",
    .summary = "turn a picture, container or raw dump into any other",
    .usage = "IN... -o OUT",
    .about = "Turns a picture, container or raw dump into any other. An input is recognised by\n"
             "its content, and the output's type comes from its extension; one that is not\n"
             "known gives a raw dump. Where the format stays, blocks are copied as they are.\n",
    .examples = "  A texture to a picture, and a picture to a texture:\n"
                "    twizzle convert hero.nutexb -o hero.png\n"
                "    twizzle convert hero.png --format bc7 --srgb --mips all -o new.nutexb\n"
                "  From a raw dump, and to one:\n"
                "    twizzle convert in.bin --layout ps4 --size 256x256 --format bc1 -o out.png\n"
                "    twizzle convert hero.png --layout gamecube --format gc-cmpr -o out.bin\n"
                "  From a dump of which nothing is known:\n"
                "    twizzle convert dump.bin --detect -o dump.png\n"
                "  A whole folder:\n"
                "    twizzle convert textures -o pictures --to png\n"
                "  Several textures into one file, and all of them out again:\n"
                "    twizzle convert hero.png sky.png -o both.bntx\n"
                "    twizzle convert both.bntx --all -o both\n",
    .groups = groups,
    .least_files = 1,
    .most_files = SIZE_MAX,
    .run = run,
};
