find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c commands/*.c os/*.c)
add_executable(twizzle-cli ${sources})
set_target_properties(twizzle-cli PROPERTIES OUTPUT_NAME twizzle)
target_include_directories(twizzle-cli PRIVATE .)
target_compile_definitions(twizzle-cli PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(twizzle-cli PRIVATE twizzle Threads::Threads)
twizzle_configure(twizzle-cli)
