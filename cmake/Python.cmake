# The command's tests need Pillow, which a system installs for its own Python alone. So take the
# first on PATH that has it, unless Python3_EXECUTABLE names one.
function(twizzle_prefer_python_with_pillow)
  cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST folders)
  foreach(folder ${folders} /usr/bin)
    execute_process(COMMAND ${folder}/python3 -c "import PIL.Image"
      RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set(Python3_EXECUTABLE ${folder}/python3 PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

if(NOT Python3_EXECUTABLE)
  twizzle_prefer_python_with_pillow()
endif()
