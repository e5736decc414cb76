/* A chip's descriptor: all that the rest of the library may know of it. */
#ifndef CONTROLLERS_CONTROLLER_H
#define CONTROLLERS_CONTROLLER_H

#include "controllers/scale.h"
#include "model/waveform.h"

#define MAX_ROWS 10
#define MAX_SLOTS 20
#define MAX_STEPS 20
#define MAX_REGISTER_SIZE 260
#define MAX_FIELDS 32
#define MAX_FIELD_LISTS 6

struct codec;
struct lanes;

/* One table's place in the chip. */
struct row {
    enum table table;    /* What it usually holds. */
    enum table fallback; /* What it holds if the waveform has no `table`; often the same. */
    uint8_t command;
    uint16_t size;           /* Of that whole register; rows may share one. */
    const enum level *codes; /* The level of each code, ending with LEVEL_COUNT. */
    bool optional;           /* Stays empty unless the waveform names it. */
    bool unplayed;           /* Kept if given, though this mode or chip does not play it. */
};

/* What one slot can hold, and where its bits are. Shared by related chips. */
struct layout {
    unsigned steps;      /* Phases in a slot. */
    unsigned slot_size;  /* In bytes, if each row has a register of its own. */
    unsigned max_frames; /* In a phase. */
    unsigned max_repeat;
    unsigned max_pair_repeat;    /* 0 if the two halves of a slot have no repeats of their own. */
    bool stores_repeat_less_one; /* So no slot can have repeat 0. */
    bool shared_timing;          /* All rows follow one timeline. */
    bool rate_per_slot;
    bool empty_slot_ends_table; /* Otherwise it is skipped. */
    unsigned flag_span;         /* How many phases share one XON bit; 0 if there is none. */

    /* Moves the slots to or from the registers, whichever way the codec runs. */
    void (*transfer)(struct codec *codec, struct lanes *lanes);
};

/* How the chip is arranged for one kind of waveform. Pixel rows are in row or register order. */
struct mode {
    unsigned slots; /* 0 if the chip cannot play this kind. */
    const struct row *rows;
    size_t row_count;

    /* A word that an option must have in this mode, or NULL; and whether it must be sent. */
    const char *option;
    const char *word;
    bool option_is_sent;
};

/* A setting's place in the chip. */
struct field {
    const char *name;
    enum section section;
    uint8_t command;
    uint8_t byte;
    uint8_t shift;
    uint8_t width; /* 0 if no register holds it. Over 8, it goes on in the next byte. */
    const struct code_scale *scale; /* NULL for a plain number. */
    uint8_t assumed_code;           /* Its default, if it is not in a register of settings. */
};

/* A register of settings. */
struct setting_register {
    const char *name; /* An identifier. */
    uint8_t command;
    uint8_t min_size; /* Bytes past this are sent only as far as one is set. */
    uint8_t size;
    uint8_t defaults[6]; /* The reset value, except that it selects the uploaded table. */
    bool after_tables;   /* Sent after the tables. */
    bool per_update;     /* Drivers rewrite it between steps, so a second value is no mistake. */
};

/* The commands that a maker's chips have in common. */
struct command_set {
    const char *maker; /* "solomon" or "ultrachip" */
    uint8_t refresh;   /* Starts an update. */
    int soft_reset;    /* -1 if there is none. */
    uint8_t deep_sleep;
    uint8_t image_planes[2]; /* The same twice if there is one. */
    bool busy_level;         /* Of the BUSY pin while busy. */
    uint8_t otp_commands[6]; /* Burn one-time memory. Ends with 0. */
};

/* BUSY time = (drive time + closing frames) × slowness + what is fixed + power steps. */
struct timing {
    unsigned closing_frames;
    double slowness; /* Real panels against the nominal rate; 0 stands for 1. */
    double fixed_ms;
    double power_on_ms;
    double power_off_ms;
    bool power_is_in_refresh; /* The "power-on" and "power-off" options add those steps. */
    double discharge_ms;      /* Added by end="discharge", as are the next. */
    unsigned discharge_frames;
};

/* Where the bits are that switch all gates on for a group, on chips that keep them as a mask. */
enum xon_mask {
    XON_MASK_NONE,
    XON_MASK_AFTER_VCOM,
    XON_MASK_BEFORE_VCOM,
    XON_MASK_SHORT_REGISTER,
    XON_MASK_LONG_REGISTER,
    XON_MASK_PAIR_REGISTER,
};

struct lut_controller {
    const char *id;
    const char *aliases[5]; /* Ends with NULL. */
    const char *summary;
    const char *caveat;

    const struct command_set *commands;
    const struct layout *layout;
    enum xon_mask xon_mask;
    const struct mode *modes; /* One for each kind. */
    unsigned certain_slots;   /* If not 0, slots past this many may not play. */

    const struct setting_register *registers;    /* Ends with a NULL name. */
    const struct field *fields[MAX_FIELD_LISTS]; /* Lists that end with a NULL name. */
    struct timing timing;
};

/* As lut_controller_find(), for a name found at `place`. */
const struct lut_controller *controller_require(const char *name, struct place place,
                                                struct lut_report *report);

/* Every setting in turn; NULL past the end. */
const struct field *controller_field_at(const struct lut_controller *controller, size_t index);
const struct field *controller_field(const struct lut_controller *controller, const char *name);
const struct setting_register *controller_register(const struct lut_controller *controller,
                                                   uint8_t command);

/* The row that `command` fills in this kind's mode (the first, if several do), or NULL. */
const struct row *controller_row(const struct lut_controller *controller, enum kind kind,
                                 uint8_t command);
/* True if `command` writes a table in any mode. */
bool controller_is_table(const struct lut_controller *controller, uint8_t command);

/* True if a source table of this chip can play `level`. */
bool controller_has_level(const struct lut_controller *controller, enum level level);

/* The value nearest `value` that a numeric setting can take; NAN if the chip lacks the setting. */
double controller_nearest(const struct lut_controller *controller, const char *name, double value);

/* The code of `level` in this row; -1 if it has none. */
int row_code(const struct row *row, enum level level);

static inline unsigned field_mask(const struct field *field)
{
    return (1U << field->width) - 1;
}

/* True if all its rows are sent with one command. */
static inline bool mode_has_one_register(const struct mode *mode)
{
    return mode->rows[0].command == mode->rows[1].command;
}

static inline bool row_is_pixel(const struct row *row)
{
    return row->table < TABLE_BORDER && !row->unplayed;
}

#endif
