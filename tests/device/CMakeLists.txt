# The scenarios are a library, as the tests of each transport run them too.
file(GLOB scenario_sources CONFIGURE_DEPENDS scenarios/*.c)
add_library(device_scenarios STATIC ${scenario_sources})
target_link_libraries(device_scenarios PUBLIC test_support)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_criterion_test(device ${sources})
target_link_libraries(test_device PRIVATE device_scenarios)
