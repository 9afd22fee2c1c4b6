add_library(test-framework STATIC cmocka.c)
target_include_directories(test-framework PUBLIC .)
twizzle_configure(test-framework)

add_executable(test_stand_in test_stand_in.c)
target_link_libraries(test_stand_in PRIVATE test-framework)
twizzle_configure(test_stand_in)
add_test(NAME test_stand_in COMMAND test_stand_in)
