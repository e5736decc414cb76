file(GLOB sources CONFIGURE_DEPENDS *.c)
file(GLOB commands CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" cmd_*.c)

list(TRANSFORM commands REPLACE "^cmd_(.*)\\.c$" "COMMAND(\\1)\n")
string(JOIN "" commands ${commands})
file(CONFIGURE OUTPUT commands.inc CONTENT "${commands}")

# The static library exports only the public API, and the program starts sooner with it.
add_executable(lut ${sources})
set_target_properties(lut PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(lut PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

# Loading the shared GSL is a tenth of the time of `lut compile`, which makes no use of it.
find_library(GSL_ARCHIVE libgsl.a HINTS ${LUT_DEPS_LIBRARY_DIRS})
find_library(GSL_CBLAS_ARCHIVE libgslcblas.a HINTS ${LUT_DEPS_LIBRARY_DIRS})
target_link_libraries(lut PRIVATE lut_static)
if(LUT_STATIC_GSL AND GSL_ARCHIVE AND GSL_CBLAS_ARCHIVE)
  target_link_libraries(lut PRIVATE "${GSL_ARCHIVE}" "${GSL_CBLAS_ARCHIVE}")
endif()
target_link_libraries(lut PRIVATE PkgConfig::LUT_DEPS m)
