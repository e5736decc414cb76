# lut-edit, which `lut edit` hands over to: see tools/lut/editor.h.
set(framework "${PROJECT_SOURCE_DIR}/tools/lut")
set(folder "${CMAKE_INSTALL_LIBEXECDIR}/liblut")

file(RELATIVE_PATH installed "${CMAKE_INSTALL_FULL_BINDIR}"
     "${CMAKE_INSTALL_FULL_LIBEXECDIR}/liblut/lut-edit")
set_source_files_properties(
  "${framework}/editor.c" TARGET_DIRECTORY lut
  PROPERTIES COMPILE_DEFINITIONS "EDITOR_BUILT=\"tools/editor/lut-edit\";EDITOR_INSTALLED=\"${installed}\"")

pkg_check_modules(MICROHTTPD IMPORTED_TARGET libmicrohttpd>=0.9.73)
if(NOT MICROHTTPD_FOUND)
  message(WARNING "Without libmicrohttpd 0.9.73 or later there will be no `lut edit`.")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
file(GLOB page CONFIGURE_DEPENDS page/*.html page/*.css page/*.js page/*.svg)
set(shared call cmd_edit command completion diagnostics hardware help ink_flag json load main
           man_page pictures)
list(TRANSFORM shared REPLACE "(.+)" "${framework}/\\1.c")
file(CONFIGURE OUTPUT commands.inc CONTENT "COMMAND(edit)\n")

add_custom_command(
  OUTPUT page.c
  COMMAND "${CMAKE_COMMAND}" "-DPATHS=${page}" -DOUTPUT=page.c -P
          "${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake"
  DEPENDS ${page} embed_page.cmake
  VERBATIM)

add_executable(lut-edit ${sources} ${shared} page.c)
target_include_directories(lut-edit PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}" "${framework}")
target_link_libraries(lut-edit PRIVATE lut_static PkgConfig::LUT_DEPS PkgConfig::MICROHTTPD
                                       Threads::Threads m)
install(TARGETS lut-edit RUNTIME DESTINATION "${folder}")
