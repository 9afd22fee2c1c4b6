/* The tests of single codes again, as a program built with -mbmi2 -mpclmul sees the header. */
#include "swizzle/cpu.h"
#include "testing.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define TWZ_MORTON_HAS_PDEP 1
#define TWZ_MORTON_HAS_CLMUL 1
#define INCLUDER_HAS_MAIN

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("bmi2,pclmul"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("bmi2,pclmul")
#endif

#include "test_morton.c" /* NOLINT(bugprone-suspicious-include) */

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif

static void test_instructions(void **state)
{
    (void)state;
    print_message("skipped: needs an x86-64 CPU with BMI2 and PCLMULQDQ, and GCC or Clang\n");
    skip();
}

int main(void)
{
#ifdef INCLUDER_HAS_MAIN
    const unsigned needed = CPU_PDEP | CPU_CLMUL;
    if ((twzi_cpu_features() & needed) == needed)
        return run_single_code_tests();
#endif
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_instructions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
