# Each *_fuzz.c is a libFuzzer harness. Without LUT_FUZZ they are still compiled, so that they keep
# up with the library. tests/fuzz/run builds and runs them.
option(LUT_FUZZ "Link the fuzzers (needs Clang, and -fsanitize=fuzzer-no-link in the C flags)" OFF)

file(GLOB harnesses CONFIGURE_DEPENDS *_fuzz.c)
add_custom_target(fuzzers)

foreach(source IN LISTS harnesses)
  get_filename_component(name "${source}" NAME_WE)
  if(LUT_FUZZ)
    add_executable(${name} "${source}")
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT "${source}")
  endif()
  target_link_libraries(${name} PRIVATE lut_objects)
  add_dependencies(fuzzers ${name})
endforeach()
