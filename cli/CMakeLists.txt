find_package(Threads REQUIRED)

add_subdirectory(pictures)

file(GLOB sources CONFIGURE_DEPENDS
  *.c commands/*.c convert/*.c detect/*.c os/*.c pvrtex/*.c tex3ds/*.c)
add_executable(twizzle-cli ${sources})
set_target_properties(twizzle-cli PROPERTIES OUTPUT_NAME twizzle)
target_include_directories(twizzle-cli PRIVATE .)
target_compile_definitions(twizzle-cli PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(twizzle-cli PRIVATE twizzle-pictures twizzle-texture twizzle Threads::Threads)
twizzle_configure(twizzle-cli)
if(NOT MSVC)
  # A fused multiply-add rounds differently, and the texels must be the same on every CPU.
  set_property(SOURCE pvrtex/texels.c PROPERTY COMPILE_OPTIONS -ffp-contract=off)
endif()
target_link_libraries(twizzle-cli PRIVATE $<$<BOOL:${UNIX}>:m>)
