add_subdirectory(pictures)

set(port posix)
if(WIN32)
  set(port windows)
endif()

file(GLOB sources CONFIGURE_DEPENDS
  *.c commands/*.c convert/*.c detect/*.c os/*.c os/${port}/*.c pvrtex/*.c tex3ds/*.c)
add_executable(twizzle-cli ${sources})
set_target_properties(twizzle-cli PROPERTIES OUTPUT_NAME twizzle)
target_include_directories(twizzle-cli PRIVATE .)
target_link_libraries(twizzle-cli PRIVATE twizzle-pictures twizzle-texture twizzle)
twizzle_configure(twizzle-cli)
if(NOT MSVC)
  # A fused multiply-add rounds differently, and the texels must be the same on every CPU.
  set_property(SOURCE pvrtex/texels.c PROPERTY COMPILE_OPTIONS -ffp-contract=off)
endif()

set(stack_bytes 8388608) # as on Linux
if(MSVC)
  find_path(GETOPT_INCLUDE_DIR getopt.h REQUIRED)
  find_library(GETOPT_LIBRARY getopt REQUIRED)
  target_include_directories(twizzle-cli SYSTEM PRIVATE ${GETOPT_INCLUDE_DIR})
  target_link_libraries(twizzle-cli PRIVATE ${GETOPT_LIBRARY})
  target_compile_options(twizzle-cli PRIVATE $<$<C_COMPILER_ID:MSVC>:/experimental:c11atomics>)
  target_link_options(twizzle-cli PRIVATE /STACK:${stack_bytes})
elseif(WIN32)
  target_link_options(twizzle-cli PRIVATE -municode LINKER:--stack,${stack_bytes})
else()
  find_package(Threads REQUIRED)
  target_compile_definitions(twizzle-cli PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  target_link_libraries(twizzle-cli PRIVATE Threads::Threads m)
endif()
