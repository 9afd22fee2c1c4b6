# The static libraries that setup.py links into the Python module.
cmake_minimum_required(VERSION 3.21...3.25)
project(twizzle-python LANGUAGES C)

# Most systems have it in a folder "stb", but vcpkg and a plain download do not.
find_file(STB_DXT_HEADER stb_dxt.h PATH_SUFFIXES stb)
if(NOT STB_DXT_HEADER)
  message(FATAL_ERROR
    "twizzle needs one header that is missing: stb_dxt.h. Install libstb-dev (Debian, Ubuntu) or "
    "stb_dxt-devel (Fedora). Anywhere else, save that file of github.com/nothings/stb in a folder, "
    "and set the environment variable CMAKE_INCLUDE_PATH to the folder.")
endif()
configure_file(${STB_DXT_HEADER} include/stb/stb_dxt.h COPYONLY)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/include)

set(TWIZZLE_BUILD_TEXTURE ON)
add_subdirectory(.. twizzle)

# What to link, a file on each line, then the name that a shared astcenc is loaded by.
set(libraries "$<TARGET_FILE:twizzle-texture>\n$<TARGET_FILE:twizzle>\n")
set(shared "")
get_target_property(links twizzle-texture LINK_LIBRARIES)
if(astcenc::astcenc IN_LIST links)
  find_package(astcenc CONFIG REQUIRED)
  string(APPEND libraries "$<TARGET_LINKER_FILE:astcenc::astcenc>\n")
  get_target_property(type astcenc::astcenc TYPE)
  if(type STREQUAL SHARED_LIBRARY AND WIN32)
    set(shared "$<TARGET_FILE:astcenc::astcenc>")
  elseif(type STREQUAL SHARED_LIBRARY AND NOT APPLE)
    set(shared "$<TARGET_SONAME_FILE:astcenc::astcenc>")
  endif()
endif()
file(GENERATE OUTPUT link-$<CONFIG>.txt CONTENT "${libraries}")
file(GENERATE OUTPUT bundle-$<CONFIG>.txt CONTENT "${shared}")
