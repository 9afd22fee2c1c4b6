/* Single Morton codes. test_morton_instructions.c runs these again with PDEP and PCLMULQDQ. */
#include "test_morton.h"
#include "swizzle/compiler.h"
#include "testing.h"

#include <twizzle/morton.h>

enum {
    TRIALS = 5000
};

static uint64_t encode(struct shape shape, bool n_order, const uint32_t point[3])
{
    const uint32_t x = point[0];
    const uint32_t y = point[1];
    const uint32_t z = point[2];
    if (shape.bits == 64 && shape.axes == 2)
        return n_order ? twz_morton2n_encode64(x, y) : twz_morton2_encode64(x, y);
    if (shape.bits == 64)
        return n_order ? twz_morton3n_encode64(x, y, z) : twz_morton3_encode64(x, y, z);
    const uint16_t p[3] = {(uint16_t)x, (uint16_t)y, (uint16_t)z};
    if (shape.axes == 2)
        return n_order ? twz_morton2n_encode32(p[0], p[1]) : twz_morton2_encode32(p[0], p[1]);
    return n_order ? twz_morton3n_encode32(p[0], p[1], p[2])
                   : twz_morton3_encode32(p[0], p[1], p[2]);
}

static uint32_t decode(struct shape shape, bool n_order, uint64_t code, unsigned axis)
{
    uint16_t narrow[3] = {0};
    uint32_t wide[3] = {0};
    if (shape.axes == 2 && n_order) {
        twz_morton2n_decode32(&narrow[0], &narrow[1], (uint32_t)code);
        twz_morton2n_decode64(&wide[0], &wide[1], code);
    } else if (shape.axes == 2) {
        twz_morton2_decode32(&narrow[0], &narrow[1], (uint32_t)code);
        twz_morton2_decode64(&wide[0], &wide[1], code);
    } else if (n_order) {
        twz_morton3n_decode32(&narrow[0], &narrow[1], &narrow[2], (uint32_t)code);
        twz_morton3n_decode64(&wide[0], &wide[1], &wide[2], code);
    } else {
        twz_morton3_decode32(&narrow[0], &narrow[1], &narrow[2], (uint32_t)code);
        twz_morton3_decode64(&wide[0], &wide[1], &wide[2], code);
    }
    return shape.bits == 32 ? narrow[axis] : wide[axis];
}

static void test_known_codes(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(known_codes); i++) {
        const struct known_code *known = &known_codes[i];
        assert_int_equal(reference_encode(known->shape, known->point), known->code);
        assert_int_equal(encode(known->shape, false, known->point), known->code);
        for (unsigned axis = 0; axis < known->shape.axes; axis++)
            assert_int_equal(decode(known->shape, false, known->code, axis), known->point[axis]);
    }
}

static void test_n_order_is_the_dreamcasts(void **state)
{
    (void)state;
    static const uint8_t slots[4][4] = {
        {0, 2, 8, 10}, {1, 3, 9, 11}, {4, 6, 12, 14}, {5, 7, 13, 15}};
    for (uint16_t y = 0; y < 4; y++) {
        for (uint16_t x = 0; x < 4; x++)
            assert_int_equal(twz_morton2n_encode32(x, y), slots[y][x]);
    }
}

/* The random numbers are wider than a code holds, so the ignored bits are tried too. */
static void test_both_orders_match_the_reference(void **state)
{
    (void)state;
    struct random random = {1};
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        const struct shape shape = RANDOM_PICK(&random, shapes);
        uint32_t point[3];
        random_fill(&random, point, sizeof point);
        const uint32_t exchanged[3] = {point[1], point[0], point[2]};
        assert_int_equal(encode(shape, false, point), reference_encode(shape, point));
        assert_int_equal(encode(shape, true, point), reference_encode(shape, exchanged));

        const uint64_t code = random_next(&random);
        for (unsigned axis = 0; axis < shape.axes; axis++) {
            const uint32_t expected = reference_decode(shape, code, axis);
            assert_int_equal(decode(shape, false, code, axis), expected);
            assert_int_equal(decode(shape, true, code, axis < 2 ? 1 - axis : axis), expected);
        }
    }
}

static void check_method(twz_morton_method method, unsigned axes, uint64_t value)
{
    const struct shape narrow = {axes, 32};
    const struct shape wide = {axes, 64};
    const uint32_t point[3] = {(uint32_t)value, 0, 0};
    assert_int_equal(twz_morton_spread32(point[0], axes, method), reference_encode(narrow, point));
    assert_int_equal(twz_morton_spread64(value, axes, method), reference_encode(wide, point));
    assert_int_equal(twz_morton_compact32(point[0], axes, method),
                     reference_decode(narrow, value, 0));
    assert_int_equal(twz_morton_compact64(value, axes, method), reference_decode(wide, value, 0));
}

static void test_four_methods_agree(void **state)
{
    (void)state;
    static const twz_morton_method methods[] = {TWZ_MORTON_SHIFTS, TWZ_MORTON_TABLE,
                                                TWZ_MORTON_PDEP, TWZ_MORTON_CLMUL};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        for (unsigned axes = 2; axes <= 3; axes++) {
            struct random random = {2};
            check_method(methods[i], axes, UINT64_MAX);
            for (unsigned at = 0; at < 64; at += 8) {
                for (uint64_t byte = 0; byte < 256; byte++)
                    check_method(methods[i], axes, byte << at);
            }
            for (unsigned trial = 0; trial < TRIALS; trial++)
                check_method(methods[i], axes, random_next(&random));
        }
    }
}

static uint64_t reference_deposit(uint64_t value, uint64_t mask)
{
    uint64_t result = 0;
    for (unsigned bit = 0, used = 0; bit < 64; bit++) {
        if (mask >> bit & 1)
            result |= (value >> used++ & 1) << bit;
    }
    return result;
}

static uint64_t reference_extract(uint64_t value, uint64_t mask)
{
    uint64_t result = 0;
    for (unsigned bit = 0, used = 0; bit < 64; bit++) {
        if (mask >> bit & 1)
            result |= (value >> bit & 1) << used++;
    }
    return result;
}

/* Empty, full, or of any density between. */
static uint64_t random_mask(struct random *random)
{
    uint64_t mask = UINT64_MAX;
    for (unsigned rounds = random_between(random, 0, 5); rounds; rounds--)
        mask &= random_next(random);
    return random_next(random) & 1 ? mask : ~mask;
}

static void test_deposit_and_extract_take_any_mask(void **state)
{
    (void)state;
    assert_int_equal(twz_deposit32(0x12567, 0xff00fff0), 0x12005670);
    assert_int_equal(twz_extract32(0x12345678, 0xff00fff0), 0x12567);
    struct random random = {3};
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        const uint64_t value = random_next(&random);
        const uint64_t mask = random_mask(&random);
        const uint32_t low = (uint32_t)mask;
        assert_int_equal(twz_deposit64(value, mask), reference_deposit(value, mask));
        assert_int_equal(twz_extract64(value, mask), reference_extract(value, mask));
        assert_int_equal(twz_deposit32((uint32_t)value, low), reference_deposit(value, low));
        assert_int_equal(twz_extract32((uint32_t)value, low), reference_extract(value, low));
    }
}

static void test_clmul_never_carries(void **state)
{
    (void)state;
    assert_int_equal(twz_clmul64(255, 255), 0x5555);
    struct random random = {4};
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        const uint64_t a = random_next(&random);
        const uint64_t b = random_mask(&random);
        uint64_t expected = 0;
        for (unsigned bit = 0; bit < 64; bit++)
            expected ^= b >> bit & 1 ? a << bit : 0;
        assert_int_equal(twz_clmul64(a, b), expected);
    }
}

static void test_axis_masks(void **state)
{
    (void)state;
    static const uint64_t masks[][3] = {
        {TWZ_MORTON2_X32, TWZ_MORTON2_Y32, 0},
        {TWZ_MORTON2_X64, TWZ_MORTON2_Y64, 0},
        {TWZ_MORTON3_X32, TWZ_MORTON3_Y32, TWZ_MORTON3_Z32},
        {TWZ_MORTON3_X64, TWZ_MORTON3_Y64, TWZ_MORTON3_Z64},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        for (unsigned axis = 0; axis < 3; axis++) {
            uint32_t point[3] = {0};
            point[axis] = UINT32_MAX;
            assert_int_equal(masks[i][axis], reference_encode(shapes[i], point));
        }
    }
}

static uint64_t moved(uint64_t code, uint64_t steps, uint64_t mask)
{
    return reference_deposit(reference_extract(code, mask) + steps, mask) | (code & ~mask);
}

static void test_steps_wrap_and_keep_other_axes(void **state)
{
    (void)state;
    assert_int_equal(twz_morton_next32(27, TWZ_MORTON2_X32), 30);
    assert_int_equal(twz_morton_previous32(0, TWZ_MORTON2_Y32), 0xaaaaaaaa);
    assert_int_equal(twz_morton_add32(27, twz_morton2_encode32((uint16_t)-3, 9), TWZ_MORTON2_X32),
                     14);
    struct random random = {5};
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        const uint64_t code = random_mask(&random);
        const uint64_t offset = random_next(&random);
        const uint64_t mask = random_mask(&random);
        const uint64_t steps = reference_extract(offset, mask);
        assert_int_equal(twz_morton_next64(code, mask), moved(code, 1, mask));
        assert_int_equal(twz_morton_previous64(code, mask), moved(code, UINT64_MAX, mask));
        assert_int_equal(twz_morton_add64(code, offset, mask), moved(code, steps, mask));

        const uint32_t code32 = (uint32_t)code;
        const uint32_t mask32 = (uint32_t)mask;
        assert_int_equal(twz_morton_next32(code32, mask32), moved(code32, 1, mask32));
        assert_int_equal(twz_morton_previous32(code32, mask32), moved(code32, UINT64_MAX, mask32));
        assert_int_equal(twz_morton_add32(code32, (uint32_t)offset, mask32),
                         moved(code32, steps, mask32));
    }
}

static int run_single_code_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_known_codes),
        cmocka_unit_test(test_n_order_is_the_dreamcasts),
        cmocka_unit_test(test_both_orders_match_the_reference),
        cmocka_unit_test(test_four_methods_agree),
        cmocka_unit_test(test_deposit_and_extract_take_any_mask),
        cmocka_unit_test(test_clmul_never_carries),
        cmocka_unit_test(test_axis_masks),
        cmocka_unit_test(test_steps_wrap_and_keep_other_axes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#ifndef INCLUDER_HAS_MAIN
int main(void)
{
    return run_single_code_tests();
}
#endif
