file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
twizzle_add_library(twizzle ${sources})

# The planner fills small structs a field at a time. Vectorised, its loads would span several of
# those stores and stall, which shows on small surfaces.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  list(FILTER sources EXCLUDE REGEX "/morton/")
  set_source_files_properties(${sources} PROPERTIES
    COMPILE_OPTIONS "-fno-tree-vectorize;-fno-tree-slp-vectorize")
endif()
