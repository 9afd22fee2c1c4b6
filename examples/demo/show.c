/* Shows a linear, a swizzled and a restored picture side by side, and compares their bytes. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINEAR,
    SWIZZLED,
    RESTORED,
    PICTURES
};

enum {
    GAP_COLUMNS = 2,
    MIN_PANEL_COLUMNS = 8,
    MAX_PANEL_COLUMNS = 32,
    ANSI_FOREGROUND = 38,
    ANSI_BACKGROUND = 48
};

struct view {
    const char *style;
    size_t side;  /* of a picture, in pixels */
    size_t panel; /* of a picture on the screen, in columns, and in half rows */
};

struct colour {
    unsigned r, g, b;
};

/* The colour of one half of a character: the mean of a square of pixels, `span` on a side. */
static struct colour sample(const struct view *view, const unsigned char *rgba, size_t span,
                            size_t column, size_t half_row)
{
    const size_t left = column * view->side / view->panel;
    const size_t top = half_row * view->side / view->panel;
    struct colour sum = {0, 0, 0};
    unsigned count = 0;
    do {
        const size_t y = top + count / span;
        const unsigned char *pixel = rgba + 4 * (y * view->side + left + count % span);
        sum = (struct colour){sum.r + pixel[0], sum.g + pixel[1], sum.b + pixel[2]};
    } while (++count < span * span);
    return (struct colour){sum.r / count, sum.g / count, sum.b / count};
}

/* The 256-colour palette has a cube with the levels 0, 95, 135, 175, 215 and 255. */
static unsigned cube_level(unsigned value)
{
    return value < 115 ? value >= 48 : (value - 35) / 40;
}

static void set_colour(const struct view *view, int plane, struct colour c)
{
    if (strcmp(view->style, "truecolour") == 0)
        printf("\033[%d;2;%u;%u;%um", plane, c.r, c.g, c.b);
    else
        printf("\033[%d;5;%um", plane,
               16 + 36 * cube_level(c.r) + 6 * cube_level(c.g) + cube_level(c.b));
}

static unsigned brightness(struct colour c)
{
    return (3 * c.r + 6 * c.g + c.b) / 10;
}

static void print_row(const struct view *view, const unsigned char *rgba, size_t span, size_t row)
{
    static const char shades[] = " .:-=+*#%@";
    const bool plain = strcmp(view->style, "plain") == 0;
    for (size_t column = 0; column < view->panel; column++) {
        const struct colour upper = sample(view, rgba, span, column, 2 * row);
        const struct colour lower = sample(view, rgba, span, column, 2 * row + 1);
        if (plain) {
            putchar(shades[(brightness(upper) + brightness(lower)) * (sizeof shades - 1) / 512]);
        } else {
            set_colour(view, ANSI_FOREGROUND, upper);
            set_colour(view, ANSI_BACKGROUND, lower);
            fputs("\xe2\x96\x80\033[0m", stdout); /* U+2580, the upper half block */
        }
    }
}

static void print_panels(const struct view *view, const unsigned char *pictures, size_t size)
{
    const size_t span = view->side > view->panel ? view->side / view->panel : 1;
    const int step = (int)view->panel + GAP_COLUMNS;
    printf("%-*s%-*s%s\n", step, "linear", step, "swizzled", "restored");
    for (size_t row = 0; row < view->panel / 2; row++) {
        for (size_t i = 0; i < PICTURES; i++) {
            printf("%*s", i ? GAP_COLUMNS : 0, "");
            /* A mean of unrelated pixels would only be mud. */
            print_row(view, pictures + i * size, i == SWIZZLED ? 1 : span, row);
        }
        putchar('\n');
    }
}

static bool load(const char *path, unsigned char *rgba, size_t size)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return false;
    }
    const bool whole = fread(rgba, 1, size, file) == size && fgetc(file) == EOF;
    if (!whole)
        fprintf(stderr, "%s: expected %zu bytes\n", path, size);
    fclose(file);
    return whole;
}

static bool compare(const unsigned char *pictures, size_t size)
{
    const char *fault = NULL;
    if (memcmp(pictures, pictures + RESTORED * size, size) != 0)
        fault = "The restored picture differs from the original.";
    else if (memcmp(pictures, pictures + SWIZZLED * size, size) == 0)
        fault = "Swizzling changed nothing.";
    if (fault)
        fprintf(stderr, "%s\n", fault);
    else
        printf("All %zu bytes came back the same.\n", size);
    return !fault;
}

static size_t panel_columns(long screen_columns)
{
    const long fit = (screen_columns - (PICTURES - 1) * GAP_COLUMNS) / PICTURES;
    if (fit < MIN_PANEL_COLUMNS)
        return MIN_PANEL_COLUMNS;
    return fit > MAX_PANEL_COLUMNS ? MAX_PANEL_COLUMNS : (size_t)(fit - fit % 2);
}

int main(int argc, char **argv)
{
    const long side = argc == 4 + PICTURES ? strtol(argv[3], NULL, 10) : 0;
    if (side < 1 || side > 4096) {
        fputs("usage: twizzle-demo-show plain|256|truecolour COLUMNS SIDE LINEAR SWIZZLED "
              "RESTORED\n",
              stderr);
        return 2;
    }
    const struct view view = {argv[1], (size_t)side, panel_columns(strtol(argv[2], NULL, 10))};
    const size_t size = view.side * view.side * 4;
    unsigned char *pictures = malloc(PICTURES * size);
    if (!pictures) {
        fputs("out of memory\n", stderr);
        return 1;
    }
    bool ok = true;
    for (size_t i = 0; i < PICTURES && ok; i++)
        ok = load(argv[4 + i], pictures + i * size, size);
    if (ok) {
        print_panels(&view, pictures, size);
        ok = compare(pictures, size);
    }
    free(pictures);
    return ok ? 0 : 1;
}
