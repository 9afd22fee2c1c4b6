#include "binding.h"

static const char *class_name(twz_status status)
{
    switch (status) {
    case TWZ_ERROR_UNKNOWN_FILE:
        return "UnknownFileError";
    case TWZ_ERROR_DAMAGED_FILE:
        return "DamagedFileError";
    case TWZ_ERROR_UNSUPPORTED:
        return "UnsupportedError";
    default:
        return "Error";
    }
}

bool fail(twz_status status, const char *format, ...)
{
    PyObject *module = PyImport_ImportModule("twizzle._errors");
    PyObject *type = module ? PyObject_GetAttrString(module, class_name(status)) : NULL;
    if (type) {
        va_list values;
        va_start(values, format);
        PyErr_FormatV(status == TWZ_ERROR_MEMORY ? PyExc_MemoryError : type, format, values);
        va_end(values);
    }
    Py_XDECREF(type);
    Py_XDECREF(module);
    return false;
}

bool succeeded(twz_status status, const twz_error *error)
{
    return status == TWZ_OK || fail(status, "%s", error->text);
}
