/* The arguments of tex3ds and pvrtex, and tex3ds's option files. The input is the arguments, each
 * ended by a zero; then the files a, b and c, each after a FILE_MARK. Nothing else can be read. */
#include "fuzz.h"

#include "files.h"
#include "pvrtex/request.h"
#include "tex3ds/request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FILE_MARK "\x1c"

enum {
    FILES = 3,
    MOST_ARGUMENTS = 64
};

static struct input parts[1 + FILES];

static const struct input *find_file(const char *path)
{
    const char *name = path_name(path);
    const bool is_known = name[0] >= 'a' && name[0] < 'a' + FILES && !name[1];
    return is_known ? &parts[1 + name[0] - 'a'] : NULL;
}

/* words.c is compiled to call these three. */
exit_status load_mock(os_contents *contents, const char *path, uint64_t enough)
{
    (void)enough;
    const struct input *file = find_file(path);
    if (!file)
        return STATUS_FAILED;
    *contents = (os_contents){{repeated(*file, file->size), file->size}, file->size};
    return STATUS_OK;
}

os_entry examine_mock(const char *path)
{
    return (os_entry){.exists = find_file(path) != NULL};
}

void release_mock(buffer *memory)
{
    free(memory->data);
}

/* The port refers to it, from a `main` that never runs. */
int run_program(int argc, char **argv)
{
    (void)argc;
    (void)argv;
    abort();
}

static struct input take_until(struct input *input, char mark)
{
    struct input part = *input;
    const uint8_t *end = input->size ? memchr(input->data, mark, input->size) : NULL;
    part.size = end ? (size_t)(end - input->data) : input->size;
    input->data += part.size + (end != NULL);
    input->size -= part.size + (end != NULL);
    return part;
}

/* Each has memory of its own, so that the sanitizer sees a step past its end. */
static int split(char **argv, struct input input)
{
    for (size_t i = 0; i <= FILES; i++)
        parts[i] = take_until(&input, FILE_MARK[0]);
    int argc = 0;
    argv[argc++] = (char *)allocate(1);
    while (parts[0].size && argc < MOST_ARGUMENTS) {
        const struct input text = take_until(&parts[0], 0);
        argv[argc++] = memcpy(allocate(text.size + 1), text.data, text.size);
    }
    return argc;
}

static command describe(const option_group *groups)
{
    return (command){.name = "", .usage = "", .about = "", .examples = "", .groups = groups};
}

void run_tex3ds(const struct target *target, struct input input)
{
    (void)target;
    char *argv[MOST_ARGUMENTS + 1] = {0};
    int argc = split(argv, input);
    const option_group groups[] = {{"Options", tex3ds_options, 0}, {0}};
    const command self = describe(groups);
    tex3ds_request request;
    if (read_request(&request, &self, argc, argv)) {
        twz_format format;
        REQUIRE_OK(twz_format_from_name(&format, request.format, TWZ_LAYOUT_3DS));
        REQUIRE(twz_container_holds(TWZ_CONTAINER_T3X, format));
        REQUIRE(twz_compression_name(request.compression) && twz_quality_name(request.quality));
        const char *const outputs[] = {request.output, request.header, request.depfile,
                                       request.preview};
        for (size_t i = 0; i < COUNT_OF(outputs); i++)
            REQUIRE(!outputs[i] || strlen(outputs[i]));
        for (size_t i = 0; i < request.input_count; i++)
            REQUIRE(strlen(request.inputs[i]));
    }
    free_request(&request);
    while (argc--)
        free(argv[argc]);
}

void run_pvrtex(const struct target *target, struct input input)
{
    (void)target;
    char *argv[MOST_ARGUMENTS + 1] = {0};
    int argc = split(argv, input);
    const option_group groups[] = {{"Options", pvrtex_options, 0}, {0}};
    const command self = describe(groups);
    pvrtex_request request;
    if (read_pvrtex_request(&request, &self, argc, argv)) {
        REQUIRE(request.input_count <= MAX_LEVELS && request.codes <= SMALL_CODEBOOK);
        REQUIRE(request.colours != 1 && request.colours <= MAX_COLOURS);
        REQUIRE(request.dither >= 0 && request.dither <= 1);
        REQUIRE(request.format < 0 ||
                twz_container_holds(TWZ_CONTAINER_DT, (twz_format)request.format));
        for (size_t i = 0; i < request.input_count; i++)
            REQUIRE(strlen(request.inputs[i]) < input.size);
    }
    while (argc--)
        free(argv[argc]);
}

#define ADD_TEXT(seeds, text) add_seed(seeds, text, sizeof(text) - 1)

static void sow_flags(struct seeds *seeds, const option_spec *spec)
{
    for (; spec->flag; spec++) {
        char text[64];
        const int length =
            snprintf(text, sizeof text, "%s%c%s", spec->flag, 0, spec->value ? "2" : "");
        add_seed(seeds, text, (size_t)length);
    }
}

void sow_tex3ds(const struct target *target, struct seeds *seeds)
{
    (void)target;
    sow_flags(seeds, tex3ds_options);
    ADD_TEXT(seeds, "-i\0sub/a" FILE_MARK "--atlas -f auto-etc1 -z lz11 -q low\r\n-m box -b edge "
                    "\"a \\\"b\\\".png\" ..\\c.png -i b" FILE_MARK "\xef\xbb\xbf-tr -- -x.png\x1a");
    ADD_TEXT(seeds, "-ia" FILE_MARK "\xff\xfe-\0t\0 \0\x3d\xd8\x00\xde");
    ADD_TEXT(seeds, "--include=a" FILE_MARK "\0-\0i\0b" FILE_MARK "-ic -ic" FILE_MARK "-o ./x");
}

void sow_pvrtex(const struct target *target, struct seeds *seeds)
{
    (void)target;
    sow_flags(seeds, pvrtex_options);
    ADD_TEXT(seeds, "-i\0x.png\0-o\0x.dt\0-fyuv\0-c\0small\0-m\0fast\0-rup\0-R\0x4\0-d0.5");
    ADD_TEXT(seeds, "--edge=wrap\0--normal-style\0texconv\0-sSv\0-C0x10\0--\0rest");
}
