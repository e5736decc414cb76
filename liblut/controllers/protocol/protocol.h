/*
 * How to talk to a family of chips. The steps of an update are the same for all, and are in
 * device/; the commands that make up each step are here. Failures stick to the link.
 */
#ifndef CONTROLLERS_PROTOCOL_PROTOCOL_H
#define CONTROLLERS_PROTOCOL_PROTOCOL_H

#include "controllers/controller.h"
#include "controllers/protocol/temperature.h"
#include "device/link.h"
#include "model/program.h"

#define NO_ROW (-1)
#define MAX_PIXEL_CODES 8
#define REVISION_SIZE 80

/* In place of a VCOM code: the chip has loaded the panel's own; or there is no way to know it. */
#define VCOM_LOADED (-1)
#define VCOM_UNKNOWN (-2)

struct chip_model;

struct sensor_choice {
    enum lut_sensor sensor;
    double offset_celsius;
};

/* The commands that all of one maker's chips share. */
struct protocol_steps {
    /* What follows a pulse on RESET, once BUSY has ended. NULL if nothing does. */
    void (*start)(struct link *link);
    /* Sends the panel's size and start-up commands, and the program. See send_program(). */
    void (*upload)(struct link *link, const struct lut_program *program, int vcom_code);

    /* These return their BUSY time. */
    double (*power_on)(struct link *link);
    double (*refresh)(struct link *link, const struct lut_program *program, double timeout_ms);
    double (*power_off)(struct link *link);
    /* True if the refresh itself switches the rails on, or off. NULL if it never does. */
    bool (*refresh_powers)(const struct lut_program *program, bool on);
    uint8_t sleep_key;
    uint8_t busy_command; /* Makes a chip that has just been reset go busy, and drives nothing. */

    /* Reads a register whose value is known, to learn whether reading works at all. */
    bool (*answers)(struct link *link);
    double (*read_temperature)(struct link *link, struct sensor_choice choice);
    uint8_t max_sensor_pointer;
    void (*sensor_write)(struct link *link, uint8_t pointer, const uint8_t *data, size_t size);
    uint16_t (*sensor_read)(struct link *link, uint8_t pointer);
};

struct protocol {
    const char *controller;
    const struct protocol_steps *steps;
    const struct chip_model *chip; /* The other end of the wire, for the virtual panel. */
    unsigned max_width;
    unsigned max_height;
    const struct temperature_format *internal_sensor;
    const char *ignored_table_hint; /* Why this chip might not run an uploaded table. */

    /* A pixel's code is its bits in the chip's memory; with two planes, the first is the low bit.
     */
    unsigned pixel_codes;
    /* The index of the program's table that a code selects, or NO_ROW. */
    int (*row_of_code)(const struct lut_program *program, unsigned code);
    /* Takes a code for each pixel, row by row. */
    void (*send_picture)(struct link *link, const uint8_t *codes);
    bool power_before_picture;

    void (*read_revision)(struct link *link, char revision[REVISION_SIZE]);
    /* The code of the VCOM that the factory gave this panel, VCOM_LOADED or VCOM_UNKNOWN. */
    int (*find_vcom)(struct link *link, double celsius);

    /* Reads all memory_size bytes of the OTP or flash. NULL if the chip has no sure way. */
    void (*read_memory)(struct link *link, uint8_t *memory, size_t size);
    size_t memory_size;
    bool memory_is_understood; /* controllers/memory/ can decode it. */
    bool memory_is_flash;      /* It has wires of its own, so needs no read-back on SDA. */
    /* Instead: appends the commands that the factory waveform for a temperature amounts to. */
    void (*read_band)(struct link *link, double celsius, bool partial, struct lut_stream *stream);
};

/* Reports and returns NULL if this panel cannot be driven. */
const struct protocol *protocol_for(const struct lut_panel *panel, struct lut_report *report);

/*
 * Sends the panel's start-up commands, then the program's registers except `held_back`, which may
 * be NO_COMMAND. VCOM is `vcom_code` if neither the waveform nor the panel file gives one.
 */
void send_program(struct link *link, const struct lut_program *program, int vcom_code,
                  int held_back);
bool program_gives_vcom(const struct lut_program *program);

/* A byte of one of the program's registers, or `fallback` if it does not have it. */
uint8_t program_byte(const struct lut_program *program, uint8_t command, size_t index,
                     uint8_t fallback);
/* The index of the program's table that `command` fills, or NO_ROW. */
int program_row_of_command(const struct lut_program *program, uint8_t command);

/* How a plane holds each pixel's code: `bits` of it from `shift` up, the first pixel highest. */
struct plane_format {
    unsigned bits;
    unsigned shift;
};

size_t plane_row_size(const struct lut_panel *panel, unsigned bits);
void send_plane(struct link *link, uint8_t command, const uint8_t *codes,
                struct plane_format format);

/* Ends the sequence, saying that no external sensor answers. */
void fail_for_no_sensor(struct link *link);

#endif
