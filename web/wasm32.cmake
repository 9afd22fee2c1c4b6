# clang's own wasm32 target, with wasi-libc. Where that is not installed beside clang, as in the
# WASI SDK, give CMAKE_C_COMPILER or CMAKE_SYSROOT.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER clang CACHE STRING "A clang that has the wasm32 target")
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_C_FLAGS_INIT -msimd128)
