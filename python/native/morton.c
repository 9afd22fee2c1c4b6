/* Arrays of Morton codes. */
#include "binding.h"

#include <twizzle/morton.h>

/* The codes, then two or three coordinates. */
typedef struct arrays {
    Py_buffer views[4];
    int axes, bits, encoding;
} arrays;

static void run(const arrays *all, size_t count)
{
    void *codes = all->views[0].buf;
    void *x = all->views[1].buf;
    void *y = all->views[2].buf;
    void *z = all->views[3].buf;
    if (all->encoding && all->axes == 2)
        all->bits == 32 ? twz_morton2_encode32_array(codes, x, y, count)
                        : twz_morton2_encode64_array(codes, x, y, count);
    else if (all->encoding)
        all->bits == 32 ? twz_morton3_encode32_array(codes, x, y, z, count)
                        : twz_morton3_encode64_array(codes, x, y, z, count);
    else if (all->axes == 2)
        all->bits == 32 ? twz_morton2_decode32_array(x, y, codes, count)
                        : twz_morton2_decode64_array(x, y, codes, count);
    else
        all->bits == 32 ? twz_morton3_decode32_array(x, y, z, codes, count)
                        : twz_morton3_decode64_array(x, y, z, codes, count);
}

static bool is_output(const arrays *all, int index)
{
    return (index == 0) == (all->encoding != 0);
}

static bool overlap(const Py_buffer *a, const Py_buffer *b)
{
    return (uintptr_t)a->buf < (uintptr_t)b->buf + (size_t)b->len &&
           (uintptr_t)b->buf < (uintptr_t)a->buf + (size_t)a->len;
}

static bool check_arrays(const arrays *all)
{
    const Py_buffer *views = all->views;
    for (int i = 1; i <= all->axes; i++) {
        if (views[i].len != views[0].len / 2)
            return fail(TWZ_ERROR_MISMATCH, "the arrays differ in length: %zd and %zd",
                        views[0].len / (all->bits / 8), views[i].len / (all->bits / 16));
        for (int j = 0; j < i; j++) {
            if ((is_output(all, i) || is_output(all, j)) && overlap(&views[i], &views[j]))
                return fail(TWZ_ERROR_OVERLAP, "%s", twz_status_text(TWZ_ERROR_OVERLAP));
        }
    }
    return true;
}

static PyObject *morton(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    arrays all = {0};
    PyObject *objects[4] = {0};
    int wide;
    if (!PyArg_ParseTuple(arguments, "ppOOO|O", &all.encoding, &wide, &objects[0], &objects[1],
                          &objects[2], &objects[3]))
        return NULL;
    all.axes = objects[3] ? 3 : 2;
    all.bits = wide ? 64 : 32;
    bool ok = true;
    for (int i = 0; ok && i <= all.axes; i++)
        ok = (is_output(&all, i) ? read_writable : read_buffer)(&all.views[i], objects[i]);
    ok = ok && check_arrays(&all);
    if (ok) {
        PyThreadState *thread = PyEval_SaveThread();
        run(&all, (size_t)(all.views[0].len / (all.bits / 8)));
        PyEval_RestoreThread(thread);
    }
    for (int i = 0; i <= all.axes; i++)
        PyBuffer_Release(&all.views[i]);
    return ok ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef morton_functions[] = {
    {"morton", morton, METH_VARARGS, NULL},
    {0},
};
