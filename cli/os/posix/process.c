/* The program's start, its shell and its terminal, on POSIX systems. */
#include "os/system.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    os_guard_outputs();
    os_ration_threads();
    return run_program(argc, argv);
}

os_shell os_user_shell(void)
{
    return SHELL_POSIX;
}

/* The shell has done it. */
char **os_expand_wildcards(char **words, size_t *count) // NOLINT(readability-non-const-parameter)
{
    (void)count;
    return words;
}

const char *os_error_text(int error)
{
    return strerror(error);
}

bool os_errors_on_terminal(void)
{
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}
