find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# Each test_NAME.py is one test, cli_NAME.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "^test_" "cli_" name ${name})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script} -v)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TWIZZLE=$<TARGET_FILE:twizzle-cli>"
    SKIP_REGULAR_EXPRESSION "every test was skipped")
endforeach()
