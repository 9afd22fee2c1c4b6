/* Swizzling. Python calls these directly, as a wrapper would show in the time of a small call. */
#include "binding.h"

typedef struct direction {
    const char *name;
    twz_status (*run)(const twz_surface *, void *, size_t, const void *, size_t);
    size_t (*source_size)(const twz_surface *);
    size_t (*result_size)(const twz_surface *);
} direction;

static bool is_valid(const twz_surface *surface)
{
    twz_error error;
    return succeeded(twz_surface_check(surface, &error), &error);
}

static bool explain(twz_status status, const char *name, size_t needed, Py_ssize_t size)
{
    return fail(status, "%s: the surface needs %zu bytes, and %s has %zd", twz_status_text(status),
                needed, name, size);
}

static bool run(const direction *way, const twz_surface *surface, void *result, Py_ssize_t size,
                const Py_buffer *data)
{
    PyThreadState *thread = PyEval_SaveThread();
    const twz_status status = way->run(surface, result, (size_t)size, data->buf, (size_t)data->len);
    PyEval_RestoreThread(thread);
    if (status == TWZ_OK)
        return true;
    if (status == TWZ_ERROR_SHORT_SOURCE)
        return explain(status, "data", way->source_size(surface), data->len);
    if (status == TWZ_ERROR_SHORT_DESTINATION)
        return explain(status, "out", way->result_size(surface), size);
    return is_valid(surface) && fail(status, "%s", twz_status_text(status));
}

static PyObject *run_into(const direction *way, const twz_surface *surface, PyObject *out,
                          const Py_buffer *data)
{
    Py_buffer view;
    if (!read_writable(&view, out))
        return NULL;
    const bool ok = run(way, surface, view.buf, view.len, data);
    PyBuffer_Release(&view);
    return ok ? Py_NewRef(out) : NULL;
}

static PyObject *run_to_bytes(const direction *way, const twz_surface *surface,
                              const Py_buffer *data)
{
    const size_t needed = way->source_size(surface);
    if ((!needed && !is_valid(surface)) ||
        ((size_t)data->len < needed && !explain(TWZ_ERROR_SHORT_SOURCE, "data", needed, data->len)))
        return NULL;
    PyObject *result = new_bytes(NULL, way->result_size(surface));
    if (result && !run(way, surface, PyBytes_AsString(result), PyBytes_Size(result), data))
        Py_CLEAR(result);
    return result;
}

static PyObject *reorder(const direction *way, PyObject *arguments, PyObject *keywords)
{
    description described = {0};
    PyObject *source;
    Py_buffer data;
    if (!PyArg_UnpackTuple(arguments, way->name, 1, 1, &source) ||
        !read_surface(&described, keywords) || !read_buffer(&data, source))
        return NULL;
    const twz_surface *surface = &described.texture.surface;
    PyObject *result = described.given.out ? run_into(way, surface, described.given.out, &data)
                                           : run_to_bytes(way, surface, &data);
    PyBuffer_Release(&data);
    return result;
}

static PyObject *measure(const char *name, size_t (*size)(const twz_surface *), PyObject *arguments,
                         PyObject *keywords)
{
    description described = {0};
    if (!PyArg_UnpackTuple(arguments, name, 0, 0) || !read_surface(&described, keywords) ||
        !is_valid(&described.texture.surface))
        return NULL;
    return PyLong_FromSize_t(size(&described.texture.surface));
}

static PyObject *swizzle(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords)
{
    static const direction way = {"swizzle", twz_swizzle, twz_linear_size, twz_swizzled_size};
    return reorder(&way, arguments, keywords);
}

static PyObject *unswizzle(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords)
{
    static const direction way = {"unswizzle", twz_unswizzle, twz_swizzled_size, twz_linear_size};
    return reorder(&way, arguments, keywords);
}

static PyObject *linear_size(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords)
{
    return measure("linear_size", twz_linear_size, arguments, keywords);
}

static PyObject *swizzled_size(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords)
{
    return measure("swizzled_size", twz_swizzled_size, arguments, keywords);
}

/* clang-format off */
#define WITH_KEYWORDS(name, before, after, summary)                                                \
    {#name, (PyCFunction)(void (*)(void))(name), METH_VARARGS | METH_KEYWORDS,                     \
     #name "(" before "*, width, height, layout=None, format=None, bits=None, " after              \
     "**options)\n--\n\n" summary "\n\n"                                                           \
     "Give a layout or a pattern, and a format or bits. The options are depth, mips, layers,\n"    \
     "element_width, element_height, flip, pattern, isa, block_height_gobs, block_depth_gobs,\n"   \
     "tile_mode, pipe_bank and ps2_4bit."}
/* clang-format on */

PyMethodDef surface_functions[] = {
    WITH_KEYWORDS(swizzle, "data, /, ", "out=None, ",
                  "Puts rows into a console's order. Returns bytes, or fills and returns `out`."),
    WITH_KEYWORDS(unswizzle, "data, /, ", "out=None, ",
                  "Puts a console's order into rows. Returns bytes, or fills and returns `out`."),
    WITH_KEYWORDS(linear_size, "", "", "The bytes of a surface in rows."),
    WITH_KEYWORDS(swizzled_size, "", "", "The bytes of a surface in its layout, with padding."),
    {0},
};
