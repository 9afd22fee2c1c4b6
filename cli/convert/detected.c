#include "detected.h"

#include "args.h"
#include "detect/kinds.h"
#include "detect/search.h"
#include "report.h"
#include "text.h"

static void report_choice(const source *input, const finding *best, bool with_doubts)
{
    arg_list args;
    list_args(&args, &best->flags);
    char line[1024] = "";
    for (const arg *item = args.items; item < args.items + args.count; item++) {
        const char *value = value_of(item);
        text_append(line, sizeof line, " %s%s%s", item->flag, value ? " " : "", value ? value : "");
    }
    report(input->name, "detected%s (confidence %u%%)", line, percent_of(best));
    for (uint32_t doubt = 1; with_doubts && twz_doubt_text((twz_doubt)doubt); doubt <<= 1) {
        if (best->doubts & doubt)
            report(input->name, "%s", twz_doubt_text((twz_doubt)doubt));
    }
}

static exit_status open_best(source *input, task *state)
{
    const job *work = state->work;
    finding best;
    size_t count;
    exit_status status =
        search_dump(&best, 1, &count, input, &work->flags, &work->loose, &state->options);
    if (status)
        return status;
    if (!count) {
        state->passed_over = state->may_pass_over;
        if (!state->passed_over)
            report_no_texture(input, gives_clues(&work->flags, &work->loose));
        return STATUS_FAILED;
    }
    report_choice(input, &best, !work->to_folder);
    status = open_dump(input, &best.flags);
    /* The texture has the format now, so the name is no wish for the output. */
    input->flags = best.flags;
    input->flags.shape.format_name = input->shape.format_name = NULL;
    return status;
}

exit_status open_detected(source *input, task *state, const char *path)
{
    const job *work = state->work;
    exit_status status = load_source(input, path, &work->flags);
    if (status)
        return status;
    twz_error error;
    twz_status result = work->loose.raw ? TWZ_ERROR_UNKNOWN_FILE : open_unless_dump(input, &error);
    if (result == TWZ_ERROR_UNKNOWN_FILE)
        return open_best(input, state);
    if (result == TWZ_OK && input->kind == SOURCE_PALETTE) {
        state->passed_over = state->may_pass_over;
        return state->passed_over ? STATUS_FAILED : report_only_palette(input);
    }
    /* Flags that cannot be meant for the output are clues, for the other inputs. */
    if (!work->header_first) {
        input->flags = (texture_flags){.shape.surface.isa = work->flags.shape.surface.isa};
        if (takes_named_palette(input))
            input->flags.palette_path = work->flags.palette_path;
    }
    return check_result(result, input->name, &error);
}
