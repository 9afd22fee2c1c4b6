/* The small arguments of the texture calls, and the threads that they may use. */
#include "binding.h"

#include <pythread.h>

#define MAX_THREADS 64

typedef struct team {
    void (*task)(void *context, size_t index);
    void *context;
    size_t next, count;
    PyThread_type_lock guard; /* of `next` */
} team;

typedef struct worker {
    team *team;
    PyThread_type_lock busy;
} worker;

static void take_tasks(team *all)
{
    for (;;) {
        PyThread_acquire_lock(all->guard, WAIT_LOCK);
        const size_t index = all->next++;
        PyThread_release_lock(all->guard);
        if (index >= all->count)
            return;
        all->task(all->context, index);
    }
}

static void run_worker(void *argument)
{
    const worker *self = argument;
    take_tasks(self->team);
    PyThread_release_lock(self->busy);
}

static bool start_worker(worker *self, team *all)
{
    *self = (worker){all, PyThread_allocate_lock()};
    if (!self->busy)
        return false;
    PyThread_acquire_lock(self->busy, WAIT_LOCK);
    if (PyThread_start_new_thread(run_worker, self) != (unsigned long)-1)
        return true;
    PyThread_release_lock(self->busy);
    PyThread_free_lock(self->busy);
    return false;
}

/* Called without the GIL. The caller's thread does whatever no other could be started for. */
static void parallel_for(void *pool, size_t count, void (*task)(void *, size_t), void *context)
{
    const size_t threads = *(const uint32_t *)pool;
    team all = {task, context, 0, count, count > 1 ? PyThread_allocate_lock() : NULL};
    if (!all.guard) {
        for (size_t i = 0; i < count; i++)
            task(context, i);
        return;
    }
    worker workers[MAX_THREADS];
    size_t started = 0;
    /* Starting a thread reads the interpreter's stack size. */
    const PyGILState_STATE state = PyGILState_Ensure();
    while (started + 1 < threads && started + 1 < count && started < MAX_THREADS &&
           start_worker(&workers[started], &all))
        started++;
    PyGILState_Release(state);

    take_tasks(&all);
    for (size_t i = 0; i < started; i++) {
        PyThread_acquire_lock(workers[i].busy, WAIT_LOCK);
        PyThread_release_lock(workers[i].busy);
        PyThread_free_lock(workers[i].busy);
    }
    PyThread_free_lock(all.guard);
}

NAME_AT(qualities, twz_quality)

int read_settings(PyObject *dictionary, void *result)
{
    typedef struct given {
        settings chosen;
        PyObject *dither;
    } given;
    static const field table[] = {
        {"quality", FIELD_CHOICE, offsetof(given, chosen.options.quality), qualities},
        {"not_colour", FIELD_FLAG, offsetof(given, chosen.options.not_colour), NULL},
        {"threads", FIELD_NUMBER, offsetof(given, chosen.threads), NULL},
        {"dither", FIELD_OBJECT, offsetof(given, dither), NULL},
        {0},
    };
    given read = {0};
    if (!read_fields(&read, dictionary, table, NULL) ||
        (read.dither && !PyArg_Parse(read.dither, "f", &read.chosen.options.dither)))
        return 0;
    settings *chosen = result;
    *chosen = read.chosen;
    chosen->options.parallel_for = chosen->threads > 1 ? parallel_for : NULL;
    chosen->options.pool = &chosen->threads;
    return 1;
}

int read_part(PyObject *dictionary, void *result)
{
    static const field table[] = {
        {"mip", FIELD_NUMBER, offsetof(twz_part, mip), NULL},
        {"layer", FIELD_NUMBER, offsetof(twz_part, layer), NULL},
        {"slice", FIELD_NUMBER, offsetof(twz_part, slice), NULL},
        {0},
    };
    return read_fields(result, dictionary, table, NULL);
}

int read_picture(PyObject *size_and_bytes, void *result)
{
    twz_picture *picture = result;
    PyObject *width;
    PyObject *height;
    PyObject *rgba;
    if (!PyArg_ParseTuple(size_and_bytes, "OOS", &width, &height, &rgba) ||
        !read_number(&picture->width, width, "width") ||
        !read_number(&picture->height, height, "height"))
        return 0;
    picture->rgba = (uint8_t *)PyBytes_AsString(rgba);
    return (uint64_t)picture->width * picture->height <= (uint64_t)PyBytes_Size(rgba) / 4 ||
           fail(TWZ_ERROR_SHORT_SOURCE, "the picture has too few bytes for its size");
}
