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
/**
 * `stop` is asked at least ten times a second during a wait. It may be NULL. A refresh of up to 30
 * s is let run to its end, as a part of one is not balanced.
 */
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
    LUT_GUARD_REST = 2,        /**< Waits as long between updates as the panel needs. */
    LUT_GUARD_CLEANING = 3, /**< Puts in a full refresh after as many others as the panel allows. */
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

/** How many greys a waveform shows, with black and white: what to dither a picture to. */
LUT_API unsigned lut_waveform_greys(const struct lut_waveform *waveform);
LUT_API bool lut_waveform_shows_red(const struct lut_waveform *waveform);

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

/**
 * Takes the result of one of a probe's tests: "busy", "read-back", "revision", "temperature" or
 * "table". More may be added. `detail` is a clause for people.
 */
typedef void lut_probe_fn(const char *test, bool passed, const char *detail, void *context);

/**
 * Tests the wiring, as far as it works. A test that fails leaves advice in the report, and makes
 * the result LUT_DEVICE_ERROR. The last one refreshes the panel at 0 V, which changes no pixel.
 */
LUT_API enum lut_status lut_device_probe(struct lut_device *device, lut_probe_fn *visit,
                                         void *context, struct lut_report *report);

/** False if the layout of this chip's memory is not known, so that it can only be dumped. */
LUT_API bool lut_device_can_read_waveform(const struct lut_device *device);
/**
 * Reads the factory waveform, with its bands. `partial` asks for the second one of a chip that has
 * two display modes. Here and in lut_device_read_memory(), all is read twice and compared.
 */
LUT_API enum lut_status lut_device_read_waveform(struct lut_device *device, bool partial,
                                                 struct lut_waveform **waveform,
                                                 struct lut_report *report);
/** The bytes of the panel's OTP or flash, for lut_free(). */
LUT_API enum lut_status lut_device_read_memory(struct lut_device *device, uint8_t **memory,
                                               size_t *size, struct lut_report *report);

#endif
