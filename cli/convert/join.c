/* Several inputs in one output: as its layers or slices, or as textures of their own. */
#include "steps.h"

#include "format_names.h"
#include "report.h"

#include <stdlib.h>

static exit_status add_stack(target_list *list, task *state, source *inputs, size_t count,
                             const char *path)
{
    const job *work = state->work;
    material *parts = calloc(count, sizeof *parts);
    if (!parts)
        return report_no_memory();
    exit_status status = STATUS_OK;
    for (size_t i = 0; i < count && !status; i++) {
        size_t index;
        status = find_texture(&index, work, &inputs[i]);
        if (!status)
            status = take_material(&parts[i], &inputs[i], index, &work->chosen, &state->options);
        if (!status)
            status = spare_source(work, &inputs[i], path);
    }
    material stack = {0};
    if (!status)
        status = stack_materials(&stack, parts, inputs, count, work->flags.shape.surface.depth > 1,
                                 &state->options);
    if (!status)
        status = make_target(&list->items[list->count++], work, &stack, path,
                             namesake_of(path, inputs), &state->options);
    free_material(&stack);
    for (size_t i = 0; i < count; i++)
        free_material(&parts[i]);
    free(parts);
    return status;
}

exit_status join_files(task *state, char *const *inputs, size_t count, const char *output)
{
    const job *work = state->work;
    source *opened = calloc(count, sizeof *opened);
    if (!opened)
        return report_no_memory();
    exit_status status = STATUS_OK;
    size_t textures = 0;
    bool has_dumps = false;
    for (size_t i = 0; i < count && !status; i++) {
        status = open_input(&opened[i], state, inputs[i]);
        textures += opened[i].count;
        has_dumps |= opened[i].kind == SOURCE_DUMP;
    }
    /* With dumps the layers in the flags are each input's own. */
    bool stacks = asks_for_stack(work) && !has_dumps;
    if (!status && !stacks && !container_info(work->container).holds_several) {
        report(NULL, "dumps cannot be joined as layers: convert each to a .dds first");
        status = STATUS_USAGE;
    }
    target_list list = {0};
    if (!status)
        status = start_list(&list, textures);
    if (!status && stacks)
        status = add_stack(&list, state, opened, count, output);
    for (size_t i = 0; i < count; i++) {
        if (!status && !stacks)
            status = add_textures(&list, state, &opened[i], output, namesake_of("-", &opened[i]));
        close_source(&opened[i]);
    }
    free(opened);
    return finish_list(&list, status, work, output);
}
