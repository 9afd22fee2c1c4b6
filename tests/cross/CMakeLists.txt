add_library(test-framework STATIC cmocka.c)
target_include_directories(test-framework PUBLIC .)
twizzle_configure(test-framework)

# sh4/libc.c says why the SH-4 gets a C library of its own.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL sh4)
  enable_language(ASM)
  add_library(sh4-libc OBJECT sh4/libc.c sh4/start.S)
  twizzle_configure(sh4-libc)
  target_compile_options(sh4-libc PRIVATE -ffreestanding)
  target_compile_options(test-framework PUBLIC -fno-builtin-printf)
  target_link_libraries(test-framework INTERFACE $<TARGET_OBJECTS:sh4-libc>)
  target_link_options(test-framework INTERFACE -nostdlib)
endif()

add_executable(test_stand_in test_stand_in.c)
target_link_libraries(test_stand_in PRIVATE test-framework)
twizzle_configure(test_stand_in)
add_test(NAME test_stand_in COMMAND test_stand_in)
