# What a build for Windows needs beyond the others.
include(CheckCCompilerFlag)

set(windows_options)
if(MSVC)
  set(windows_options /utf-8 -D_CRT_SECURE_NO_WARNINGS -D_CRT_NONSTDC_NO_WARNINGS)
elseif(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  # GCC spills AVX registers with aligned moves, to a stack that it cannot align on Windows (its
  # bug 54412).
  set(windows_options -Wa,-muse-unaligned-vector-move)
  check_c_compiler_flag(${windows_options} assembler_unaligns_moves)
  if(NOT assembler_unaligns_moves)
    message(FATAL_ERROR "GCC's AVX code would crash: use binutils 2.38 or later, or clang")
  endif()
endif()

if(MINGW)
  # So that nothing of MinGW's, nor zlib, has to be shipped as a DLL.
  set(CMAKE_FIND_LIBRARY_SUFFIXES .a)
  set(ZLIB_USE_STATIC_LIBS ON)
  add_link_options(-static)
endif()

if(with_texture)
  # stb's headers suit any system, so this machine's will do. They are copied because the headers
  # around them would not.
  find_path(STB_INCLUDE_DIR stb_dxt.h PATHS /usr/include PATH_SUFFIXES stb
    CMAKE_FIND_ROOT_PATH_BOTH REQUIRED)
  foreach(header stb_dxt.h stb_image.h stb_image_write.h)
    configure_file(${STB_INCLUDE_DIR}/${header} outside/stb/${header} COPYONLY)
  endforeach()
  set(STB_INCLUDE_DIR ${PROJECT_BINARY_DIR}/outside/stb)
  include_directories(SYSTEM ${PROJECT_BINARY_DIR}/outside)
endif()

# Sets `result` to a file that exports what the library's public headers declare. With dllexport
# in its place, each source would be compiled a second time for the DLL.
function(twizzle_list_exports result library)
  set(headers twizzle.h morton.h)
  if(library STREQUAL twizzle-texture)
    set(headers texture.h)
  endif()
  list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/include/twizzle/)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})

  set(exports "EXPORTS\n")
  foreach(header ${headers})
    file(READ ${header} text)
    string(REGEX MATCHALL "\nTWZ_API[^(]+" declarations "${text}")
    foreach(declaration ${declarations})
      string(REGEX MATCH "twz_[a-z0-9_]+$" name "${declaration}")
      string(APPEND exports "  ${name}\n")
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT ${library}.def CONTENT "${exports}")
  set(${result} ${CMAKE_CURRENT_BINARY_DIR}/${library}.def PARENT_SCOPE)
endfunction()
