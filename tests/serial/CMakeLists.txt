find_program(AVR_GCC avr-gcc)
find_program(AVR_OBJCOPY avr-objcopy)
find_path(ARDUINO_AVR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
pkg_check_modules(SIMAVR IMPORTED_TARGET simavr)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_criterion_test(serial ${sources})
target_link_libraries(test_serial PRIVATE device_scenarios)

add_library(uart_shim MODULE shim/uart.c)
set_target_properties(uart_shim PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY
                                                     "${PROJECT_BINARY_DIR}/tests")
target_include_directories(uart_shim PRIVATE ..)
target_link_libraries(uart_shim PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_serial uart_shim)

if(NOT (AVR_GCC AND AVR_OBJCOPY AND ARDUINO_AVR AND SIMAVR_FOUND))
  message(WARNING "The tests of the bridge sketch will skip. They need the packages gcc-avr, "
                  "avr-libc, arduino-core-avr, libsimavr-dev and libelf-dev.")
  return()
endif()

# The sketch is built for an Uno as the Arduino IDE would, with the parts of the core that it uses.
set(core "${ARDUINO_AVR}/cores/arduino")
set(sketch "${PROJECT_SOURCE_DIR}/tools/bridge")
file(GLOB sketch_files CONFIGURE_DEPENDS "${sketch}/*")
set(avr_flags
    -mmcu=atmega328p -Os -flto -DF_CPU=16000000L -DARDUINO=10819 -DARDUINO_AVR_UNO
    -DARDUINO_ARCH_AVR "-I${core}" "-I${ARDUINO_AVR}/variants/standard"
    "-I${ARDUINO_AVR}/libraries/SPI/src")
set(cxx_flags -std=gnu++11 -fno-exceptions -fno-threadsafe-statics)
add_custom_command(
  OUTPUT bridge.bin
  COMMAND "${AVR_GCC}" ${avr_flags} ${cxx_flags} -Wall -Wextra $<$<BOOL:${LUT_WERROR}>:-Werror>
          -DBRIDGE_PIN_FLASH_CS=5 -c -x c++ "${sketch}/bridge.ino" -o bridge.o
  COMMAND "${AVR_GCC}" ${avr_flags} ${cxx_flags} -w -o bridge.elf bridge.o "${core}/main.cpp"
          "${core}/abi.cpp" "${core}/HardwareSerial.cpp" "${core}/HardwareSerial0.cpp"
          "${core}/Print.cpp" "${core}/hooks.c" "${core}/wiring.c" "${core}/wiring_digital.c"
          "${ARDUINO_AVR}/libraries/SPI/src/SPI.cpp"
  COMMAND "${AVR_OBJCOPY}" -O binary -R .eeprom bridge.elf bridge.bin
  DEPENDS ${sketch_files}
  COMMAND_EXPAND_LISTS VERBATIM)

file(GLOB board_sources CONFIGURE_DEPENDS board/*.c)
add_executable(emulated_board ${board_sources} ../wires/connector.c $<TARGET_OBJECTS:lut_objects>
                              bridge.bin)
target_include_directories(emulated_board PRIVATE ..)
target_link_libraries(emulated_board PRIVATE lut_objects PkgConfig::SIMAVR)

add_dependencies(test_serial emulated_board)
target_compile_definitions(test_serial PRIVATE EMULATED_BOARD="$<TARGET_FILE:emulated_board>"
                           BRIDGE_FIRMWARE="${CMAKE_CURRENT_BINARY_DIR}/bridge.bin")
