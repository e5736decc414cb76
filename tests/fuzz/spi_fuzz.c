/* Sessions on the wire. Each pair of bytes is an action and its value, written out as a capture. */
#include "fuzz.h"

#include "base/text.h"

enum action {
    COMMAND,
    DATA,
    ZEROS,
    LEVELS,
    ACTIONS
};
enum wire {
    CLOCK = 1,
    MOSI = 2,
    SELECT = 4,
    DC = 8,
    RESET = 32
};

static void put_levels(struct text *csv, unsigned levels)
{
    char row[] = "0,0,0,0,0,0\n";

    for (size_t wire = 0; wire < 6; wire++)
        row[2 * wire] = levels >> wire & 1 ? '1' : '0';
    text_puts(csv, row);
}

static void put_byte(struct text *csv, unsigned levels, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        put_levels(csv, levels | (byte >> bit & 1 ? MOSI : 0));
        put_levels(csv, levels | (byte >> bit & 1 ? MOSI : 0) | CLOCK);
    }
    put_levels(csv, levels | SELECT);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text csv = {0};

    text_puts(&csv, "; Samplerate: 1 kHz\nclk,mosi,cs,dc,busy,rst\n");
    for (size_t i = 0; i + 1 < size && csv.size < 1 << 19; i += 2) {
        enum action action = data[i] % ACTIONS;

        if (action == COMMAND || action == DATA)
            put_byte(&csv, action == DATA ? RESET | DC : RESET, data[i + 1]);
        for (size_t zeros = 0; action == ZEROS && zeros < data[i + 1]; zeros++)
            put_byte(&csv, RESET | DC, 0);
        if (action == LEVELS)
            put_levels(&csv, data[i + 1]);
    }
    fuzz_import("/a.csv", NULL, csv.data, csv.size);
    text_release(&csv);
    return 0;
}
