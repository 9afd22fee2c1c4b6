find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(JPEG REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)

add_library(twizzle-pictures STATIC pictures.c png_read.c png_write.c quick_deflate.c
  jpeg.c others.c)
target_include_directories(twizzle-pictures SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(twizzle-pictures
  PUBLIC twizzle-texture
  PRIVATE PNG::PNG ZLIB::ZLIB JPEG::JPEG ${STB_LIBRARY})
twizzle_configure(twizzle-pictures)
