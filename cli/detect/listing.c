#include "listing.h"

#include "args.h"
#include "json.h"
#include "shell.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MAX_STEM = 200 /* leaves room for a number and an extension in a name of 255 bytes */
};

static bool is_same_picture(const finding *found, twz_layout layout)
{
    return found->same_layouts >> layout & 1;
}

/* A path that starts with a dash would be read as a flag. */
static void print_path(const char *path)
{
    char safe[PATH_BYTES] = "";
    text_append(safe, sizeof safe, "%s%s", *path == '-' && path[1] ? "./" : "", path);
    print_for_shell(safe);
}

/* A name that is free, so that trying a command never costs a file. */
static void print_output(const char *input, size_t rank)
{
    const char *name = is_standard_stream(input) ? "texture" : path_name(input);
    int length = length_without_extension(name);
    while (length > MAX_STEM || (length && ((unsigned char)name[length] & 0xc0) == 0x80))
        length--;
    char path[MAX_STEM + 48];
    snprintf(path, sizeof path, "%.*s-%zu.png", length, name, rank);
    for (unsigned other = 2; os_examine(path).exists; other++)
        snprintf(path, sizeof path, "%.*s-%zu-%u.png", length, name, rank, other);
    print_path(path);
}

static void print_command(const finding *found, const char *path, size_t rank)
{
    arg_list args;
    list_args(&args, &found->flags);
    fputs("twizzle convert ", stdout);
    print_path(path);
    print_args(&args);
    fputs(" -o ", stdout);
    print_output(path, rank);
    putchar('\n');
}

static void print_summary(const finding *found)
{
    const surface_flags *shape = &found->flags.shape;
    printf("%" PRIu32 "x%" PRIu32 " %s on %s", shape->surface.width, shape->surface.height,
           shape->format_name, twz_layout_name(shape->surface.layout));
    if (shape->offset)
        printf(", from byte %" PRIu64, shape->offset);
    const char *before = " (the same picture on ";
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        if (is_same_picture(found, layout)) {
            printf("%s%s", before, twz_layout_name(layout));
            before = ", ";
        }
    }
    puts(found->same_layouts ? ")" : "");
}

static void print_doubts(const finding *found, size_t count)
{
    const char *title = "\nIn doubt:\n";
    for (uint32_t doubt = 1; twz_doubt_text((twz_doubt)doubt); doubt <<= 1) {
        char ranks[4 * MAX_FINDINGS] = "";
        for (size_t i = 0; i < count; i++) {
            if (found[i].doubts & doubt)
                text_append(ranks, sizeof ranks, "%s%zu", *ranks ? ", " : "", i + 1);
        }
        if (!*ranks)
            continue;
        printf("%s  - %s", title, twz_doubt_text((twz_doubt)doubt));
        if (count > 1)
            printf(" (in %s)", ranks);
        putchar('\n');
        title = "";
    }
}

void print_findings(const finding *found, size_t count, const char *path)
{
    for (size_t i = 0; i < count; i++) {
        printf("%s%2zu. %2u%%  ", i ? "\n" : "", i + 1, percent_of(&found[i]));
        print_summary(&found[i]);
        fputs("    ", stdout);
        print_command(&found[i], path, i + 1);
    }
    print_doubts(found, count);
}

static void write_finding(json_writer *json, const finding *found)
{
    arg_list args;
    list_args(&args, &found->flags);
    json_begin_object(json, NULL);
    write_args(json, &args);
    json_fraction(json, "confidence", found->confidence);

    const surface_flags *shape = &found->flags.shape;
    json_string(json, "layout", twz_layout_name(shape->surface.layout));
    json_string(json, "format", shape->format_name);
    json_number(json, "width", shape->surface.width);
    json_number(json, "height", shape->surface.height);
    json_number(json, "offset", shape->offset);
    json_begin_array(json, "doubts");
    for (uint32_t doubt = 1; twz_doubt_name((twz_doubt)doubt); doubt <<= 1) {
        if (found->doubts & doubt)
            json_string(json, NULL, twz_doubt_name((twz_doubt)doubt));
    }
    json_end_array(json);
    json_begin_array(json, "same_layouts");
    for (twz_layout layout = 0; twz_layout_name(layout); layout++) {
        if (is_same_picture(found, layout))
            json_string(json, NULL, twz_layout_name(layout));
    }
    json_end_array(json);
    json_end_object(json);
}

void write_findings(const finding *found, size_t count)
{
    json_writer json = {0};
    json_begin_object(&json, NULL);
    json_begin_array(&json, "candidates");
    for (size_t i = 0; i < count; i++)
        write_finding(&json, &found[i]);
    json_end_array(&json);
    json_end_object(&json);
}
