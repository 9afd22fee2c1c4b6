# The settings that every target of this project shares.
function(twizzle_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON CXX_STANDARD 14)
  if(WIN32)
    target_compile_options(${target} PRIVATE ${windows_options})
  endif()
  if(MSVC)
    return()
  endif()
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion)
  if(TWIZZLE_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  # A parent project with no build type would otherwise get unoptimised kernels.
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3>)
  endif()
endfunction()

# twizzle_add_library(NAME SOURCES... [USES OUR_LIBRARIES...] [LINKS OTHER_LIBRARIES...])
#
# Makes the targets NAME (static) and NAME-shared, with aliases that drop a leading "twizzle-":
# twizzle-texture gives twizzle::texture and twizzle::texture-shared. Installing needs
# cmake/NAME.pc.in.
function(twizzle_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS")
  set(sources ${arg_UNPARSED_ARGUMENTS})
  string(REGEX REPLACE "^twizzle-" "" alias ${name})
  set_property(GLOBAL APPEND PROPERTY TWIZZLE_LIBRARIES ${name})

  add_library(${name} STATIC ${sources})
  twizzle_configure_library(${name} ${alias})
  target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_LINKS})
  if(MSVC)
    # NAME.lib is taken by the DLL's import library.
    set_target_properties(${name} PROPERTIES OUTPUT_NAME ${name}-static)
  endif()
  if(NOT TWIZZLE_BUILD_SHARED)
    return()
  endif()

  # The static library's objects serve twice, except that Xcode cannot link a target that has no
  # source.
  if(NOT XCODE)
    set(sources $<TARGET_OBJECTS:${name}>)
  endif()
  if(WIN32)
    twizzle_list_exports(exports ${name})
    list(APPEND sources ${exports})
  endif()
  add_library(${name}-shared SHARED ${sources})
  twizzle_configure_library(${name}-shared ${alias}-shared)
  list(TRANSFORM arg_USES APPEND -shared)
  target_link_libraries(${name}-shared PUBLIC ${arg_USES} PRIVATE ${arg_LINKS})
  set_target_properties(${name}-shared PROPERTIES
    OUTPUT_NAME ${name}
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
  if(arg_USES)
    set_target_properties(${name}-shared PROPERTIES
      INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
  endif()
endfunction()

function(twizzle_configure_library target alias)
  twizzle_configure(${target})
  add_library(twizzle::${alias} ALIAS ${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${alias}
    LINKER_LANGUAGE C
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
    POSITION_INDEPENDENT_CODE ${platform_has_shared_libraries})
endfunction()
