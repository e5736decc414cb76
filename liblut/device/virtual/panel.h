/*
 * A panel that exists only in memory. It sits below the wire: it sees bytes, pins and a clock, and
 * whatever drives it (the virtual transport, or a test's stand-in for the kernel or for a
 * microcontroller) gets no other way in.
 */
#ifndef DEVICE_VIRTUAL_PANEL_H
#define DEVICE_VIRTUAL_PANEL_H

#include "device/options.h"

#include <lut/panel.h>

#define VIRTUAL_NEVER UINT64_MAX

struct virtual_panel;

/* Its inputs. All start high. */
enum virtual_pin {
    VIRTUAL_POWER,    /* The board's supply switch. */
    VIRTUAL_RESET,    /* Resets while low. */
    VIRTUAL_CS,       /* Selects the controller while low. */
    VIRTUAL_DC,       /* Low for a command. */
    VIRTUAL_FLASH_CS, /* MFCSB: selects the waveform flash while low. */
    VIRTUAL_PIN_COUNT,
};

/*
 * `options` are those of the virtual device: temperature, clock, fault, ink, png, log and so on.
 * Neither they nor `panel` need outlive the call.
 */
enum lut_status virtual_panel_open(const struct lut_panel *panel,
                                   const struct device_options *options,
                                   struct virtual_panel **virtual, struct lut_report *report);

/* Reports its complaints and any failure to write its files, and frees it. Accepts NULL. */
enum lut_status virtual_panel_close(struct virtual_panel *virtual, struct lut_report *report);

void virtual_panel_set_pin(struct virtual_panel *virtual, enum virtual_pin pin, bool level);
/* The level of the BUSY pin. */
bool virtual_panel_busy_pin(const struct virtual_panel *virtual);

/* Eight clocks with the host driving SDA. Bytes take no time: the caller moves the clock. */
void virtual_panel_write(struct virtual_panel *virtual, uint8_t byte);
/* Eight clocks with SDA released: the byte on SDA, or on FMSDO while the flash is selected. */
uint8_t virtual_panel_read(struct virtual_panel *virtual);
/*
 * Eight clocks on a bus that cannot tell the two apart, with MOSI joined to SDA by a resistor:
 * a read if the chip or the flash has something to say, and otherwise a write that is echoed.
 */
uint8_t virtual_panel_exchange(struct virtual_panel *virtual, uint8_t byte);

/* Its clock starts at 0 and moves only when told to. A time in the past is ignored. */
uint64_t virtual_panel_now_ns(const struct virtual_panel *virtual);
void virtual_panel_run_until(struct virtual_panel *virtual, uint64_t time_ns);
/*
 * When BUSY will next change by itself, or VIRTUAL_NEVER. It also changes at once on a byte or a
 * pin, so look at it after each.
 */
uint64_t virtual_panel_next_edge_ns(const struct virtual_panel *virtual);

#endif
