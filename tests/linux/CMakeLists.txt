file(GLOB shim_sources CONFIGURE_DEPENDS shim/*.c)
add_library(linux_shim MODULE ${shim_sources} ../wires/connector.c $<TARGET_OBJECTS:lut_objects>)
set_target_properties(linux_shim PROPERTIES C_VISIBILITY_PRESET hidden PREFIX ""
                                            LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
target_include_directories(linux_shim PRIVATE ..)
target_link_libraries(linux_shim PRIVATE lut_objects ${CMAKE_DL_LIBS})

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_criterion_test(linux ${sources})
target_link_libraries(test_linux PRIVATE device_scenarios)
add_dependencies(test_linux linux_shim)
add_dependencies(calls_bench linux_shim)
