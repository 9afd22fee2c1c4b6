#include "batch.h"

#include "format_names.h"
#include "report.h"
#include "task.h"
#include "text.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry {
    char *input;
    size_t kept_from;   /* where the part of `input` starts that its output repeats */
    bool was_found;     /* in a folder, and not named */
    const char *output; /* null if it is to be passed over */
} entry;

typedef struct batch {
    const job *work;
    entry *entries;
    size_t count, room;
    name_set inputs, outputs;
    char folder[PATH_BYTES]; /* the output, without a last slash */
    os_entry folder_entry;
    bool is_single; /* one file was named, and nothing else */
    bool shows_progress;
    uint32_t threads_each;
    atomic_size_t done, failed, skipped, partial;
    exit_status status; /* of a single file */
} batch;

void report_left_out(const char *input, const char *left_out)
{
    if (*left_out)
        report(input_name(input), "wrote the first of %s; --all writes them all", left_out);
}

/* ---- Finding the inputs ---- */

static bool add_entry(batch *all, const char *path, size_t kept_from, bool was_found)
{
    if (all->count == all->room) {
        size_t room = 2 * all->room + 64;
        entry *larger = realloc(all->entries, room * sizeof *larger);
        if (!larger)
            return !report_no_memory();
        all->entries = larger;
        all->room = room;
    }
    char *input = strdup(path);
    if (!input)
        return !report_no_memory();
    all->entries[all->count++] = (entry){input, kept_from, was_found, NULL};
    return set_add_file(&all->inputs, path);
}

typedef struct walk {
    batch *all;
    const char *folder; /* with its last slash */
    size_t kept_from;
} walk;

static int visit(void *context, const char *name);

enum {
    GIVEN_UP = -1 /* ends a walk, for a lack of memory that has been reported */
};

/* A folder that cannot be read does not stop the rest. But without memory, an input could be left
 * off the list and then be overwritten: that gives false. */
static bool add_folder(batch *all, const char *folder, size_t kept_from)
{
    walk place = {all, folder, kept_from};
    int error = os_list_folder(folder, visit, &place);
    if (error && error != GIVEN_UP) {
        report(folder, "cannot read the folder: %s", os_error_text(error));
        all->failed++;
    }
    return error != GIVEN_UP && error != ENOMEM;
}

/* Passes over what is hidden, links to folders, which may form a loop, and the output folder. */
static int visit(void *context, const char *name)
{
    const walk *place = context;
    size_t size = strlen(place->folder) + strlen(name) + sizeof "/";
    char *path = malloc(size);
    if (!path)
        return ENOMEM;
    snprintf(path, size, "%s%s", place->folder, name);
    os_entry found = os_examine(path);
    bool goes_on = true;
    if (name[0] != '.' && (found.is_file || !found.exists)) {
        goes_on = add_entry(place->all, path, place->kept_from, true);
    } else if (name[0] != '.' && found.is_folder && !found.is_link &&
               strcmp(found.identity, place->all->folder_entry.identity) != 0) {
        text_append(path, size, "/");
        goes_on = add_folder(place->all, path, place->kept_from);
    }
    free(path);
    return goes_on ? 0 : GIVEN_UP;
}

static exit_status find_inputs(batch *all, char *const *inputs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *path = inputs[i];
        if (is_standard_stream(path) || !os_examine(path).is_folder) {
            all->is_single = count == 1;
            if (!add_entry(all, path, (size_t)(path_name(path) - path), false))
                return STATUS_FAILED;
            continue;
        }
        char folder[PATH_BYTES];
        snprintf(folder, sizeof folder, "%s%s", path, *path_name(path) ? "/" : "");
        if (!add_folder(all, folder, strlen(folder)))
            return STATUS_FAILED;
    }
    const char *palette = all->work->flags.palette_path;
    return !palette || set_add_file(&all->inputs, palette) ? STATUS_OK : STATUS_FAILED;
}

/* ---- Naming the outputs, in order and before any is written ---- */

static bool is_palette(const batch *all, const char *path)
{
    const char *named = all->work->flags.palette_path;
    return text_same_name(path_extension(path), "pal") || (named && is_same_file(named, path));
}

/* What a folder holds beside its textures is passed over, unless its name promises one. */
static bool may_skip(const entry *file)
{
    const char *extension = path_extension(file->input);
    return file->was_found && !container_named(extension) && !picture_type_of_extension(extension);
}

static bool is_unknown(const batch *all, const entry *file)
{
    os_contents contents;
    const surface_flags *shape = &all->work->flags.shape;
    if (!may_skip(file) || all->work->detects || shape->surface.width || shape->offset ||
        os_load(&contents, file->input, WHOLE_FILE))
        return false;
    bool is_known = twz_recognise(contents.memory.data, contents.size) ||
                    picture_recognise(contents.memory.data, contents.size);
    os_release(&contents.memory);
    return !is_known;
}

static exit_status name_output(batch *all, entry *file)
{
    const job *work = all->work;
    if (work->all && all->is_single) {
        file->output = all->folder;
        return STATUS_OK;
    }
    const char *kept = is_standard_stream(file->input) ? "texture" : file->input + file->kept_from;
    const char *extension = work->all ? "" : work->extension;
    char stem[PATH_BYTES] = "";
    int length = length_without_extension(kept);
    /* Without its extension, a name such as "...dds" would lead out of the folder. */
    if (strspn(kept, ".") >= (size_t)length)
        length = (int)strlen(kept);
    text_append(stem, sizeof stem, "%s/%.*s", all->folder, length, kept);
    char plain[PATH_BYTES] = "";
    text_append(plain, sizeof plain, "%s%s%s", stem, *extension ? "." : "", extension);

    /* A file that is its own output is one that an earlier run left. */
    if (file->was_found && (is_palette(all, file->input) || is_same_file(plain, file->input) ||
                            is_unknown(all, file))) {
        all->skipped++;
        return STATUS_OK;
    }
    file->output = claim_path(&all->outputs, &all->inputs, stem, path_extension(kept), extension);
    if (file->output && strcmp(file->output, plain) != 0)
        report(input_name(file->input), "goes to %s, as %s is taken", file->output, plain);
    return file->output ? STATUS_OK : STATUS_FAILED;
}

/* ---- Converting ---- */

static void convert_entry(void *context, size_t index)
{
    batch *all = context;
    const entry *file = &all->entries[index];
    const job *work = all->work;
    if (file->output) {
        task state = {.work = work, .inputs = &all->inputs, .may_pass_over = may_skip(file)};
        state.options =
            library_options(&work->coding, work->flags.shape.surface.isa, &all->threads_each);
        exit_status status = convert_file(&state, file->input, file->output);
        all->skipped += state.passed_over;
        all->failed += status && !state.passed_over;
        all->partial += !status && *state.left_out && !all->is_single;
        if (all->is_single)
            all->status = status;
        if (all->is_single && !status)
            report_left_out(file->input, state.left_out);
    }
    if (all->shows_progress)
        report_progress(all->done++ + 1, all->count);
}

static exit_status convert_entries(batch *all)
{
    size_t chosen = all->count - all->skipped;
    if (!chosen && !all->failed) {
        report(NULL, "there is no file to convert");
        return STATUS_FAILED;
    }
    uint32_t threads = thread_count(&all->work->coding);
    all->threads_each = chosen && chosen < threads ? threads / (uint32_t)chosen : 1;
    all->shows_progress = chosen > 1 && os_errors_on_terminal();
    if (all->shows_progress)
        report_progress(0, all->count);
    os_parallel_for(threads, all->count, convert_entry, all);
    if (all->shows_progress)
        report_progress(all->count, all->count);

    if (all->skipped)
        report(NULL, "passed over %zu of %zu files: palettes, earlier outputs or no textures",
               (size_t)all->skipped, all->count);
    if (all->partial)
        report(NULL, "%zu of %zu files have more textures, layers or mips; --all writes them all",
               (size_t)all->partial, chosen);
    if (all->is_single)
        return all->status;
    return all->failed || all->skipped == all->count ? STATUS_FAILED : STATUS_OK;
}

exit_status convert_batch(const job *work, char *const *inputs, size_t count)
{
    batch all = {.work = work, .folder_entry = os_examine(work->output)};
    size_t length = strlen(work->output);
    bool is_drive = length == os_drive_length(work->output); /* "C:" is not "C:/" */
    length -= !is_drive && !*path_name(work->output);
    snprintf(all.folder, sizeof all.folder, "%.*s%s", (int)length, work->output,
             is_drive ? "." : "");

    exit_status status = find_inputs(&all, inputs, count);
    for (size_t i = 0; i < all.count && !status; i++)
        status = name_output(&all, &all.entries[i]);
    if (!status)
        status = convert_entries(&all);

    for (size_t i = 0; i < all.count; i++)
        free(all.entries[i].input);
    free(all.entries);
    set_free(&all.inputs);
    set_free(&all.outputs);
    return status;
}
