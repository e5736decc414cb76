pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

set(test_paths LUT_PROGRAM="${PROJECT_BINARY_DIR}/lut" LUT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
               LUT_BUILD_DIR="${PROJECT_BINARY_DIR}")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources} $<TARGET_OBJECTS:lut_objects>)
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC ${test_paths})
target_link_libraries(test_support PUBLIC lut_objects PkgConfig::CRITERION)

# Makes the Criterion program test_NAME from the sources that follow.
function(add_criterion_test name)
  add_executable(test_${name} ${ARGN})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  target_link_libraries(test_${name} PRIVATE test_support)
  add_dependencies(test_${name} lut)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1200)
endfunction()

# A folder with *_test.c files is one program, unless it has a CMakeLists.txt of its own.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
foreach(folder IN LISTS folders)
  file(GLOB own_rules CONFIGURE_DEPENDS "${folder}/CMakeLists.txt")
  file(GLOB tests CONFIGURE_DEPENDS "${folder}/*_test.c")
  if(own_rules)
    add_subdirectory(${folder})
  elseif(tests)
    file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c")
    add_criterion_test(${folder} ${sources})
  endif()
endforeach()
