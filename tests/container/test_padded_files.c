/* Crops, and the containers that keep them: BCLIM, BFLIM and CTPK. SMDH too, for damage. */
#include "files.h"

static const twz_container containers[] = {TWZ_CONTAINER_BCLIM, TWZ_CONTAINER_BFLIM,
                                           TWZ_CONTAINER_CTPK, TWZ_CONTAINER_DDS};

static void test_sprites_are_turned_as_named(void **state)
{
    (void)state;
    static const char *const sheets[] = {"abcdef", "cfbead", "daebfc", "adbecf"};
    for (uint32_t turn = 0; turn < COUNT_OF(sheets); turn++) {
        uint8_t rgba[24] = {0};
        for (size_t i = 0; i < 6; i++)
            rgba[4 * i] = (uint8_t)sheets[turn][i];
        const twz_picture sheet = {.width = turn ? 2 : 3, .height = turn ? 3 : 2, .rgba = rgba};
        twz_sprite sprite = {.width = 3, .height = 2, .turn = (twz_turn)turn};
        twz_picture picture;
        SUCCEED(twz_cut_sprite(&picture, &sheet, &sprite, &error));
        for (size_t i = 0; i < 6; i++)
            assert_int_equal(picture.rgba[4 * i], 'a' + i);
        sprite.x = UINT32_MAX;
        EXPECT(TWZ_ERROR_RANGE, "leaves", twz_paste_sprite(&sheet, &picture, &sprite, &error));
        twz_picture_free(&picture);
    }
}

static void test_any_crop_survives_writing_and_replacing(void **state)
{
    (void)state;
    static const twz_format formats[] = {TWZ_FORMAT_L8, TWZ_FORMAT_BGR8, TWZ_FORMAT_RGB565,
                                         TWZ_FORMAT_L4};
    struct random random = {7};
    for (uint32_t turn = 0; turn < 200; turn++) {
        const twz_container container = containers[turn % 4];
        twz_texture source = {.surface = {.width = 40, .height = 40},
                              .format = formats[random_between(&random, 0, turn % 4 == 3 ? 2 : 3)],
                              .crop = {.width = random_between(&random, 1, 33),
                                       .height = random_between(&random, 1, 33)}};
        if (turn % 3 == 0) {
            source.crop.x = random_between(&random, 0, 7);
            source.crop.turn = (twz_turn)random_between(&random, 0, 3);
        }
        source = noise(source, turn);
        twz_bytes written;
        SUCCEED(twz_write(&written, container, &source, 1, NULL, NULL, &error));
        const twz_texture read = texture_in(written, 0);
        assert_same_picture(&read, &source);

        twz_texture other = noise(source, turn + 1);
        SUCCEED(twz_replace(&other, other.memory, &(twz_edit){.texture = &read}, NULL, &error));
        assert_same_picture(&other, &source);
        twz_texture_free(&other);
        other = noise(source, turn);
        SUCCEED(twz_replace(&other, other.memory, &(twz_edit){.texture = &read}, NULL, &error));
        assert_memory_equal(other.data, source.data, source.size);
        twz_texture_free(&other);
        twz_texture_free(&source);
        twz_bytes_free(&written);
    }
}

/* Whether the first texture decodes, from bytes that end at a guard page. */
static bool decodes(const uint8_t *bytes, size_t size)
{
    struct guarded room = guarded_new(size, true, 0);
    twz_texture texture;
    twz_picture picture = {0};
    const bool opens = take(&texture, memcpy(room.bytes, bytes, size), size, 0, NULL) == TWZ_OK;
    if (opens)
        SUCCEED(twz_decode(&picture, &texture, NULL, NULL, &error));
    twz_picture_free(&picture);
    guarded_free(&room);
    return opens;
}

static void test_cut_and_corrupt_files(void **state)
{
    (void)state;
    const twz_texture small = {.surface = {.width = 11, .height = 5}, .format = TWZ_FORMAT_L8};
    for (size_t i = 0; i < 3; i++) {
        twz_bytes whole = noise_file(containers[i], &small, 1);
        assert_true(decodes(whole.data, whole.size));
        for (size_t at = 1; at < whole.size; at++) {
            assert_false(decodes(whole.data, at));
            assert_false(decodes(whole.data + at, whole.size - at));
            for (int bit = 0; bit < 8; bit++) {
                whole.data[at] ^= (uint8_t)(1 << bit);
                decodes(whole.data, whole.size);
                whole.data[at] ^= (uint8_t)(1 << bit);
            }
        }
        twz_bytes_free(&whole);
    }
    static const uint8_t icons[0x36C0] = "SMDH";
    for (size_t size = sizeof icons; size > 13; size -= 13)
        assert_int_equal(decodes(icons, size), size == sizeof icons);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_sprites_are_turned_as_named),
        cmocka_unit_test(test_any_crop_survives_writing_and_replacing),
        cmocka_unit_test(test_cut_and_corrupt_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
