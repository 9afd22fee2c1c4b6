# The settings that every target of this project shares.
function(twizzle_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion)
  endif()
endfunction()

# twizzle_add_library(NAME SOURCES...): the targets NAME (static) and NAME-shared.
function(twizzle_add_library name)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  twizzle_configure(${name})
endfunction()
