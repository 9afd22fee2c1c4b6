# Links by which twizzle stands in for other tools. They would hide the real ones, so none is made
# unless it is asked for.
set(front_ends tex3ds pvrtex)

set(links)
if(TWIZZLE_INSTALL_LINKS MATCHES "^(ON|On|on|YES|yes|TRUE|true|1)$")
  set(links ${front_ends})
elseif(TWIZZLE_INSTALL_LINKS)
  set(links ${TWIZZLE_INSTALL_LINKS})
endif()

foreach(name ${links})
  if(NOT name IN_LIST front_ends)
    message(FATAL_ERROR "TWIZZLE_INSTALL_LINKS has '${name}', which is not among: ${front_ends}")
  endif()
  if(WIN32) # where making a link needs a privilege
    install(PROGRAMS $<TARGET_FILE:twizzle-cli> TYPE BIN RENAME ${name}.exe)
  else()
    set(link ${PROJECT_BINARY_DIR}/links/${name})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
    file(CREATE_LINK twizzle ${link} SYMBOLIC)
    install(FILES ${link} TYPE BIN)
  endif()
endforeach()
