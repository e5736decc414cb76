# Part of liblut's own build, and also a project that can be built against an installed liblut.
cmake_minimum_required(VERSION 3.18)
project(liblut_examples C)

if(NOT TARGET lut::lut)
  find_package(lut REQUIRED)
endif()

add_executable(print_registers print_registers.c)
target_link_libraries(print_registers PRIVATE lut::lut)
