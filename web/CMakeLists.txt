# The web page. Everything to publish ends up in the build folder's site/.
cmake_minimum_required(VERSION 3.21...3.25)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_LIST_DIR}/wasm32.cmake CACHE FILEPATH "")
set(CMAKE_BUILD_TYPE Release CACHE STRING "")
project(twizzle-web LANGUAGES C)

# Of this machine's headers only stb's may be seen.
find_path(STB_FOLDER stb_dxt.h PATHS /usr/include /usr/local/include PATH_SUFFIXES stb REQUIRED)
file(GLOB stb_headers ${STB_FOLDER}/stb_*.h)
file(COPY ${stb_headers} DESTINATION include/stb)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/include)

set(TWIZZLE_BUILD_TEXTURE ON CACHE BOOL "")
set(TWIZZLE_ASTC OFF CACHE STRING "")
add_subdirectory(.. twizzle)

set(site ${PROJECT_BINARY_DIR}/site)
file(GLOB sources CONFIGURE_DEPENDS engine/*.c)
add_executable(twizzle-web ${sources})
twizzle_configure(twizzle-web)
set_target_properties(twizzle-web PROPERTIES
  OUTPUT_NAME twizzle SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${site})
target_link_libraries(twizzle-web PRIVATE twizzle::texture)
# With the stack first, an overflow traps.
target_link_options(twizzle-web PRIVATE -mexec-model=reactor
  LINKER:--strip-all,--stack-first,-z,stack-size=2097152
  LINKER:--export=web_new,--export=web_input,--export=web_call
  LINKER:--export=web_output,--export=web_output_size)

file(GLOB page CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/page page/*)
foreach(name ${page})
  configure_file(page/${name} ${site}/${name} COPYONLY)
endforeach()
