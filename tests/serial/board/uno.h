/* An Arduino Uno in simavr, with a virtual panel on the bridge sketch's default pins. */
#ifndef TESTS_SERIAL_BOARD_UNO_H
#define TESTS_SERIAL_BOARD_UNO_H

#include "wires/connector.h"

#define UNO_QUEUE_SIZE 4096

struct byte_queue {
    uint8_t bytes[UNO_QUEUE_SIZE];
    size_t start, end;
};

struct uno {
    struct avr_t *avr;
    struct connector connector;
    struct byte_queue received; /* Goes to the UART at the line's speed, with no flow control. */
    struct byte_queue sent;
    bool sclk;

    /* In the processor's cycles. */
    uint64_t next_byte;
    uint64_t next_edge;
    uint64_t last_activity;
};

/* `firmware` is the path of a flash image. */
void uno_open(struct uno *uno, const char *firmware, const char *panel_id, const char *panel_keys);
void uno_reset(struct uno *uno);
void uno_run(struct uno *uno, double ms);

double uno_now_ms(const struct uno *uno);
/* How long it is since a byte moved or a pin changed. */
double uno_quiet_ms(const struct uno *uno);
/* How long BUSY will yet last; 0 if it will not end by itself. */
double uno_busy_ms(const struct uno *uno);

#endif
