/**
 * @file
 * A panel at the end of a wire, or a virtual one.
 *
 * Each call that uses the panel wakes it, and leaves it powered off and in deep sleep however the
 * call ends. No call can send a command that burns one-time memory or writes to a waveform flash.
 */
#ifndef LUT_DEVICE_H
#define LUT_DEVICE_H

#include <lut/waveform.h>

struct lut_device;
struct lut_image;

/**
 * Opens "linux:BOARD[,key=value…]", "serial:PORT[,key=value…]" or "virtual[:key=value,…]", and
 * keeps other programs off it. The panel is copied. Nothing is sent yet.
 */
LUT_API enum lut_status lut_device_open(const char *name, const struct lut_panel *panel,
                                        struct lut_device **device, struct lut_report *report);
/** Frees the device, even if it fails. A virtual panel reports its complaints. Accepts NULL. */
LUT_API enum lut_status lut_device_close(struct lut_device *device, struct lut_report *report);

LUT_API const struct lut_panel *lut_device_panel(const struct lut_device *device);
/** True for the virtual panel: nothing that it gives is a measurement. */
LUT_API bool lut_device_is_simulated(const struct lut_device *device);

/** Returns true to have the call in progress power the panel down and give LUT_INTERRUPTED. */
typedef bool lut_stop_fn(void *context);
/** `stop` is asked at least ten times a second during a wait. It may be NULL. */
LUT_API void lut_device_set_stop(struct lut_device *device, lut_stop_fn *stop, void *context);

/** Is told about once a second how much of a rest is left, and 0 at its end. */
typedef void lut_rest_fn(double seconds_left, void *context);
LUT_API void lut_device_set_countdown(struct lut_device *device, lut_rest_fn *countdown,
                                      void *context);

/** Takes each line of a trace, with its newline. Together they are a hex file. */
typedef void lut_trace_fn(const char *line, void *context);
LUT_API void lut_device_set_trace(struct lut_device *device, lut_trace_fn *trace, void *context);

/** Safeguards that can be lifted. Check errors and the block on one-time memory cannot. */
enum lut_safeguard {
    LUT_GUARD_BALANCE = 0,     /**< Refuses a gross DC imbalance, in one update or built up. */
    LUT_GUARD_TEMPERATURE = 1, /**< Refuses a temperature outside the panel's range. */
    LUT_GUARD_REST = 2,        /**< Keeps the panel's rest rule. */
};

/** All are on at first. */
LUT_API void lut_device_set_guard(struct lut_device *device, enum lut_safeguard guard, bool on);

enum lut_sensor {
    LUT_SENSOR_INTERNAL = 0,
    LUT_SENSOR_EXTERNAL = 1, /**< An LM75 on the controller's own I²C pins. */
};

/** Chooses the sensor, and what is added to its readings. At first: internal, and 0. */
LUT_API enum lut_status lut_device_set_sensor(struct lut_device *device, enum lut_sensor sensor,
                                              double offset_celsius, struct lut_report *report);
/** Picks bands by this temperature and not by the sensor's. NAN undoes it. */
LUT_API void lut_device_set_temperature(struct lut_device *device, double celsius);

/** Reads the sensor. A bus that cannot be read is a LUT_DEVICE_ERROR, never 0 °C. */
LUT_API enum lut_status lut_device_temperature(struct lut_device *device, double *celsius,
                                               struct lut_report *report);
/** Writes up to two bytes to a register of the external sensor. */
LUT_API enum lut_status lut_device_sensor_write(struct lut_device *device, uint8_t pointer,
                                                const uint8_t *data, size_t size,
                                                struct lut_report *report);
/** Reads a register of the external sensor, with its first byte high. */
LUT_API enum lut_status lut_device_sensor_read(struct lut_device *device, uint8_t pointer,
                                               uint16_t *value, struct lut_report *report);

/**
 * Checks a waveform, rests the panel if its rule says so, reads the temperature, uploads the band
 * for it, and shows `picture`. A refusal on grounds of safety is LUT_FAILED.
 *
 * Pictures have the panel's size, and each pixel gets the table nearest its colour: dither first.
 * A "transition" waveform also needs what is on the glass: that is `before`, or if it is NULL the
 * last picture shown on this device, or else white.
 */
LUT_API enum lut_status lut_device_show(struct lut_device *device,
                                        const struct lut_waveform *waveform,
                                        const struct lut_image *before,
                                        const struct lut_image *picture, struct lut_report *report);

/** What is known of an update. Times are in milliseconds. */
enum lut_figure {
    LUT_FIGURE_BUSY_MS = 0,      /**< BUSY after the refresh command. */
    LUT_FIGURE_PREDICTED_MS = 1, /**< What lut_program_busy_ms() gives for that. */
    LUT_FIGURE_POWER_ON_MS = 2,
    LUT_FIGURE_TRANSFER_MS = 3, /**< Sending the tables and the picture. */
    LUT_FIGURE_POWER_OFF_MS = 4,
    LUT_FIGURE_CELSIUS = 5, /**< The sensor's reading. */
    LUT_FIGURE_FRAMES = 6,
    LUT_FIGURE_DRIVE_MS = 7,    /**< What lut_program_drive_ms() gives. */
    LUT_FIGURE_NET_VOLT_MS = 8, /**< The worst pixel's imbalance since the device was opened. */
};

/** A figure of the last update that lut_device_show() finished; NAN if it is not known. */
LUT_API double lut_device_figure(const struct lut_device *device, enum lut_figure figure);

#endif
