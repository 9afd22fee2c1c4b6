find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test-support STATIC ${support})
target_include_directories(test-support PUBLIC support ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(test-support PUBLIC TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test-support PUBLIC twizzle PkgConfig::cmocka)
twizzle_configure(test-support)

# Each test_NAME.c is one program.
file(GLOB programs CONFIGURE_DEPENDS swizzle/test_*.c)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test-support)
  twizzle_configure(${name})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
