# Tests that need more than the libraries: the linker's --wrap, or the command's picture readers.
add_executable(test_allocations test_allocations.c)
target_link_options(test_allocations PRIVATE LINKER:--wrap=calloc,--wrap=free)
set(programs test_allocations)

if(TARGET twizzle-cli)
  add_executable(test_cut_files test_cut_files.c)
  target_include_directories(test_cut_files PRIVATE ${PROJECT_SOURCE_DIR}/cli)
  target_link_libraries(test_cut_files PRIVATE twizzle-pictures)
  list(APPEND programs test_cut_files)

  # For tests/cli/test_memory.py, which looks for it beside the command.
  add_library(failing-malloc MODULE failing_malloc.c)
  set_target_properties(failing-malloc PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:twizzle-cli>)
  twizzle_configure(failing-malloc)
endif()

foreach(name ${programs})
  target_link_libraries(${name} PRIVATE test-support)
  twizzle_configure(${name})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
