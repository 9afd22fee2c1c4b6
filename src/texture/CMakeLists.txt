# libtwizzle-texture is these folders, each using only those before it.
set(sources)
foreach(part base pixel image texture container detect)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ../${part}/*.c)
  list(APPEND sources ${found})
endforeach()

set(links $<$<BOOL:${UNIX}>:m>)
if(with_astc)
  list(APPEND sources ../pixel/astc/shim.cpp)
  list(APPEND links astcenc::astcenc)
  set_property(SOURCE ../pixel/format.c PROPERTY COMPILE_DEFINITIONS TWZI_HAVE_ASTC)
  if(NOT MSVC)
    set_property(SOURCE ../pixel/astc/shim.cpp PROPERTY COMPILE_OPTIONS -fno-exceptions)
  endif()
else()
  list(FILTER sources EXCLUDE REGEX "/pixel/astc/[^/]*$")
endif()

if(NOT MSVC)
  # A fused multiply-add rounds differently, and results must be the same on every CPU.
  add_compile_options(-ffp-contract=off)
endif()
twizzle_add_library(twizzle-texture ${sources} USES twizzle LINKS ${links})
