/*
 * Lets `lut --device serial:PORT` reach an e-paper panel through this board. The sketch moves bytes
 * and times a pin, and knows nothing of controllers. Pins are in settings.h, and the protocol is in
 * docs/bridge.md.
 */
#include "frames.h"
#include "stopwatch.h"
#include "wires.h"

static const uint8_t PROTOCOL_VERSION = 1;
static const uint8_t HEADER_SIZE = 2; /* The sequence number and the operation. */
static const uint8_t REPLY_BIT = 0x80;
static const uint8_t MAX_READ = MAX_MESSAGE - HEADER_SIZE - 1;
static const uint32_t SETTLE_MS = 10;
static const uint32_t HOLD_MS = 50;
static const uint32_t ABANDONED_MS = 30000;

enum Operation {
    OP_HELLO = 1,
    OP_RESET,
    OP_WRITE,
    OP_READ,
    OP_WATCH,
    OP_POLL,
    OP_OFF
};
enum Status {
    STATUS_DONE,
    STATUS_MALFORMED,
    STATUS_OFF
};
enum Flag {
    WITH_COMMAND = 1,
    BUSY_IS_HIGH = 2,
    FROM_FLASH = 4,
    CONTINUES = 8,
    MORE_FOLLOWS = 16
};

static Message request;
static Message reply; /* Kept, for a request that comes again. Empty at first. */
static uint32_t last_request_ms;
static bool is_on;

static void reply_with(uint8_t value)
{
    reply.bytes[reply.size++] = value;
}

static uint32_t number_at(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void switch_supply(bool on)
{
    drive(BRIDGE_PIN_POWER, on);
    is_on = on;
}

static Status do_hello()
{
    switch_supply(true);
    reply_with(PROTOCOL_VERSION);
    reply_with(BRIDGE_PIN_FLASH_CS != NOT_WIRED);
    return STATUS_DONE;
}

static Status do_reset(uint8_t pulse_ms)
{
    switch_supply(true);
    delay(SETTLE_MS);
    pulse_reset(pulse_ms);
    delay(SETTLE_MS + pulse_ms);
    return STATUS_DONE;
}

/* A run is a header and one byte to repeat, or a header and bytes to take as they are. */
static uint8_t run_size(uint8_t header)
{
    return header & 0x80 ? 2 : header + 2;
}

static Status do_write(uint8_t flags, uint8_t command, const uint8_t *runs, uint8_t size)
{
    uint16_t at = 0;

    while (at < size)
        at += run_size(runs[at]);
    if (at != size)
        return STATUS_MALFORMED;
    if (flags & WITH_COMMAND)
        send_command(command);
    start_data();
    for (at = 0; at < size; at += run_size(runs[at]))
        for (uint8_t i = 0; i <= (runs[at] & 0x7F); i++)
            BRIDGE_SPI.transfer(runs[at + 1 + (runs[at] & 0x80 ? 0 : i)]);
    drive(BRIDGE_PIN_CS, true);
    return STATUS_DONE;
}

static Status do_read(uint8_t flags, uint8_t count, const uint8_t *question, uint8_t size)
{
    int select = flags & FROM_FLASH ? BRIDGE_PIN_FLASH_CS : BRIDGE_PIN_CS;
    int source = flags & FROM_FLASH ? BRIDGE_PIN_MISO : BRIDGE_PIN_MOSI;

    if (count > MAX_READ || select == NOT_WIRED || (flags & CONTINUES && !is_bitbanging))
        return STATUS_MALFORMED;
    if (!(flags & CONTINUES)) {
        start_bitbanging();
        drive(BRIDGE_PIN_DC, false);
        drive(select, false);
        for (uint8_t i = 0; i < size; i++)
            bitbang_out(question[i]);
        pinMode(source, INPUT_PULLUP);
        drive(BRIDGE_PIN_DC, true);
    }
    while (count-- > 0)
        reply_with(bitbang_in(source));
    if (!(flags & MORE_FOLLOWS))
        stop_bitbanging();
    return STATUS_DONE;
}

/* Holding the reply back keeps the board in this loop, where it samples fastest. */
static Status do_poll()
{
    uint32_t asked_ms = millis();

    while (is_watching() && millis() - asked_ms < HOLD_MS)
        sample_busy();
    reply_with(watch.state);
    for (uint8_t shift = 0; shift < 32; shift += 8)
        reply_with(watch.elapsed_us >> shift);
    return STATUS_DONE;
}

static Status do_watch(uint8_t flags, uint8_t command, uint32_t start_us, uint32_t timeout_us)
{
    start_watch(flags & BUSY_IS_HIGH, start_us, timeout_us);
    if (flags & WITH_COMMAND) {
        send_command(command);
        drive(BRIDGE_PIN_CS, true);
    }
    sample_busy();
    return do_poll();
}

static Status perform(uint8_t operation, const uint8_t *data, uint8_t size)
{
    if (operation != OP_POLL)
        watch.state = WATCH_ENDED;
    if (operation != OP_READ || size == 0 || !(data[0] & CONTINUES))
        stop_bitbanging();

    if (operation == OP_HELLO)
        return do_hello();
    if (operation == OP_RESET && size == 1)
        return do_reset(data[0]);
    if (operation == OP_OFF) {
        switch_supply(false);
        return STATUS_DONE;
    }
    /* After a restart, nobody knows what the panel was last sent. */
    if (!is_on)
        return STATUS_OFF;
    if (operation == OP_WRITE && size >= 2)
        return do_write(data[0], data[1], data + 2, size - 2);
    if (operation == OP_READ && size >= 2)
        return do_read(data[0], data[1], data + 2, size - 2);
    if (operation == OP_WATCH && size == 10)
        return do_watch(data[0], data[1], number_at(data + 2), number_at(data + 6));
    return operation == OP_POLL ? do_poll() : STATUS_MALFORMED;
}

/* A request that comes again, because its reply was lost, is answered but not carried out. */
static void answer()
{
    uint8_t sequence = request.bytes[0], operation = request.bytes[1];

    if (operation == OP_HELLO || reply.size == 0 || sequence != reply.bytes[0]) {
        reply.bytes[0] = sequence;
        reply.bytes[1] = operation | REPLY_BIT;
        reply.size = HEADER_SIZE + 1;
        reply.bytes[HEADER_SIZE] =
            perform(operation, request.bytes + HEADER_SIZE, request.size - HEADER_SIZE);
    }
    send_frame(reply.bytes, reply.size);
    last_request_ms = millis();
}

static void ask_again()
{
    static const uint8_t again[] = {0, REPLY_BIT, STATUS_DONE};

    send_frame(again, sizeof(again));
}

/* A host that died may have left the panel's high voltages on. A reset stops them on any chip. */
static void abandon_panel()
{
    stop_bitbanging();
    pulse_reset(2);
    switch_supply(false);
}

void setup()
{
    start_wires();
    Serial.begin(BRIDGE_BAUD);
    ask_again();
}

void loop()
{
    int value;

    sample_busy();
    while ((value = Serial.read()) >= 0) {
        Arrival arrival = receive_byte(value, request);

        sample_busy();
        if (arrival == MESSAGE_ARRIVED && request.size >= HEADER_SIZE)
            answer();
        else if (arrival != NOTHING_YET)
            ask_again();
    }
    if (is_on && !is_watching() && millis() - last_request_ms > ABANDONED_MS)
        abandon_panel();
}
