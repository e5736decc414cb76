/*
 * The virtual panel's controller: what every chip has, and what it can do. Which command does what
 * is up to its model, in controllers/protocol/.
 */
#ifndef DEVICE_VIRTUAL_CHIP_H
#define DEVICE_VIRTUAL_CHIP_H

#include "controllers/protocol/protocol.h"
#include "device/virtual/glass.h"
#include "device/virtual/lm75.h"

#include <stdio.h>

#define NS_PER_MS 1e6

enum fault {
    FAULT_NONE,
    FAULT_STUCK_BUSY,
    FAULT_NEVER_BUSY,
    FAULT_NO_READBACK,
    FAULT_IGNORES_LUT,
    FAULT_INVERTED_BUSY,
    FAULT_ZERO_READBACK,
    FAULT_NOISY_READBACK,
    FAULT_NO_SENSOR,
    FAULT_HANGS,
    FAULT_COUNT,
};

struct held_register {
    uint8_t data[MAX_REGISTER_SIZE];
    size_t size; /* 0 until it is written. */
};

/* All that a reset clears. */
struct chip_state {
    struct held_register registers[UINT8_MAX + 1];
    int command;     /* That data now goes to, or NO_COMMAND. */
    size_t position; /* Of the next byte of its data. */

    const uint8_t *answer;
    size_t answer_size;
    uint8_t short_answer[MAX_REGISTER_SIZE];

    uint64_t busy_until_ns;
    bool rails_on;
    bool rails_off_after_refresh;
    bool clock_on;
    bool asleep;
    bool i2c_error;
    size_t x, y; /* The address counter of a chip that has one. */
};

struct chip {
    struct lut_panel *panel;
    const struct protocol *protocol;
    double celsius;
    double clock; /* The oscillator's speed; 1 is nominal. */
    enum fault fault;

    struct chip_state state;
    uint8_t *planes[2];
    size_t plane_size;
    uint8_t *memory; /* OTP or flash, of the protocol's size, after one dummy byte. */
    struct lm75 sensor;

    uint64_t now_ns;
    struct lut_program *playing; /* The refresh under way, or NULL. */
    uint64_t idle_since_ns;
    double rested_seconds;
    struct glass *glass; /* NULL unless someone is looking. */

    FILE *log; /* May be NULL. */
    struct lut_report *findings;
    enum lut_status status; /* Of the simulation itself. */
};

struct command_list {
    uint8_t commands[40];
    size_t count;
};

struct chip_model {
    unsigned plane_bits;
    struct command_list known;        /* Beside its descriptor's tables and settings. */
    struct command_list while_busy;   /* Those that it takes even then. */
    struct command_list kept_on_load; /* Registers that the factory waveform does not set. */

    void (*on_command)(struct chip *chip, uint8_t command);
    /* Comes after the byte is stored in the command's register, if there is room. */
    void (*on_data)(struct chip *chip, uint8_t command, uint8_t byte);
    /* True while the host may talk to the flash. NULL if there is none. */
    bool (*passes_flash)(const struct chip *chip);
    bool sleeps_busy; /* BUSY stays raised in deep sleep. */
    uint8_t revision;
};

#define COMMAND_LIST(...)                                                                          \
    {                                                                                              \
        {__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})                                            \
    }

/* For the panel. */

void chip_reset(struct chip *chip);
void chip_take_command(struct chip *chip, uint8_t command);
void chip_take_data(struct chip *chip, uint8_t byte);
void chip_run_until(struct chip *chip, uint64_t time_ns);
bool chip_is_busy(const struct chip *chip);

/* For the models. */

void chip_log(struct chip *chip, const char *format, ...) REPORT_FORMAT(2);
/* Notes something that a real chip would not accept, or that would harm it. */
void chip_complain(struct chip *chip, const char *format, ...) REPORT_FORMAT(2);

/* A byte of a register, or `reset_value` if it has not been written. */
uint8_t chip_byte(const struct chip *chip, uint8_t command, size_t index, uint8_t reset_value);
void chip_store(struct chip *chip, uint8_t command, const uint8_t *data, size_t size);
/* What the host will clock out next. At most MAX_REGISTER_SIZE bytes, which are copied. */
void chip_answer(struct chip *chip, const uint8_t *data, size_t size);
void chip_answer_word(struct chip *chip, uint16_t word);

/* Stays busy for this much longer, at the nominal clock. */
void chip_work(struct chip *chip, double ms);
void chip_set_rails(struct chip *chip, bool on);
void chip_sleep(struct chip *chip);

/* Replaces the registers with the factory waveform for a temperature. */
void chip_load_factory(struct chip *chip, double celsius, bool partial);
/* Starts playing what the registers hold, for the time that this takes. False if it cannot. */
bool chip_refresh(struct chip *chip);
/* Shows the refresh under way on the glass. */
void chip_finish_refresh(struct chip *chip);

bool command_list_has(const struct command_list *list, uint8_t command);

#endif
