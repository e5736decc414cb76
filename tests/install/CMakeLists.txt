add_criterion_test(install install_test.c)

# A plain build, as a user makes one: optimised, and with no sanitizers or test dependencies.
set(plain "${CMAKE_CURRENT_BINARY_DIR}/plain")
target_compile_definitions(test_install PRIVATE LUT_PLAIN_BUILD="${plain}")
add_test(NAME install_build COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/build_plain" "${PROJECT_SOURCE_DIR}"
                                    "${plain}")
set_tests_properties(install_build PROPERTIES FIXTURES_SETUP plain_build TIMEOUT 1200)
set_tests_properties(install PROPERTIES FIXTURES_REQUIRED plain_build)
