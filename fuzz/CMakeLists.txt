# Any compiler builds these with the tests, so that they cannot go stale. Only the fuzz preset
# links them.
set(cli ${PROJECT_SOURCE_DIR}/cli)
file(GLOB targets CONFIGURE_DEPENDS targets/*.c)
add_library(fuzz-targets OBJECT checks.c descriptions.c input.c table.c ${targets})
add_library(fuzz-entry OBJECT entry.c)
add_library(fuzz-sower OBJECT seeds.c)
set(parts fuzz-targets fuzz-entry fuzz-sower)

if(TWIZZLE_BUILD_FUZZER)
  # The parsers of arguments and what they call: the whole command would take too long to build.
  file(GLOB port CONFIGURE_DEPENDS ${cli}/os/*.c ${cli}/os/posix/*.c)
  add_library(fuzz-cli STATIC ${cli}/tex3ds/arguments.c ${cli}/tex3ds/words.c
    ${cli}/pvrtex/arguments.c ${cli}/files.c ${cli}/options.c ${cli}/report.c ${cli}/text.c
    ${cli}/values.c ${port})
  target_compile_definitions(fuzz-cli PRIVATE main=port_main)
  # Option files are read from the input, never from the disk: see targets/arguments.c.
  set_property(SOURCE ${cli}/tex3ds/words.c PROPERTY COMPILE_DEFINITIONS
    load_file=load_mock os_examine=examine_mock os_release=release_mock)
  list(APPEND parts fuzz-cli)

  # Tracing comparisons finds a parser's magic numbers, but would slow loops over pixels severalfold.
  set(traced -fsanitize-coverage=trace-cmp)
  file(GLOB_RECURSE parsers ${PROJECT_SOURCE_DIR}/src/container/*.c)
  list(FILTER parsers EXCLUDE REGEX "/compression/")
  set_property(SOURCE ${parsers} TARGET_DIRECTORY twizzle-texture
    APPEND PROPERTY COMPILE_OPTIONS ${traced})
  target_compile_options(fuzz-cli PRIVATE ${traced})

  add_executable(twizzle-fuzz)
  target_link_libraries(twizzle-fuzz PRIVATE fuzz-entry fuzz-targets fuzz-cli)
  target_link_options(twizzle-fuzz PRIVATE -fsanitize=fuzzer)
  add_executable(fuzz-seeds)
  target_link_libraries(fuzz-seeds PRIVATE fuzz-sower fuzz-targets fuzz-cli)
endif()

foreach(part ${parts})
  target_include_directories(${part} PRIVATE . ${cli})
  target_compile_definitions(${part} PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  target_link_libraries(${part} PUBLIC twizzle-texture)
  twizzle_configure(${part})
endforeach()
