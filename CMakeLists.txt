cmake_minimum_required(VERSION 3.21...3.25)

file(STRINGS include/twizzle/twizzle.h version_line REGEX "^#define TWZ_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(twizzle
  VERSION ${version}
  DESCRIPTION "Moves texture data between row order and the orders of console GPUs"
  LANGUAGES C)

include(GNUInstallDirs)
include(cmake/Options.cmake)
include(cmake/Targets.cmake)

add_subdirectory(src/swizzle)
if(TWIZZLE_BUILD_CLI)
  add_subdirectory(cli)
endif()
if(TWIZZLE_BUILD_EXAMPLES)
  add_subdirectory(examples)
  add_subdirectory(examples/demo)
  get_directory_property(examples DIRECTORY examples BUILDSYSTEM_TARGETS)
  foreach(example ${examples})
    twizzle_configure(${example})
  endforeach()
endif()
if(for_this_machine)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
if(TWIZZLE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(TWIZZLE_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Packages.cmake)
  endif()
endif()
