/* The program's start, its shell and its console, on Windows. */
#include "port.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __MINGW32__
int _dowildcard = 0; /* some builds of MinGW would expand every argument */
#endif

/* The console outlives the program, so it gets these back. 0 is what was not changed. */
static UINT old_code_page;
static DWORD old_error_mode;

static bool is_console(DWORD stream, DWORD *mode)
{
    return GetConsoleMode(GetStdHandle(stream), mode);
}

static void restore_console(void)
{
    if (old_code_page)
        SetConsoleOutputCP(old_code_page);
    if (old_error_mode)
        SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), old_error_mode);
}

static BOOL WINAPI on_interruption(DWORD event)
{
    (void)event;
    restore_console();
    return FALSE;
}

/* Bytes pass unchanged. Each stream has a buffer, as a console may not join the bytes of a
 * character that come in separate writes. */
static void start_streams(void)
{
    DWORD mode;
    if ((is_console(STD_OUTPUT_HANDLE, &mode) || is_console(STD_ERROR_HANDLE, &mode)) &&
        GetConsoleOutputCP() != CP_UTF8) {
        old_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
    }
    FILE *const streams[] = {stdout, stderr};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (_fileno(streams[i]) >= 0)
            _setmode(_fileno(streams[i]), _O_BINARY);
        setvbuf(streams[i], NULL, _IOFBF, 1 << 16);
    }
}

bool os_errors_on_terminal(void)
{
    DWORD mode;
    if (!is_console(STD_ERROR_HANDLE, &mode))
        return false;
    if (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING)
        return true;
    old_error_mode = mode;
    return SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE),
                          mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* MSYS2 and Git Bash set the first, and cmd the second. */
os_shell os_user_shell(void)
{
    return getenv("MSYSTEM") ? SHELL_POSIX : getenv("PROMPT") ? SHELL_CMD : SHELL_POWERSHELL;
}

int wmain(int argc, wchar_t **wide_argv)
{
    /* Like any argv, it is kept until the program ends. */
    static char **argv;
    argv = calloc((size_t)argc + 1, sizeof *argv);
    for (int i = 0; i < argc; i++) {
        if (!argv || (argv[i] = to_utf8(wide_argv[i])) == NULL) {
            fputs("twizzle: not enough memory\n", stderr);
            return STATUS_FAILED;
        }
    }
    SetErrorMode(SEM_FAILCRITICALERRORS); /* an empty drive is an error, not a dialogue */
    SetConsoleCtrlHandler(on_interruption, TRUE);
    os_guard_outputs();
    start_streams();
    int status = run_program(argc, argv);
    restore_console();
    return status;
}
