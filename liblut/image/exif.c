/* The one field of Exif data that matters here: which way up the camera was held. */
#include "image/codec.h"

#include <string.h>

enum {
    HEADER_SIZE = 8,
    HEADER_DIRECTORY = 4,
    COUNT_SIZE = 2,
    ENTRY_SIZE = 12,
    ENTRY_VALUE = 8,
    TAG_ORIENTATION = 0x0112,
};

static uint32_t read_number(const uint8_t *bytes, size_t size, bool big_endian)
{
    uint32_t value = 0;

    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    return value;
}

enum orientation exif_orientation(const uint8_t *data, size_t size)
{
    if (size < HEADER_SIZE)
        return ORIENT_KEEP;

    bool big_endian = memcmp(data, "MM", 2) == 0;
    size_t at = read_number(data + HEADER_DIRECTORY, 4, big_endian);

    if (at > size - COUNT_SIZE)
        return ORIENT_KEEP;

    uint32_t count = read_number(data + at, COUNT_SIZE, big_endian);

    for (at += COUNT_SIZE; count > 0 && size - at >= ENTRY_SIZE; count--, at += ENTRY_SIZE) {
        uint32_t tag = read_number(data + at, 2, big_endian);
        uint32_t value = read_number(data + at + ENTRY_VALUE, 2, big_endian);

        if (tag == TAG_ORIENTATION && value >= ORIENT_KEEP && value <= ORIENT_TURN_270)
            return (enum orientation)value;
    }
    return ORIENT_KEEP;
}
