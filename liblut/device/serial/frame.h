/* Messages on the serial line: between flag bytes, with escapes and a CRC-32. */
#ifndef DEVICE_SERIAL_FRAME_H
#define DEVICE_SERIAL_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_FLAG 0x7E
#define FRAME_CRC_SIZE 4
#define FRAME_MAX_MESSAGE 250
#define FRAME_MAX_SIZE (2 * (FRAME_MAX_MESSAGE + FRAME_CRC_SIZE) + 2)

/* Returns the frame's size. A message has from 1 to FRAME_MAX_MESSAGE bytes. */
size_t frame_encode(const uint8_t *message, size_t size, uint8_t frame[FRAME_MAX_SIZE]);

/* Start from {0}. */
struct frame_parser {
    uint8_t message[FRAME_MAX_MESSAGE + FRAME_CRC_SIZE];
    size_t size; /* Of the message, after FRAME_COMPLETE and until the next byte. */
    size_t count;
    bool escaped;
};

enum frame_event {
    FRAME_INCOMPLETE,
    FRAME_COMPLETE,
    FRAME_DAMAGED,
};

enum frame_event frame_parse(struct frame_parser *parser, uint8_t byte);

/* Numbers go with their low byte first. */
uint32_t frame_get_u32(const uint8_t *bytes);
void frame_put_u32(uint8_t *bytes, uint32_t value);

#endif
