/* The detector's grids, against the addresses that libtwizzle gives. */
#include "testing.h"

#include "detect/grid.h"
#include "detect/habits.h"

static void check_grid(const struct grid *grid, struct random *random)
{
    /* Three bands, so that the repeat is checked too. */
    twz_surface surface = grid->surface;
    surface.height *= grid->whole || surface.height > TWZ_MAX_SIDE / 3 ? 1 : 3;
    for (int i = 0; i < 200; i++) {
        const twz_position position = {
            .x = random_between(random, 0, grid->width - 1),
            .y = random_between(random, 0, surface.height / surface.element_height - 1)};
        uint64_t address = 0;
        assert_int_equal(twz_address_of(&surface, &position, &address), TWZ_OK);
        const uint32_t parted = twzi_parted_bytes(&surface);
        address += parted ? address % (8 * parted) : 0;

        const int64_t element = grid->origin + (int64_t)(address / surface.bits);
        assert_int_equal(grid_at(grid, position.x, position.y), element);
        const struct spot spot = grid_spot(grid, element);
        assert_int_equal(spot.at[0], position.x);
        assert_int_equal(spot.at[1], position.y % grid->rows);
        assert_int_equal(grid_address(grid, spot), element);
    }
}

static void test_every_layout_and_option(void **state)
{
    (void)state;
    static const uint32_t bits[] = {4, 8, 16, 24, 32, 64, 128};
    static const uint32_t sizes[][2] = {{32, 64}, {96, 32}, {80, 48}, {384, 128}, {512, 256}};
    static struct grid grid;
    struct random random = {8};
    for (size_t i = 0; twzi_usual_layout(i)->layout != TWZ_LAYOUT_CUSTOM; i++) {
        const struct usual_layout *usual = twzi_usual_layout(i);
        size_t opened = 0;
        for (size_t j = 0; j < COUNT_OF(bits) * COUNT_OF(sizes); j++) {
            const uint32_t *size = sizes[j / COUNT_OF(bits)];
            twz_surface kind = {.layout = usual->layout,
                                .bits = bits[j % COUNT_OF(bits)],
                                .block_height_gobs = usual->block_height_gobs,
                                .tile_mode = usual->tile_mode,
                                .pipe_bank = usual->pipe_banks ? random_between(&random, 0, 7) : 0,
                                .ps2_4bit = usual->ps2_4bit};
            kind.element_width = kind.element_height = kind.bits > 32 ? 4 : 1;
            if ((kind.layout == TWZ_LAYOUT_PS2 && kind.bits == 4 && !kind.ps2_4bit) ||
                !twzi_open_grid(&grid, &kind, size[0], usual->whole ? size[1] : 0))
                continue;
            grid.origin = 2 * (int64_t)random_between(&random, 0, 5000);
            check_grid(&grid, &random);
            opened++;
        }
        assert_true(opened > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_every_layout_and_option)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
