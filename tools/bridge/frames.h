/* Messages on the serial line: between flag bytes, with escapes and a CRC-32. */
#ifndef BRIDGE_FRAMES_H
#define BRIDGE_FRAMES_H

#include "stopwatch.h"

#include <Arduino.h>

static const uint8_t FRAME_FLAG = 0x7E;
static const uint8_t FRAME_ESCAPE = 0x7D;
static const uint8_t FRAME_TWIST = 0x20;
static const uint8_t MAX_MESSAGE = 250;
static const uint8_t CRC_SIZE = 4;
static const uint32_t CRC_START = 0xFFFFFFFF;
static const uint32_t CRC_OF_GOOD_FRAME = 0xDEBB20E3;

struct Message {
    uint8_t size;
    uint8_t bytes[MAX_MESSAGE + CRC_SIZE];
};

enum Arrival {
    NOTHING_YET,
    MESSAGE_ARRIVED,
    DAMAGE_ARRIVED
};

static uint32_t add_to_crc(uint32_t crc, uint8_t value)
{
    crc ^= value;
    for (uint8_t i = 0; i < 8; i++)
        crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    return crc;
}

/* Takes one byte from the line. `message` fills up over the calls. */
static Arrival receive_byte(uint8_t value, Message &message)
{
    static uint32_t crc = CRC_START;
    static uint8_t count; /* One more than fits marks a frame that is too long. */
    static bool escaped;

    if (value == FRAME_FLAG) {
        bool is_good = count > CRC_SIZE && count <= sizeof(message.bytes) && !escaped &&
                       crc == CRC_OF_GOOD_FRAME;
        Arrival arrival = is_good ? MESSAGE_ARRIVED : count > 0 ? DAMAGE_ARRIVED : NOTHING_YET;

        message.size = is_good ? count - CRC_SIZE : 0;
        crc = CRC_START;
        count = 0;
        escaped = false;
        return arrival;
    }
    if (value == FRAME_ESCAPE && !escaped) {
        escaped = true;
        return NOTHING_YET;
    }
    value ^= escaped ? FRAME_TWIST : 0;
    escaped = false;
    crc = add_to_crc(crc, value);
    if (count < sizeof(message.bytes))
        message.bytes[count] = value;
    if (count <= sizeof(message.bytes))
        count++;
    return NOTHING_YET;
}

static void send_escaped(uint8_t value)
{
    if (value == FRAME_FLAG || value == FRAME_ESCAPE) {
        Serial.write(FRAME_ESCAPE);
        value ^= FRAME_TWIST;
    }
    Serial.write(value);
    sample_busy();
}

static void send_frame(const uint8_t *bytes, uint8_t size)
{
    uint32_t crc = CRC_START;

    Serial.write(FRAME_FLAG);
    for (uint8_t i = 0; i < size; i++) {
        crc = add_to_crc(crc, bytes[i]);
        send_escaped(bytes[i]);
    }
    for (uint8_t i = 0; i < CRC_SIZE; i++, crc >>= 8)
        send_escaped(~crc);
    Serial.write(FRAME_FLAG);
}

#endif
