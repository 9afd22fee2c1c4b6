/* twizzle formats: what this build knows, from the library's own tables. */
#include "format_names.h"
#include "json.h"
#include "options.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void print_layouts(void)
{
    puts("Layouts (--layout):");
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        printf("  %-10s %s\n", twz_layout_name(layout), twz_layout_summary(layout));
        if (twz_layout_aliases(layout)[0])
            printf("  %-10s also called: %s\n", "", twz_layout_aliases(layout));
    }
}

static void write_words(json_writer *json, const char *key, const char *words)
{
    json_begin_array(json, key);
    while (*words) {
        char word[64];
        size_t length = strcspn(words, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, words);
        json_string(json, NULL, word);
        words += length + strspn(words + length, " ");
    }
    json_end_array(json);
}

static void write_layouts(json_writer *json)
{
    json_begin_array(json, "layouts");
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        json_begin_object(json, NULL);
        json_string(json, "name", twz_layout_name(layout));
        write_words(json, "aliases", twz_layout_aliases(layout));
        json_string(json, "summary", twz_layout_summary(layout));
        json_end_object(json);
    }
    json_end_array(json);
}

static void print_formats(void)
{
    puts("Pixel formats (--format):");
    twz_format_info info;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        const char *limit = info.can_decode ? " (not encoded)" : " (only copied, in this build)";
        printf("  %-12s %s%s\n", info.name, info.summary, info.can_encode ? "" : limit);
        if (info.aliases[0])
            printf("  %-12s also called: %s\n", "", info.aliases);
    }
}

static void write_formats(json_writer *json)
{
    json_begin_array(json, "formats");
    twz_format_info info;
    for (twz_format format = 1; twz_get_format(format, &info) == TWZ_OK; format++) {
        json_begin_object(json, NULL);
        json_string(json, "name", info.name);
        write_words(json, "aliases", info.aliases);
        json_string(json, "summary", info.summary);
        json_number(json, "element_width", info.element_width);
        json_number(json, "element_height", info.element_height);
        json_number(json, "bits", info.bits);
        json_number(json, "colours", info.colours);
        json_bool(json, "has_alpha", info.has_alpha);
        json_bool(json, "can_decode", info.can_decode);
        json_bool(json, "can_encode", info.can_encode);
        json_end_object(json);
    }
    json_end_array(json);
}

static void print_yuv_formats(void)
{
    puts("YUV frames (--format, for an input of convert):");
    twz_yuv_format_info info;
    for (twz_yuv_format format = 1; twz_get_yuv_format(format, &info) == TWZ_OK; format++)
        printf("  %-12s %s\n  %-12s also called: %s\n", info.name, info.summary, "", info.aliases);
}

static void write_yuv_formats(json_writer *json)
{
    json_begin_array(json, "yuv_formats");
    twz_yuv_format_info info;
    for (twz_yuv_format format = 1; twz_get_yuv_format(format, &info) == TWZ_OK; format++) {
        json_begin_object(json, NULL);
        json_string(json, "name", info.name);
        write_words(json, "aliases", info.aliases);
        json_string(json, "summary", info.summary);
        json_end_object(json);
    }
    json_end_array(json);
}

static void print_containers(void)
{
    puts("Containers (--to, or the output's extension):");
    twz_container_info info;
    for (twz_container container = 1; twz_get_container(container, &info) == TWZ_OK; container++)
        printf("  %-10s %s%s\n", info.name, info.summary, info.can_write ? "" : " (not written)");
}

static void write_containers(json_writer *json)
{
    json_begin_array(json, "containers");
    twz_container_info info;
    for (twz_container container = 1; twz_get_container(container, &info) == TWZ_OK; container++) {
        json_begin_object(json, NULL);
        json_string(json, "name", info.name);
        write_words(json, "extensions", info.extensions);
        json_string(json, "summary", info.summary);
        json_string(json, "layout", twz_layout_name(info.layout));
        json_bool(json, "can_write", info.can_write);
        json_bool(json, "holds_several", info.holds_several);
        json_bool(json, "holds_mips", info.holds_mips);
        json_bool(json, "holds_palettes", info.holds_palettes);
        json_string(json, "palette_file",
                    info.palette_file ? twz_palette_file_name(info.palette_file) : NULL);
        json_begin_array(json, "formats");
        for (twz_format format = 1; format_info(format).name; format++) {
            if (twz_container_holds(container, format))
                json_string(json, NULL, format_info(format).name);
        }
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static bool is_available(twz_isa isa)
{
    return twz_isa_in_use(isa) == isa;
}

static void print_instruction_sets(void)
{
    puts("Instruction sets (--isa):");
    for (twz_isa isa = TWZ_ISA_SCALAR; twz_isa_name(isa); isa++) {
        const char *state = is_available(isa) ? "available" : "not on this CPU";
        printf("  %-10s %s%s\n", twz_isa_name(isa), state,
               isa == twz_isa_in_use(TWZ_ISA_BEST) ? ", and the default" : "");
    }
}

static void write_instruction_sets(json_writer *json)
{
    json_begin_array(json, "instruction_sets");
    for (twz_isa isa = TWZ_ISA_SCALAR; twz_isa_name(isa); isa++) {
        json_begin_object(json, NULL);
        json_string(json, "name", twz_isa_name(isa));
        json_bool(json, "available", is_available(isa));
        json_end_object(json);
    }
    json_end_array(json);
}

static exit_status run(const command *self, int argc, char **argv)
{
    bool as_json = false;
    arguments parsed;
    if (!parse_arguments(&parsed, self, &as_json, argc, argv))
        return parsed.status;
    if (as_json) {
        json_writer json = {0};
        json_begin_object(&json, NULL);
        write_layouts(&json);
        write_formats(&json);
        write_yuv_formats(&json);
        write_containers(&json);
        write_instruction_sets(&json);
        json_end_object(&json);
    } else {
        print_layouts();
        putchar('\n');
        print_formats();
        putchar('\n');
        print_yuv_formats();
        putchar('\n');
        print_containers();
        putchar('\n');
        print_instruction_sets();
    }
    return STATUS_OK;
}

static const option_group groups[] = {
    {"Options", json_option, 0},
    {0},
};

const command formats_command = {
    .name = "formats",
    .summary = "list the layouts, pixel formats, containers and instruction sets",
    .usage = "[--json]",
    .about = "Lists the layouts, pixel formats and containers, and the instruction sets that\n"
             "this CPU has.\n",
    .examples = "  twizzle formats\n"
                "  twizzle formats --json\n",
    .groups = groups,
    .run = run,
};
