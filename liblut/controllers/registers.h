/* The contents of a chip's tables and settings, in one mode. */
#ifndef CONTROLLERS_REGISTERS_H
#define CONTROLLERS_REGISTERS_H

#include "controllers/controller.h"

#define MAX_REGISTERS 16

/* What a byte of a table is for. */
struct byte_use {
    enum {
        USE_NONE,
        USE_GROUP,  /* One slot of `row`, or of the shared timeline. */
        USE_LEVELS, /* The levels of `row` in every slot. */
        USE_ALL_LEVELS,
        USE_RATES,
        USE_FLAGS,
    } part;
    uint8_t row;
    uint8_t slot;
};

struct chip_register {
    uint8_t command;
    const struct setting_register *setting; /* NULL for a table. */
    size_t size;
    size_t sent_size; /* 0 unless it is in the stream. */
    int line;
    uint8_t bytes[MAX_REGISTER_SIZE];
    struct byte_use *uses; /* If not NULL, a codec fills it in. */
};

/* In the order that they are sent. */
struct registers {
    const struct lut_controller *controller;
    const struct mode *mode;
    struct chip_register items[MAX_REGISTERS];
    size_t count;
};

/* Empty tables and default settings, with nothing sent. */
void registers_reset(struct registers *registers, const struct lut_controller *controller,
                     const struct mode *mode);

/* NULL if the mode has no such register. */
struct chip_register *registers_find(struct registers *registers, uint8_t command);

/* Does what the chip does with a write. */
void registers_write(struct registers *registers, uint8_t command, const uint8_t *data, size_t size,
                     int line);

/* Has the register sent, at least as far as byte `index`. */
void register_send(struct chip_register *item, size_t index);

/* A field's code in the data of a write to its register, which is long enough to hold it. */
unsigned field_read(const struct field *field, const uint8_t *bytes);
void field_write(const struct field *field, uint8_t *bytes, unsigned code);
/* The index of the last byte that holds a part of it. */
size_t field_last_byte(const struct field *field);

/* Its code now; for a field that no register holds, its assumed code. */
unsigned registers_code(const struct registers *registers, const struct field *field);

#endif
