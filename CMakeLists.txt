cmake_minimum_required(VERSION 3.21)

file(STRINGS include/twizzle/twizzle.h version_line REGEX "^#define TWZ_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(twizzle VERSION ${version} LANGUAGES C)

option(TWIZZLE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Targets.cmake)

add_subdirectory(src/swizzle)
if(TWIZZLE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
