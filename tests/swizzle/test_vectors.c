/* Every vector holds both ways, on every instruction set, and for the tests' own reference. */
#include "reference.h"
#include "surfaces.h"
#include "testing.h"
#include "vectors.h"

#include <string.h>

static void check_vector(struct vector *vector)
{
    twz_surface *surface = &vector->surface;
    if (twz_linear_size(surface) != vector->linear_size ||
        twz_swizzled_size(surface) != vector->swizzled_size ||
        reference_swizzled_size(surface) != vector->swizzled_size)
        fail_msg("wrong size: %s", vector->line);
    struct guarded linear = guarded_new(vector->linear_size, true, 0);
    struct guarded back = guarded_new(vector->linear_size, true, 0);
    struct guarded expected = guarded_new(vector->swizzled_size, true, 0);
    struct guarded swizzled = guarded_new(vector->swizzled_size, true, 0);
    fill_vector_input(linear.bytes, linear.size);
    memset(expected.bytes, 0, expected.size);
    assert_int_equal(reference_surface(surface, true, expected.bytes, linear.bytes), linear.size);
    if (crc32_of(expected.bytes, expected.size) != vector->crc32)
        fail_msg("the reference is wrong: %s", vector->line);

    FOR_EACH_ISA (surface->isa) {
        memset(swizzled.bytes, 0xee, swizzled.size);
        memset(back.bytes, 0xee, back.size);
        assert_int_equal(
            twz_swizzle(surface, swizzled.bytes, swizzled.size, linear.bytes, linear.size), TWZ_OK);
        assert_same_bytes(surface, "swizzling", swizzled.bytes, expected.bytes, expected.size);
        assert_int_equal(
            twz_unswizzle(surface, back.bytes, back.size, expected.bytes, expected.size), TWZ_OK);
        assert_same_bytes(surface, "unswizzling", back.bytes, linear.bytes, linear.size);
    }
    guarded_free(&linear);
    guarded_free(&back);
    guarded_free(&expected);
    guarded_free(&swizzled);
}

static void check_table(const char *path, int rows)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    struct vector vector;
    int count = 0;
    for (; read_vector(file, &vector); count++)
        check_vector(&vector);
    assert_int_equal(fclose(file), 0);
    assert_int_equal(count, rows);
}

#define TABLE_TEST(name, rows)                                                                     \
    static void test_##name##_vectors_hold(void **state)                                           \
    {                                                                                              \
        (void)state;                                                                               \
        check_table(TESTS_DIR "/vectors/" #name ".tsv", rows);                                     \
    }

TABLE_TEST(3ds, 106)
TABLE_TEST(switch, 129)
TABLE_TEST(dreamcast, 98)
TABLE_TEST(others, 142)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_3ds_vectors_hold),
        cmocka_unit_test(test_switch_vectors_hold),
        cmocka_unit_test(test_dreamcast_vectors_hold),
        cmocka_unit_test(test_others_vectors_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
