# libtwizzle-texture is these folders, each using only those before it.
set(sources)
foreach(part base pixel image texture container detect)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ../${part}/*.c)
  list(APPEND sources ${found})
endforeach()

twizzle_add_library(twizzle-texture ${sources} USES twizzle LINKS $<$<BOOL:${UNIX}>:m>)
if(NOT MSVC)
  # A fused multiply-add rounds differently, and results must be the same on every CPU.
  target_compile_options(twizzle-texture PRIVATE -ffp-contract=off)
endif()
