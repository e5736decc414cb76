/* The panel's pins: its supply, RESET, and the bus in both directions. */
#ifndef BRIDGE_WIRES_H
#define BRIDGE_WIRES_H

#include "settings.h"

#include <Arduino.h>
#include <SPI.h>

static void drive(int pin, bool level)
{
    if (pin != NOT_WIRED)
        digitalWrite(pin, level ? HIGH : LOW);
}

/* Some cores take a level only before a pin is an output without a glitch, and some only after. */
static void make_output(int pin, bool level)
{
    if (pin == NOT_WIRED)
        return;
    drive(pin, level);
    pinMode(pin, OUTPUT);
    drive(pin, level);
}

static void start_spi()
{
#if defined(ARDUINO_ARCH_ESP32)
    BRIDGE_SPI.begin(BRIDGE_PIN_SCK, BRIDGE_PIN_MISO, BRIDGE_PIN_MOSI);
#elif defined(ARDUINO_ARCH_RP2040) && !defined(ARDUINO_ARCH_MBED)
    BRIDGE_SPI.setSCK(BRIDGE_PIN_SCK);
    BRIDGE_SPI.setTX(BRIDGE_PIN_MOSI);
    BRIDGE_SPI.setRX(BRIDGE_PIN_MISO);
    BRIDGE_SPI.begin();
#else
    BRIDGE_SPI.begin();
#endif
    BRIDGE_SPI.beginTransaction(SPISettings(BRIDGE_SPI_HZ, MSBFIRST, SPI_MODE0));
}

static void start_wires()
{
    make_output(BRIDGE_PIN_POWER, false);
    make_output(BRIDGE_PIN_RESET, true);
    make_output(BRIDGE_PIN_CS, true);
    make_output(BRIDGE_PIN_FLASH_CS, true);
    make_output(BRIDGE_PIN_DC, true);
    pinMode(BRIDGE_PIN_BUSY, INPUT);
    start_spi();
}

static void pulse_reset(uint8_t ms)
{
    drive(BRIDGE_PIN_RESET, false);
    delay(ms);
    drive(BRIDGE_PIN_RESET, true);
}

/* These two leave CS low. */
static void send_command(uint8_t command)
{
    drive(BRIDGE_PIN_DC, false);
    drive(BRIDGE_PIN_CS, false);
    BRIDGE_SPI.transfer(command);
}

static void start_data()
{
    drive(BRIDGE_PIN_DC, true);
    drive(BRIDGE_PIN_CS, false);
}

/* A panel answers on the pin that it listens on, which SPI hardware cannot let go of. */
static bool is_bitbanging;

static void start_bitbanging()
{
    BRIDGE_SPI.endTransaction();
    BRIDGE_SPI.end();
    make_output(BRIDGE_PIN_SCK, false);
    make_output(BRIDGE_PIN_MOSI, true);
    is_bitbanging = true;
}

static void stop_bitbanging()
{
    if (!is_bitbanging)
        return;
    drive(BRIDGE_PIN_CS, true);
    drive(BRIDGE_PIN_FLASH_CS, true);
    start_spi();
    is_bitbanging = false;
}

/* The delays hold fast boards to 500 kHz. */
static bool clock_bit(int source)
{
    delayMicroseconds(1);
    drive(BRIDGE_PIN_SCK, true);

    bool bit = source != NOT_WIRED && digitalRead(source) == HIGH;

    delayMicroseconds(1);
    drive(BRIDGE_PIN_SCK, false);
    return bit;
}

static void bitbang_out(uint8_t value)
{
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
        drive(BRIDGE_PIN_MOSI, value & mask);
        clock_bit(NOT_WIRED);
    }
}

static uint8_t bitbang_in(int source)
{
    uint8_t value = 0;

    for (uint8_t i = 0; i < 8; i++)
        value = value << 1 | clock_bit(source);
    return value;
}

#endif
