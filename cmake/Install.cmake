# Every installed file finds the others by a relative path, so the tree may be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/twizzle)
set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${pc_dir} OUTPUT_VARIABLE pc_prefix)
foreach(dir LIBDIR INCLUDEDIR)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_${dir}
    BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_${dir})
endforeach()

set(pc_private -lm)
if(with_astc)
  string(PREPEND pc_private "-lastcenc ") # it has no .pc file to require
endif()

get_property(libraries GLOBAL PROPERTY TWIZZLE_LIBRARIES)
foreach(name ${libraries})
  install(TARGETS ${name} EXPORT twizzle INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  if(TWIZZLE_BUILD_SHARED)
    install(TARGETS ${name}-shared EXPORT twizzle INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endif()
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(with_texture)
  install(DIRECTORY include/twizzle TYPE INCLUDE)
else()
  install(DIRECTORY include/twizzle TYPE INCLUDE PATTERN texture.h EXCLUDE)
endif()
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/twizzle)
if(TARGET twizzle-cli)
  install(TARGETS twizzle-cli)
  install(FILES docs/twizzle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES cli/completion.bash RENAME twizzle
    DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions)
  include(${CMAKE_CURRENT_LIST_DIR}/Links.cmake)
endif()

install(EXPORT twizzle NAMESPACE twizzle:: FILE twizzle-targets.cmake DESTINATION ${package_dir})
configure_package_config_file(cmake/twizzle-config.cmake.in package/twizzle-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(package/twizzle-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_dir})
