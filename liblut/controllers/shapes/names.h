/* What drivers call the chips' commands and tables, for when the number is not to be had. */
#ifndef CONTROLLERS_SHAPES_NAMES_H
#define CONTROLLERS_SHAPES_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The command that a constant such as IL0373_PLL or WriteLutRegister stands for, or -1. */
int shape_command_named(const char *name);

/* A word in an array's name that tells which UltraChip table it is. */
struct row_name {
    const char *words; /* In lower case, with spaces between. */
    uint8_t certainty; /* A name may have several such words. */
    uint8_t command;
    uint8_t large_command; /* On chips with a table for each colour; 0 if they have none. */
};

/* Each in turn; NULL past the end. */
const struct row_name *shape_row_name(size_t index);
/* On those chips, the command of the table called "colour `number`", or -1. */
int shape_color_command(unsigned number);
/* True if a table of this size is for a chip that has one for each colour. */
bool shape_row_is_large(size_t size);

/* A property of Zephyr's display bindings. */
struct property_shape {
    const char *name;
    uint8_t command;
    bool is_table;
    bool is_whole; /* A waveform by itself. */
};

/* NULL if it has no bearing on the waveform. */
const struct property_shape *shape_property(const char *name);

#endif
