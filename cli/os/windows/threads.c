/* Threads on Windows. */
#include "port.h"

uint32_t os_core_count(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    uint32_t count = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    for (; allowed; allowed &= allowed - 1)
        count++;
    /* A process that spans several groups of 64 has no mask. */
    return at_least_one(count ? count : GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

typedef struct loop {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    volatile LONG64 started;
} loop;

static DWORD WINAPI take_work(void *argument)
{
    loop *shared = argument;
    for (size_t next; (next = (size_t)InterlockedIncrement64(&shared->started)) <= shared->count;)
        shared->work(shared->context, next - 1);
    return 0;
}

void os_parallel_for(uint32_t threads, size_t count, void (*work)(void *context, size_t index),
                     void *context)
{
    loop shared = {.work = work, .context = context, .count = count};
    HANDLE others[OS_MAX_THREADS - 1];
    size_t started = 0;
    for (; started + 1 < threads && started + 1 < count && started < COUNT_OF(others); started++) {
        others[started] = CreateThread(NULL, 0, take_work, &shared, 0, NULL);
        if (!others[started])
            break;
    }
    take_work(&shared);
    while (started--) {
        WaitForSingleObject(others[started], INFINITE);
        CloseHandle(others[started]);
    }
}
