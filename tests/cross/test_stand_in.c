/* The stand-in for cmocka must be able to fail, or every test on another CPU proves nothing. */
#include "cmocka.h"

enum {
    ASSERTIONS = 9
};

static int next_assertion;

static void break_next_assertion(void **state)
{
    switch (next_assertion++) {
    case 0:
        assert_true(*state);
        break;
    case 1:
        assert_false(state);
        break;
    case 2:
        assert_null(state);
        break;
    case 3:
        assert_non_null(*state);
        break;
    case 4:
        assert_memory_equal("ab", "ac", 2);
        break;
    case 5:
        assert_string_equal("a", "ab");
        break;
    case 6:
        assert_int_equal(UINT64_C(1) << 32, 0);
        break;
    case 7:
        assert_int_not_equal(7, 7);
        break;
    default:
        fail_msg("as it should");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(break_next_assertion)};
    int failures = 0;
    for (int i = 0; i < ASSERTIONS; i++)
        failures += cmocka_run_group_tests(tests, NULL, NULL);
    return failures != ASSERTIONS;
}
