/* twizzle detect: ranks the ways in which an unknown dump could be a texture. */
#include "coding.h"
#include "detect/kinds.h"
#include "detect/listing.h"
#include "detect/sheet.h"
#include "options.h"
#include "report.h"
#include "values.h"

#include <inttypes.h>

typedef struct settings {
    texture_flags flags;
    clue_flags loose;
    coding coding;
    uint32_t top;
    const char *sheet;
    bool as_json;
} settings;

static bool check_settings(settings *given, const char *path)
{
    const char *const inputs[] = {path, given->flags.palette_path};
    if (given->top > MAX_FINDINGS)
        report(NULL, "--top takes 1 to %d, not %" PRIu32, MAX_FINDINGS, given->top);
    else if (given->as_json && given->sheet && is_standard_stream(given->sheet))
        report(NULL, "--json and --sheet - cannot both have standard output");
    else
        return (!gives_layout(&given->flags.shape) || choose_layout(&given->flags.shape)) &&
               check_clues(&given->flags, &given->loose) &&
               spares_files(given->sheet, inputs, inputs[1] ? 2 : 1);
    return false;
}

/* Reports a file that says what it is. */
static bool has_header(source *input)
{
    static const char mend[] = "twizzle info describes it (--raw searches it as a dump)";
    twz_error error;
    twz_status result = open_unless_dump(input, &error);
    if (result == TWZ_ERROR_UNKNOWN_FILE)
        return false;
    if (result)
        report(input->name, "%s (--raw searches it as a dump)", error.text);
    else if (input->file)
        report(input->name, "it is a .%s, so %s",
               container_info(twz_file_container(input->file)).name, mend);
    else
        report(input->name, "it is %s, so %s",
               input->kind == SOURCE_PALETTE ? "a palette" : "an ordinary picture", mend);
    return true;
}

static exit_status examine(source *input, const settings *given)
{
    uint32_t threads = thread_count(&given->coding);
    twz_options options = library_options(&given->coding, given->flags.shape.surface.isa, &threads);
    finding found[MAX_FINDINGS];
    size_t count = 0;
    bool has_clues = gives_clues(&given->flags, &given->loose);
    if (has_clues || !has_header(input)) {
        exit_status status =
            search_dump(found, given->top, &count, input, &given->flags, &given->loose, &options);
        if (status)
            return status;
        if (!count)
            report_no_texture(input, has_clues);
    }
    exit_status status = count ? STATUS_OK : STATUS_FAILED;
    if (count && given->sheet)
        status = save_sheet(given->sheet, found, count, input, &options);
    if (given->as_json)
        write_findings(found, count);
    else if (!given->sheet || !is_standard_stream(given->sheet))
        print_findings(found, count, input->path);
    return status;
}

static exit_status run(const command *self, int argc, char **argv)
{
    os_expect_pictures();
    settings given = {.top = 5};
    arguments parsed;
    if (!parse_arguments(&parsed, self, &given, argc, argv))
        return parsed.status;
    if (!check_settings(&given, parsed.files[0]))
        return STATUS_USAGE;
    source input;
    exit_status status = load_source(&input, parsed.files[0], &given.flags);
    if (!status)
        status = examine(&input, &given);
    close_source(&input);
    return status;
}

#define FIELD(name) offsetof(settings, name)

static const option_spec result_options[] = {
    {"--top", "N", "show at most N candidates (default 5)", read_count, FIELD(top), 0},
    {"--sheet", "FILE", "draw them side by side, labelled, in a picture", read_text, FIELD(sheet),
     0},
    {0},
};

static const option_group groups[] = {
    {"The result", result_options, 0},
    {NULL, json_option, FIELD(as_json)},
    {"Clues; what none of them gives is searched for, whatever its default", shape_options,
     FIELD(flags.shape)},
    {NULL, element_options, FIELD(flags.shape)},
    {NULL, clue_options, FIELD(loose)},
    {NULL, data_options, FIELD(flags.shape)},
    {NULL, cube_option, FIELD(flags)},
    {NULL, palette_options, FIELD(flags)},
    {"For single layouts", layout_options, FIELD(flags.shape)},
    {"A layout of your own, in place of --layout", custom_options, FIELD(flags.shape)},
    {"Other options", threads_option, FIELD(coding.threads)},
    {NULL, isa_option, FIELD(flags.shape)},
    {0},
};

const command detect_command = {
    .name = "detect",
    .summary = "find the layout, format and size of an unknown dump",
    .usage = "FILE [clues]",
    .about = "Ranks the ways in which a file without a known header could be a texture, and\n"
             "prints the convert command for each. It needs no flags; any that you give\n"
             "narrow the search. The status is 1 if nothing looks like a texture.\n",
    .examples = "  From the bytes alone, with a picture of the candidates:\n"
                "    twizzle detect dump.bin --sheet candidates.png\n"
                "  With what you know:\n"
                "    twizzle detect dump.bin --layout psp --width 128\n"
                "  Straight to the best one:\n"
                "    twizzle convert dump.bin --detect -o dump.png\n",
    .groups = groups,
    .least_files = 1,
    .most_files = 1,
    .run = run,
};
