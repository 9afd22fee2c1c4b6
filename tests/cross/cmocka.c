#include "cmocka.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>

enum outcome {
    PASSED,
    FAILED,
    SKIPPED
};

static jmp_buf end_of_test;

void stand_in_skip(void)
{
    longjmp(end_of_test, SKIPPED);
}

void stand_in_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("%s:%d: ", file, line);
    vprintf(format, arguments);
    printf("\n");
    va_end(arguments);
    longjmp(end_of_test, FAILED);
}

void stand_in_compare(const char *file, int line, uintmax_t a, uintmax_t b, int want_equal)
{
    if ((a == b) != want_equal)
        stand_in_fail(file, line, "%#jx %s %#jx", a, want_equal ? "!=" : "==", b);
}

static enum outcome run_one(const struct CMUnitTest *test, void *state)
{
    switch (setjmp(end_of_test)) {
    case 0:
        test->run(&state);
        return PASSED;
    case SKIPPED:
        return SKIPPED;
    default:
        return FAILED;
    }
}

static bool run_fixture(stand_in_fixture *fixture, void **state)
{
    if (setjmp(end_of_test))
        return false;
    return !fixture || fixture(state) == 0;
}

int stand_in_run(const struct CMUnitTest *tests, size_t count, stand_in_fixture *set_up,
                 stand_in_fixture *tear_down)
{
    /* The same labels as cmocka's, which scripts/test-preset reads. */
    static const char *const labels[] = {"      OK", " FAILED ", " SKIPPED"};
    void *state = NULL;
    if (!run_fixture(set_up, &state))
        return 1;

    int failures = 0;
    for (size_t i = 0; i < count; i++) {
        printf("[ RUN      ] %s\n", tests[i].name);
        fflush(stdout); /* so that a crash is seen to belong to this test */
        const enum outcome outcome = run_one(&tests[i], state);
        printf("[ %s ] %s\n", labels[outcome], tests[i].name);
        failures += outcome == FAILED;
    }
    return failures + !run_fixture(tear_down, &state);
}
