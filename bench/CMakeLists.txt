add_executable(twizzle-bench main.c baseline.c measure.c suites.c tegra.c timing.c)
target_link_libraries(twizzle-bench PRIVATE twizzle m ${CMAKE_DL_LIBS})
twizzle_configure(twizzle-bench)

add_executable(twizzle-bench-morton morton.c timing.c)
target_include_directories(twizzle-bench-morton PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(twizzle-bench-morton PRIVATE twizzle m)
twizzle_configure(twizzle-bench-morton)
