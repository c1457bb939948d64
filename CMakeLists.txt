# For add_subdirectory and FetchContent. The Makefile does the building, and the targets come from the
# file that find_package reads.

cmake_minimum_required(VERSION 3.16)
project(simrng C)

set(SIMRNG_TARGET "" CACHE STRING "Rust's name for the system to build for, if it is not this one")
if(MSVC)
  message(FATAL_ERROR "simrng builds with MinGW-w64: with MSVC, unpack its tarball and use find_package")
elseif(CMAKE_CROSSCOMPILING AND NOT SIMRNG_TARGET)
  message(FATAL_ERROR "simrng needs Rust's name for the system: set SIMRNG_TARGET")
endif()

find_program(SIMRNG_MAKE NAMES gmake make)
find_program(SIMRNG_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" PATHS "$ENV{HOME}/.cargo/bin")
if(NOT SIMRNG_MAKE)
  message(FATAL_ERROR "simrng needs GNU make")
endif()
execute_process(COMMAND "${CMAKE_COMMAND}" -E env "CARGO=${SIMRNG_CARGO}" sh packaging/check-rust ${SIMRNG_TARGET}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE failed ERROR_VARIABLE refusal ERROR_STRIP_TRAILING_WHITESPACE)
if(failed)
  # CMake does not wrap a line that starts with a blank.
  message(FATAL_ERROR " ${refusal}")
endif()

# Relative, since make cannot take a path with a blank, and a shared parent folder may have one.
get_filename_component(from "${PROJECT_SOURCE_DIR}" REALPATH)
get_filename_component(to "${PROJECT_BINARY_DIR}" REALPATH)
file(RELATIVE_PATH output "${from}" "${to}/target")
if(output MATCHES " ")
  message(FATAL_ERROR "simrng cannot be built through a path with a blank in it: ${output}")
endif()
set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${SIMRNG_MAKE}" -s -C "${from}"
  "TARGET_DIR=${output}" "STAGE=${output}/stage" "CARGO=${SIMRNG_CARGO}")
if(SIMRNG_TARGET)
  list(APPEND make "TARGET=${SIMRNG_TARGET}")
else()
  list(APPEND make "CC=${CMAKE_C_COMPILER}")
endif()

execute_process(COMMAND ${make} texts RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "simrng's headers could not be staged")
endif()
include("${to}/target/stage/lib/cmake/simrng/simrngConfig.cmake")
set(simrng_FORTRAN_SOURCE "${simrng_FORTRAN_SOURCE}" CACHE INTERNAL "")

include("${to}/target/stage/lib/cmake/simrng/simrngConfigVersion.cmake")
set(simrng_VERSION "${PACKAGE_VERSION}" CACHE INTERNAL "")

set(files)
foreach(name simrng rngstreams rand gfortran classic)
  foreach(target simrng::${name} simrng::${name}_static)
    set_target_properties(${target} PROPERTIES IMPORTED_GLOBAL TRUE)
    add_dependencies(${target} simrng_libraries)
    foreach(property IMPORTED_LOCATION IMPORTED_IMPLIB)
      get_property(file TARGET ${target} PROPERTY ${property})
      list(APPEND files ${file})
    endforeach()
  endforeach()
endforeach()
list(REMOVE_DUPLICATES files)
add_custom_target(simrng_libraries ALL COMMAND ${make} lib BYPRODUCTS ${files} USES_TERMINAL VERBATIM)
