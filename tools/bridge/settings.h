/* The bridge's speed and pins. Change them here, or define them when compiling. */
#ifndef BRIDGE_SETTINGS_H
#define BRIDGE_SETTINGS_H

#define NOT_WIRED (-1)

/* If you change this, give lut the same: serial:PORT,baud=N. Native USB ports ignore it. */
#ifndef BRIDGE_BAUD
#define BRIDGE_BAUD 115200
#endif

#ifndef BRIDGE_SPI_HZ
#define BRIDGE_SPI_HZ 4000000
#endif

#if defined(BRIDGE_PIN_CS)
/* The pins were given when compiling. */

#elif defined(ARDUINO_ARCH_ESP32)
/* Waveshare's e-Paper ESP32 Driver Board. Other ESP32 models need other pins. */
#define BRIDGE_PIN_CS 15
#define BRIDGE_PIN_DC 27
#define BRIDGE_PIN_RESET 26
#define BRIDGE_PIN_BUSY 25
#define BRIDGE_PIN_SCK 13
#define BRIDGE_PIN_MOSI 14
#define BRIDGE_PIN_MISO 12

#elif defined(ARDUINO_ARCH_RP2040) && !defined(ARDUINO_ARCH_MBED)
/* Waveshare's Pico-ePaper boards, with the arduino-pico core. */
#define BRIDGE_PIN_CS 9
#define BRIDGE_PIN_DC 8
#define BRIDGE_PIN_RESET 12
#define BRIDGE_PIN_BUSY 13
#define BRIDGE_PIN_SCK 10
#define BRIDGE_PIN_MOSI 11
#define BRIDGE_PIN_MISO 28
#define BRIDGE_SPI SPI1

#else
/* An Uno, a Nano, or any other board, on its usual SPI pins. */
#define BRIDGE_PIN_CS 10
#define BRIDGE_PIN_DC 9
#define BRIDGE_PIN_RESET 8
#define BRIDGE_PIN_BUSY 7
#define BRIDGE_PIN_POWER 6
#endif

#ifndef BRIDGE_PIN_SCK
#define BRIDGE_PIN_SCK SCK
#define BRIDGE_PIN_MOSI MOSI
#define BRIDGE_PIN_MISO MISO
#endif

#ifndef BRIDGE_SPI
#define BRIDGE_SPI SPI
#endif

/* A module's PWR pin: high for on. */
#ifndef BRIDGE_PIN_POWER
#define BRIDGE_PIN_POWER NOT_WIRED
#endif

/* MFCSB, on a panel with a waveform flash. Its FMSDO goes to MISO. */
#ifndef BRIDGE_PIN_FLASH_CS
#define BRIDGE_PIN_FLASH_CS NOT_WIRED
#endif

#endif
