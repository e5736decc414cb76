file(GLOB sources CONFIGURE_DEPENDS *.c)
add_criterion_test(tune ${sources} ../ink/other_ink.c ../ink/other_chart.c ../ink/camera.c)
