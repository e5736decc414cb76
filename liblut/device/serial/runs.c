#include "device/serial/runs.h"

#include <string.h>

/* A shorter repeat saves no more than the header that it costs. */
#define MIN_REPEAT 3

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t repeat_length(const uint8_t *data, size_t size)
{
    size_t length = 1;

    while (length < least(size, RUN_MAX_LENGTH) && data[length] == data[0])
        length++;
    return length;
}

static size_t literal_length(const uint8_t *data, size_t size, size_t limit)
{
    size_t length = 1;

    while (length < least(size, limit) && repeat_length(data + length, size - length) < MIN_REPEAT)
        length++;
    return length;
}

size_t runs_pack(const uint8_t *data, size_t size, uint8_t *runs, size_t room, size_t *taken)
{
    size_t in = 0, out = 0;

    while (in < size && room - out >= 2) {
        size_t length = repeat_length(data + in, size - in);

        if (length >= MIN_REPEAT) {
            runs[out++] = (uint8_t)(RUN_REPEATS | (length - 1));
            runs[out++] = data[in];
        } else {
            length = literal_length(data + in, size - in, least(room - out - 1, RUN_MAX_LENGTH));
            runs[out++] = (uint8_t)(length - 1);
            memcpy(runs + out, data + in, length);
            out += length;
        }
        in += length;
    }
    *taken = in;
    return out;
}
