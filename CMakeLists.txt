cmake_minimum_required(VERSION 3.18)
project(
  liblut
  VERSION 0.1.0
  DESCRIPTION "Compile, check, upload and tune e-paper waveforms"
  LANGUAGES C)

option(LUT_TESTS "Build the tests and benchmarks (needs Criterion)" OFF)
option(LUT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LUT_STATIC_GSL "Link GSL into the program if its archive is there" ON)
option(LUT_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2
                    -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wno-missing-field-initializers
                    -Wno-overlength-strings)
add_link_options(LINKER:--as-needed)
if(LUT_WERROR)
  add_compile_options(-Werror)
endif()
if(LUT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
set(LUT_REQUIRES libxml-2.0 jansson gsl libpng libjpeg libserialport)
pkg_check_modules(LUT_DEPS REQUIRED IMPORTED_TARGET ${LUT_REQUIRES})

add_subdirectory(liblut)
add_subdirectory(tools/lut)
add_subdirectory(tools/editor)
add_subdirectory(examples)
include(cmake/install.cmake)

if(LUT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
