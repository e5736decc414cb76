#include "device/serial/frame.h"

#define ESCAPE 0x7D
#define ESCAPE_TWIST 0x20
#define CRC_POLYNOMIAL 0xEDB88320U

uint32_t frame_get_u32(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

void frame_put_u32(uint8_t *bytes, uint32_t value)
{
    for (size_t i = 0; i < sizeof(value); i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

/* Sixteen bits would let one damaged frame in 65,536 through, and its command could be any. */
static uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ CRC_POLYNOMIAL : crc >> 1;
    }
    return ~crc;
}

static uint8_t *put_escaped(uint8_t *end, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bool is_special = bytes[i] == FRAME_FLAG || bytes[i] == ESCAPE;

        if (is_special)
            *end++ = ESCAPE;
        *end++ = is_special ? bytes[i] ^ ESCAPE_TWIST : bytes[i];
    }
    return end;
}

size_t frame_encode(const uint8_t *message, size_t size, uint8_t frame[FRAME_MAX_SIZE])
{
    uint8_t crc[FRAME_CRC_SIZE];
    uint8_t *end = frame;

    frame_put_u32(crc, crc_of(message, size));
    *end++ = FRAME_FLAG;
    end = put_escaped(end, message, size);
    end = put_escaped(end, crc, sizeof(crc));
    *end++ = FRAME_FLAG;
    return (size_t)(end - frame);
}

static enum frame_event end_frame(struct frame_parser *parser)
{
    size_t count = parser->count;
    bool was_escaped = parser->escaped;

    parser->count = 0;
    parser->escaped = false;
    if (count == 0)
        return FRAME_INCOMPLETE;
    if (was_escaped || count <= FRAME_CRC_SIZE || count > sizeof(parser->message))
        return FRAME_DAMAGED;
    parser->size = count - FRAME_CRC_SIZE;
    if (crc_of(parser->message, parser->size) != frame_get_u32(parser->message + parser->size))
        return FRAME_DAMAGED;
    return FRAME_COMPLETE;
}

enum frame_event frame_parse(struct frame_parser *parser, uint8_t byte)
{
    if (byte == FRAME_FLAG)
        return end_frame(parser);
    if (byte == ESCAPE && !parser->escaped) {
        parser->escaped = true;
        return FRAME_INCOMPLETE;
    }
    if (parser->count < sizeof(parser->message))
        parser->message[parser->count] = parser->escaped ? byte ^ ESCAPE_TWIST : byte;
    parser->count++;
    parser->escaped = false;
    return FRAME_INCOMPLETE;
}
