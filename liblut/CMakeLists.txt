file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB waveforms CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/waveforms/*/*.xml")

add_custom_command(
  OUTPUT embedded.c
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/waveforms" -DOUTPUT=embedded.c -P
          "${PROJECT_SOURCE_DIR}/cmake/embed_waveforms.cmake"
  DEPENDS ${waveforms} "${PROJECT_SOURCE_DIR}/cmake/embed_waveforms.cmake"
  VERBATIM)

add_library(lut_objects OBJECT ${sources} embedded.c)
set_target_properties(lut_objects PROPERTIES C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_compile_definitions(lut_objects PRIVATE LUT_VERSION="${PROJECT_VERSION}")
target_compile_options(lut_objects PRIVATE -ffunction-sections -fdata-sections)
target_include_directories(lut_objects PUBLIC . include)
target_link_libraries(lut_objects PUBLIC PkgConfig::LUT_DEPS Threads::Threads m)

add_library(lut_shared SHARED $<TARGET_OBJECTS:lut_objects>)
set_target_properties(lut_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 EXPORT_NAME lut)

# Visibility means nothing in an archive. Linking the objects into one and making its hidden symbols
# local keeps the internal names from clashing with those of the user's program.
add_custom_command(
  OUTPUT liblut.o
  COMMAND "${CMAKE_LINKER}" -r -o liblut.o $<TARGET_OBJECTS:lut_objects>
  COMMAND "${CMAKE_OBJCOPY}" --localize-hidden liblut.o
  DEPENDS lut_objects $<TARGET_OBJECTS:lut_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(lut_static STATIC liblut.o)
set_target_properties(lut_static PROPERTIES LINKER_LANGUAGE C EXPORT_NAME static)

foreach(library lut_shared lut_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME lut)
  target_include_directories(
    ${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE PkgConfig::LUT_DEPS Threads::Threads m)
endforeach()

add_library(lut::lut ALIAS lut_shared)
