/* Threads on POSIX systems. */
#include "os/system.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    /* The default is too small on musl, and with glibc uses up a capped address space. */
    STACK_BYTES = 1 << 20,
    /* Of a capped address space, for each thread: astcenc's tables alone take half of it. */
    SHARE_BYTES = 64 << 20
};

/* The threads that may still be started, by all loops together. */
static atomic_int spare_threads = OS_MAX_THREADS - 1;

void os_ration_threads(void)
{
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur == RLIM_INFINITY)
        return;
    if (cap.rlim_cur / SHARE_BYTES < OS_MAX_THREADS)
        spare_threads = (int)(cap.rlim_cur / SHARE_BYTES) - 1;
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); /* each further heap would reserve 64 MiB */
#endif
}

uint32_t os_core_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (uint32_t)online : 1;
}

typedef struct loop {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} loop;

static void *take_work(void *argument)
{
    loop *shared = argument;
    for (size_t index; (index = atomic_fetch_add(&shared->next, 1)) < shared->count;)
        shared->work(shared->context, index);
    return NULL;
}

static bool start_thread(pthread_t *thread, const pthread_attr_t *attributes, loop *shared)
{
    if (spare_threads-- > 0 && pthread_create(thread, attributes, take_work, shared) == 0)
        return true;
    spare_threads++;
    return false;
}

void os_parallel_for(uint32_t threads, size_t count, void (*work)(void *context, size_t index),
                     void *context)
{
    loop shared = {.work = work, .context = context, .count = count};
    pthread_t others[OS_MAX_THREADS - 1];
    size_t started = 0;

    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < threads && started + 1 < count && started < COUNT_OF(others) &&
               start_thread(&others[started], &attributes, &shared))
            started++;
        pthread_attr_destroy(&attributes);
    }
    take_work(&shared);
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    spare_threads += (int)started;
}
