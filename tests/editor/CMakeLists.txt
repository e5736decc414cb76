file(GLOB sources CONFIGURE_DEPENDS *.c)
add_criterion_test(editor ${sources})
add_dependencies(test_editor lut-edit)
target_compile_definitions(test_editor PRIVATE LUT_LIBEXEC="${CMAKE_INSTALL_LIBEXECDIR}")

# These need Chromium and `npm ci`, which tests/run sees to.
add_test(NAME editor_browser COMMAND node --test-reporter=spec all.js
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/browser")
set_tests_properties(editor_browser PROPERTIES ENVIRONMENT "LUT_PROGRAM=${PROJECT_BINARY_DIR}/lut"
                                               TIMEOUT 1800)
