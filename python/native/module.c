#include "binding.h"

PyMODINIT_FUNC PyInit__native(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "twizzle._native"};
    PyMethodDef *const groups[] = {surface_functions, texture_functions, file_functions,
                                   table_functions,   morton_functions,  NULL};
    PyObject *module = PyModule_Create(&definition);
    for (size_t i = 0; module && groups[i]; i++) {
        if (PyModule_AddFunctions(module, groups[i]) < 0)
            Py_CLEAR(module);
    }
    return module;
}
