file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
twizzle_add_library(twizzle ${sources})
