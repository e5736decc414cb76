/* Bytes from a serial line. */
#include "device/serial/frame.h"
#include "fuzz.h"

#include <string.h>

/* Returns how many messages came in. */
static size_t feed(struct frame_parser *parser, const uint8_t *bytes, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++)
        count += frame_parse(parser, bytes[i]) == FRAME_COMPLETE;
    return count;
}

/* Whatever state the input leaves the parser in, the next frame must get through. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t length = size < FRAME_MAX_MESSAGE ? size : FRAME_MAX_MESSAGE;
    struct frame_parser parser = {0};
    uint8_t frame[FRAME_MAX_SIZE];

    if (size == 0)
        return 0;
    feed(&parser, data, size);
    if (feed(&parser, frame, frame_encode(data, length, frame)) == 0 || parser.size != length ||
        memcmp(parser.message, data, length) != 0)
        abort();
    return 0;
}
