/* Every picture of an atlas comes back out, however tightly it was packed. */
#include "image/atlas_plan.h"
#include "pictures.h"

enum {
    COUNT = 12,
    SIDE = 64
};

static void check_atlas(const twz_texture *atlas, const twz_picture *pictures)
{
    const twz_picture sheet = {
        .width = atlas->surface.width, .height = atlas->surface.height, .rgba = atlas->memory};
    assert_int_equal(atlas->sprite_count, COUNT);
    assert_true(sheet.width <= SIDE && sheet.height <= SIDE);
    for (size_t i = 0; i < COUNT; i++) {
        twz_picture cut = {0};
        assert_int_equal(twz_cut_sprite(&cut, &sheet, &atlas->sprites[i], NULL), TWZ_OK);
        assert_memory_equal(cut.rgba, pictures[i].rgba, 4 * pixels_in(&pictures[i]));
        twz_picture_free(&cut);
    }
}

/* Whether the first packing that is tried, largest first and by contact, finds room. */
static bool fits_by_contact(const twz_picture *pictures)
{
    struct box boxes[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        size_t at = i;
        for (; at && boxes[at - 1].rank <= pixels_in(&pictures[i]); at--)
            boxes[at] = boxes[at - 1];
        boxes[at] = (struct box){.width = pictures[i].width,
                                 .height = pictures[i].height,
                                 .rank = pixels_in(&pictures[i])};
    }
    return twzi_place_by_contact(&(struct bin){SIDE, SIDE, boxes, COUNT}, NULL) == TWZ_OK;
}

static void test_tight_atlases(void **state)
{
    (void)state;
    struct random random = {6};
    const twz_resampling box = {0};
    unsigned rescued = 0, refused = 0;
    for (uint32_t round = 0; round < 300; round++) {
        twz_picture pictures[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            const uint32_t width = random_between(&random, 3, 31);
            pictures[i] = noisy_picture(&random, width, random_between(&random, 3, 31), true);
        }
        const twz_packing packing = {
            .max_side = SIDE, .border = (twz_border)(round % 3), .mips = round % 2 ? &box : NULL};
        twz_texture atlas = {0};
        const twz_status status = twz_pack_atlas(&atlas, pictures, COUNT, &packing, NULL, NULL);
        if (status == TWZ_OK)
            check_atlas(&atlas, pictures);
        else
            assert_int_equal(status, TWZ_ERROR_LIMIT);
        refused += status != TWZ_OK;
        rescued += status == TWZ_OK && !fits_by_contact(pictures);
        twz_texture_free(&atlas);
        for (size_t i = 0; i < COUNT; i++)
            twz_picture_free(&pictures[i]);
    }
    assert_true(rescued >= 5 && refused >= 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_tight_atlases)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
