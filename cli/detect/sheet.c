#include "sheet.h"

#include "args.h"
#include "coding.h"
#include "convert/save.h"
#include "font.h"
#include "text.h"

#include <inttypes.h>
#include <string.h>

/* In pixels, but for the last two. */
enum {
    SMALL_CELL = 256,
    LARGE_CELL = 512,
    MARGIN = 16,
    CHEQUER = 8,
    DOT = 2, /* of the font */
    ADVANCE = (GLYPH_WIDTH + 1) * DOT,
    LINE_HEIGHT = (GLYPH_HEIGHT + 2) * DOT,
    MAX_LINES = 6,
    MAX_COLUMNS = LARGE_CELL / ADVANCE
};

/* 0xRRGGBB */
enum {
    PAPER = 0x202226,
    FRAME = 0x585c64,
    TITLE_INK = 0xffd866,
    MAIN_INK = 0xf0f0f0,
    FAINT_INK = 0xa8acb4,
    LIGHT_SQUARE = 0x99, /* greys, of one byte */
    DARK_SQUARE = 0x66
};

typedef struct label {
    uint32_t count;
    char lines[MAX_LINES][MAX_COLUMNS + 1];
} label;

static void fill(const twz_picture *sheet, twz_sprite box, uint32_t colour)
{
    const uint8_t rgba[] = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour, 255};
    for (size_t y = box.y; y < box.y + box.height; y++) {
        for (size_t x = box.x; x < box.x + box.width; x++)
            memcpy(sheet->rgba + (y * sheet->width + x) * 4, rgba, sizeof rgba);
    }
}

/* ---- Labels ---- */

static bool is_in_heading(const char *flag)
{
    return !strcmp(flag, "--layout") || !strcmp(flag, "--size") || !strcmp(flag, "--format") ||
           !strcmp(flag, "--offset");
}

/* Those that only the user can have given are the same in every cell. */
static bool tells_cells_apart(const char *flag)
{
    return !strstr(flag, "-mask") && !strstr(flag, "--palette") && strcmp(flag, "--pattern") != 0;
}

static label make_label(const finding *found, size_t rank, uint32_t side)
{
    const surface_flags *shape = &found->flags.shape;
    size_t room = side / ADVANCE + 1;
    label made = {.count = 3};
    text_append(made.lines[0], room, "%zu. %s  %u%%", rank, twz_layout_name(shape->surface.layout),
                percent_of(found));
    text_append(made.lines[1], room, "%" PRIu32 "x%" PRIu32 " %s", shape->surface.width,
                shape->surface.height, shape->format_name);
    text_append(made.lines[2], room, "offset %" PRIu64, shape->offset);
    arg_list args;
    list_args(&args, &found->flags);
    for (const arg *item = args.items; item < args.items + args.count; item++) {
        if (made.count < MAX_LINES && !is_in_heading(item->flag) && tells_cells_apart(item->flag))
            text_append(made.lines[made.count++], room, "%s %s", item->flag + strlen("--"),
                        value_of(item) ? value_of(item) : "");
    }
    return made;
}

static void draw_text(const twz_picture *sheet, uint32_t left, uint32_t top, const char *text,
                      uint32_t ink)
{
    for (; *text; text++, left += ADVANCE) {
        for (uint32_t i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
            uint32_t x = i % GLYPH_WIDTH;
            uint32_t y = i / GLYPH_WIDTH;
            twz_sprite dot = {.x = left + x * DOT, .y = top + y * DOT, .width = DOT, .height = DOT};
            if (glyph_has_dot(*text, x, y))
                fill(sheet, dot, ink);
        }
    }
}

/* ---- Pictures ---- */

static uint32_t longer_side(const finding *found)
{
    const twz_surface *surface = &found->flags.shape.surface;
    return surface->width > surface->height ? surface->width : surface->height;
}

/* A small picture grows by a whole factor, so that its pixels stay square and alike. */
static twz_sprite fit(const finding *found, uint32_t side)
{
    const twz_surface *surface = &found->flags.shape.surface;
    uint32_t longer = longer_side(found);
    uint32_t wanted = longer < side ? side / longer * longer : side;
    return (twz_sprite){.width = at_least_one(surface->width * wanted / longer),
                        .height = at_least_one(surface->height * wanted / longer)};
}

/* By way of the flags, so that it is the very picture that the printed command gives. */
static exit_status decode_finding(twz_picture *picture, const finding *found, const source *input,
                                  const twz_options *options)
{
    twz_texture texture;
    surface_flags finished;
    palette_file palette;
    exit_status status = describe_dump(&texture, &finished, &found->flags, input->name);
    if (!status && format_info(texture.format).colours) {
        locate_palette(&palette, &found->flags, input->path);
        find_in_any_case(palette.path);
        status = load_palette(&palette, &texture);
    }
    if (status)
        return status;
    texture.data = input->contents.memory.data + finished.offset;
    twz_error error;
    return check_result(twz_decode(picture, &texture, NULL, options, &error), input->name, &error);
}

static void draw_over_chequers(const twz_picture *sheet, const twz_picture *picture, uint32_t left,
                               uint32_t top)
{
    twz_sprite frame = {
        .x = left - 1, .y = top - 1, .width = picture->width + 2, .height = picture->height + 2};
    fill(sheet, frame, FRAME);
    const uint8_t *from = picture->rgba;
    for (size_t y = 0; y < picture->height; y++) {
        uint8_t *to = sheet->rgba + ((top + y) * sheet->width + left) * 4;
        for (size_t x = 0; x < picture->width; x++, from += 4, to += 4) {
            int grey = (x / CHEQUER + y / CHEQUER) % 2 ? DARK_SQUARE : LIGHT_SQUARE;
            for (size_t c = 0; c < 3; c++)
                to[c] = (uint8_t)((from[c] * from[3] + grey * (255 - from[3]) + 127) / 255);
        }
    }
}

static exit_status draw_picture(const twz_picture *sheet, twz_sprite place, const finding *found,
                                const source *input, const twz_options *options)
{
    twz_picture whole = {0};
    twz_picture scaled = {0};
    twz_error error;
    exit_status status = decode_finding(&whole, found, input, options);
    twz_resampling how = {.filter = place.width > whole.width ? TWZ_FILTER_POINT : TWZ_FILTER_BOX};
    if (!status)
        status = check_result(
            twz_resize(&scaled, place.width, place.height, &whole, &how, options, &error),
            input->name, &error);
    if (!status)
        draw_over_chequers(sheet, &scaled, place.x, place.y);
    twz_picture_free(&scaled);
    twz_picture_free(&whole);
    return status;
}

/* ---- The sheet ---- */

typedef struct cells {
    uint32_t side, across, down;
    uint32_t label_height, height; /* of one, with its margin */
} cells;

static cells plan_cells(const finding *found, size_t count)
{
    cells plan = {.side = longer_side(found) > SMALL_CELL ? LARGE_CELL : SMALL_CELL};
    uint32_t most_across = plan.side == LARGE_CELL ? 3 : 5;
    plan.down = ((uint32_t)count + most_across - 1) / most_across;
    plan.across = count < most_across ? (uint32_t)count : most_across;
    uint32_t tallest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t label_height = make_label(&found[i], i + 1, plan.side).count * LINE_HEIGHT + DOT;
        if (plan.label_height < label_height)
            plan.label_height = label_height;
        if (tallest < fit(&found[i], plan.side).height)
            tallest = fit(&found[i], plan.side).height;
    }
    plan.height = plan.label_height + tallest + MARGIN;
    return plan;
}

exit_status save_sheet(const char *path, const finding *found, size_t count, const source *input,
                       const twz_options *options)
{
    cells plan = plan_cells(found, count);
    twz_picture sheet;
    twz_error error;
    if (twz_picture_new(&sheet, MARGIN + plan.across * (plan.side + MARGIN),
                        MARGIN + plan.down * plan.height, &error))
        return check_result(TWZ_ERROR_MEMORY, output_name(path), &error);
    fill(&sheet, (twz_sprite){.width = sheet.width, .height = sheet.height}, PAPER);

    exit_status status = STATUS_OK;
    for (uint32_t i = 0; i < count && !status; i++) {
        twz_sprite place = fit(&found[i], plan.side);
        place.x = MARGIN + i % plan.across * (plan.side + MARGIN);
        place.y = MARGIN + i / plan.across * plan.height;
        label text = make_label(&found[i], i + 1, plan.side);
        static const uint32_t inks[] = {TITLE_INK, MAIN_INK};
        for (uint32_t line = 0; line < text.count; line++)
            draw_text(&sheet, place.x, place.y + line * LINE_HEIGHT, text.lines[line],
                      line < COUNT_OF(inks) ? inks[line] : FAINT_INK);
        place.y += plan.label_height;
        status = draw_picture(&sheet, place, &found[i], input, options);
    }
    picture_type type = picture_type_of_extension(path_extension(path));
    if (!status)
        status = save_picture(path, type ? type : PICTURE_PNG, &sheet, options);
    twz_picture_free(&sheet);
    return status;
}
