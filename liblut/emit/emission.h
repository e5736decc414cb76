/* One waveform on its way into one format. */
#ifndef EMIT_EMISSION_H
#define EMIT_EMISSION_H

#include "controllers/vendor/vendor.h"
#include "emit/syntax.h"
#include "model/program.h"

#include <lut/emit.h>

/* The class of finding for what a format's target cannot do. */
#define CLASS_TARGET "target"

struct emission {
    const struct lut_format *format;
    const struct lut_waveform *waveform;
    const struct band *band; /* NULL for the waveform outside its bands. */
    bool every_band;
    struct lut_program *program; /* Of `band`. */
    const struct byte_map *map;
    enum vendor_use use;
    const struct vendor_driver *driver; /* NULL unless the format has a list of them. */
    const char *symbol;                 /* The user's choice, or NULL. */

    struct arena arena;
    struct text out; /* Its `failed` also stands for any other want of memory. */
    struct lut_report *report;
};

struct lut_format {
    const char *name;
    const char *summary;
    enum lut_status (*write)(struct emission *emission);
    const struct syntax *syntax;         /* NULL if it has no comments. */
    const struct vendor_driver *drivers; /* NULL if it suits any chip. */
    bool only_driver_uses;               /* The target cannot be made to play other kinds. */
    bool holds_bands;
    bool holds_passes;
    bool is_binary;
};

enum lut_status emit_c(struct emission *emission);
enum lut_status emit_hex(struct emission *emission);
enum lut_status emit_bin(struct emission *emission);
enum lut_status emit_json(struct emission *emission);
enum lut_status emit_waveshare_c(struct emission *emission);
enum lut_status emit_waveshare_python(struct emission *emission);
enum lut_status emit_gxepd2(struct emission *emission);
enum lut_status emit_rust(struct emission *emission);
enum lut_status emit_adafruit(struct emission *emission);
enum lut_status emit_circuitpython(struct emission *emission);
enum lut_status emit_micropython(struct emission *emission);
enum lut_status emit_zephyr(struct emission *emission);
enum lut_status emit_esphome(struct emission *emission);

/* Reports only a failure: warnings are for lut_check() to give, under the caller's policy. */
enum lut_status emission_compile(struct emission *emission, const struct band *band,
                                 struct lut_program **program);

/* The figures of a program and the passes that follow it. */
struct totals {
    size_t passes;
    uint64_t frames;
    double drive_ms;
    double busy_ms;
};

struct totals emission_totals(const struct lut_program *program);

/* The strings that these return last as long as the emission, and are "" when out of memory. */
const char *emission_printf(struct emission *emission, const char *format, ...) REPORT_FORMAT(2);
/* Takes over the contents of `text`. */
const char *emission_keep(struct emission *emission, struct text *text);
const char *emission_upper(struct emission *emission, const char *name);
/* The user's symbol, or else an identifier made of the waveform's name. */
const char *emission_symbol(struct emission *emission);
/* "from 10 to 20 C", "below 0 C" and so on. `band` may be NULL. */
const char *emission_band_name(struct emission *emission, const struct band *band);

static inline struct rows emission_rows(struct emission *emission, const char *indent)
{
    return (struct rows){&emission->out, emission->format->syntax, indent, emission->map};
}

static inline struct place emission_place(const struct emission *emission)
{
    return waveform_place(emission->waveform, 0);
}

#endif
