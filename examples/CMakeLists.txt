# These build on their own, and this file is a model for your project's:
#
#   cmake -S examples -B build/examples                        with twizzle installed
#   cmake -S examples -B build/examples -DTWIZZLE_GIT_URL=URL  fetching it
cmake_minimum_required(VERSION 3.21...3.25)
project(twizzle-examples LANGUAGES C)

set(TWIZZLE_GIT_URL "" CACHE STRING "Fetch twizzle from this repository")
set(TWIZZLE_GIT_TAG main CACHE STRING "The commit, tag or branch to fetch")

if(TWIZZLE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(twizzle GIT_REPOSITORY ${TWIZZLE_GIT_URL} GIT_TAG ${TWIZZLE_GIT_TAG})
  FetchContent_MakeAvailable(twizzle)
elseif(NOT TARGET twizzle::twizzle)
  find_package(twizzle 0.1 REQUIRED)
endif()

foreach(example whole_surface kept_plan)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE twizzle::twizzle)
endforeach()

# A fetched twizzle has this library only with -DTWIZZLE_BUILD_TEXTURE=ON. An installed one may
# lack the astcenc that it was built with.
if(twizzle_texture_FOUND OR (TARGET twizzle::texture AND NOT twizzle_FOUND))
  add_executable(open_texture open_texture.c)
  target_link_libraries(open_texture PRIVATE twizzle::texture)
endif()
if(TARGET twizzle::texture-shared)
  add_executable(open_texture_shared open_texture.c)
  target_link_libraries(open_texture_shared PRIVATE twizzle::texture-shared)
endif()
