# What is built. A subproject, or a build for a console, gets only libtwizzle unless it asks.
include(CMakeDependentOption)

get_property(platform_has_shared_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)

set(for_a_desktop OFF)
if(PROJECT_IS_TOP_LEVEL AND platform_has_shared_libraries)
  set(for_a_desktop ON)
endif()

set(for_this_machine OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CROSSCOMPILING)
  set(for_this_machine ON)
endif()

if(NOT CMAKE_CROSSCOMPILING AND (PROJECT_IS_TOP_LEVEL OR TWIZZLE_BUILD_TESTS))
  include(${CMAKE_CURRENT_LIST_DIR}/Python.cmake)
endif()

# Someone who only wants to install should not need cmocka.
set(can_test OFF)
if(for_this_machine AND NOT DEFINED TWIZZLE_BUILD_TESTS)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(cmocka QUIET cmocka)
  endif()
  find_package(Python3 QUIET COMPONENTS Interpreter)
  if(cmocka_FOUND AND Python3_FOUND)
    set(can_test ON)
  else()
    message(STATUS "The tests are left out: they need pkg-config, cmocka and Python 3")
  endif()
endif()

cmake_dependent_option(TWIZZLE_BUILD_SHARED "Build shared libraries beside the static ones"
  ${PROJECT_IS_TOP_LEVEL} platform_has_shared_libraries OFF)
option(TWIZZLE_BUILD_TEXTURE "Build libtwizzle-texture" ${for_a_desktop})
option(TWIZZLE_BUILD_CLI "Build the twizzle command, and libtwizzle-texture for it" ${for_a_desktop})
option(TWIZZLE_BUILD_EXAMPLES "Build the examples and the demo" ${for_this_machine})
option(TWIZZLE_BUILD_TESTS "Build the tests" ${can_test})
option(TWIZZLE_INSTALL "Install what is built" ${PROJECT_IS_TOP_LEVEL})
set(TWIZZLE_INSTALL_LINKS "" CACHE STRING
  "Tools whose names are installed as links to twizzle: a list, such as tex3ds, or ON for all")
option(TWIZZLE_WERROR "Treat warnings as errors" OFF)
set(TWIZZLE_ASTC AUTO CACHE STRING "Decode and encode ASTC with astcenc: ON, OFF, or AUTO if found")

set(with_texture OFF)
if(TWIZZLE_BUILD_TEXTURE OR TWIZZLE_BUILD_CLI)
  set(with_texture ON)
endif()

get_property(generator_is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(PROJECT_IS_TOP_LEVEL AND NOT generator_is_multi_config AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
endif()
