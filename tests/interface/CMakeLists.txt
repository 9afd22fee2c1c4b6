find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_test(NAME interface
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_interface.py -v)
set_tests_properties(interface PROPERTIES
  ENVIRONMENT "TWIZZLE=$<TARGET_FILE:twizzle-cli>;CC=${CMAKE_C_COMPILER}")
