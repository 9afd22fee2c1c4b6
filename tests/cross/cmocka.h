/* Stands in for the part of cmocka that the tests use, where there is none for the target CPU. */
#ifndef TESTS_CROSS_CMOCKA_H
#define TESTS_CROSS_CMOCKA_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
};

typedef int stand_in_fixture(void **state);

/* Returns the number of tests that failed. */
int stand_in_run(const struct CMUnitTest *tests, size_t count, stand_in_fixture *set_up,
                 stand_in_fixture *tear_down);
_Noreturn void stand_in_skip(void);
_Noreturn void stand_in_fail(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void stand_in_compare(const char *file, int line, uintmax_t a, uintmax_t b, int want_equal);

/* clang-format off */
#define cmocka_unit_test(function) {#function, function}
/* clang-format on */
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
    stand_in_run(tests, sizeof(tests) / sizeof((tests)[0]), set_up, tear_down)

#define print_message printf
#define skip() stand_in_skip()
#define fail_msg(...) stand_in_fail(__FILE__, __LINE__, __VA_ARGS__)

#define assert_true(condition) ((condition) ? (void)0 : fail_msg("%s is false", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_string_equal(a, b) assert_true(strcmp(a, b) == 0)
#define assert_int_equal(a, b)                                                                     \
    stand_in_compare(__FILE__, __LINE__, (uintmax_t)(a), (uintmax_t)(b), 1)
#define assert_int_not_equal(a, b)                                                                 \
    stand_in_compare(__FILE__, __LINE__, (uintmax_t)(a), (uintmax_t)(b), 0)

#endif
