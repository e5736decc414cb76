#include "ink/update.h"

#include <math.h>

#define LEAST_GAP_MS 1.0

static const char *const grey_names[MAX_SHADES - 1] = {
    "black", "grey1", "grey2",  "grey3",  "grey4",  "grey5",  "grey6",  "grey7",
    "grey8", "grey9", "grey10", "grey11", "grey12", "grey13", "grey14",
};

enum lut_status update_validate(const struct lut_program *program, double celsius,
                                struct lut_report *report)
{
    const struct lut_waveform *waveform = program->waveform;

    if (waveform->kind != KIND_TRANSITION && waveform->kind != KIND_ABSOLUTE) {
        report_error(report, waveform_place(waveform, 0), CLASS_LIMIT,
                     "red and coloured ink is not modelled, so a %s waveform cannot be simulated",
                     kind_names[waveform->kind]);
        report_hint(report, "only the kinds \"transition\" and \"absolute\" can");
        return LUT_FAILED;
    }
    if (celsius < INK_MIN_CELSIUS || celsius > INK_MAX_CELSIUS) {
        report_error(report, NOWHERE, CLASS_USAGE, "the ink model does not reach %g °C", celsius);
        report_hint(report, "give a temperature from %g to %g", INK_MIN_CELSIUS, INK_MAX_CELSIUS);
        return LUT_BAD_INPUT;
    }
    return LUT_OK;
}

/* The greys that the waveform names, darkest first. Returns how many there are. */
static unsigned find_greys(const struct lut_program *program, enum table greys[2])
{
    uint32_t named = waveform_tables(program->waveform);
    unsigned count = 0;

    for (enum table table = TABLE_GREY1; table <= TABLE_GREY2; table++) {
        if (named & TABLE_BIT(table))
            greys[count++] = table;
    }
    return count;
}

unsigned update_shade_count(const struct lut_program *program)
{
    enum table greys[2];

    return program->shade_count ? (unsigned)program->shade_count : 2 + find_greys(program, greys);
}

const char *update_shade_name(const struct lut_program *program, unsigned shade)
{
    return shade + 1 == update_shade_count(program) ? "white" : grey_names[shade];
}

static const struct lut_timeline *find_table(const struct lut_program *program, unsigned from,
                                             unsigned to)
{
    static const enum table transitions[2][2] = {{TABLE_BB, TABLE_BW}, {TABLE_WB, TABLE_WW}};
    enum table shades[4] = {TABLE_BLACK};

    if (program->shade_count)
        return lut_program_table(program, lut_program_shade_table(program, to));
    if (program->waveform->kind == KIND_TRANSITION)
        return program_table(program, transitions[from > 0][to > 0]);
    shades[1 + find_greys(program, shades + 1)] = TABLE_WHITE;
    return program_table(program, shades[to]);
}

struct relay {
    lut_span_fn *visit;
    void *context;
    double now_ms;
    bool stopped;
};

static bool relay_span(double start_ms, double length_ms, double volts, void *context)
{
    struct relay *relay = context;

    (void)start_ms;
    relay->stopped =
        relay->stopped || !relay->visit(relay->now_ms, length_ms, volts, relay->context);
    relay->now_ms += length_ms;
    return !relay->stopped;
}

static void relay_table(struct relay *relay, const struct lut_program *program,
                        const struct lut_timeline *table)
{
    double end_ms = relay->now_ms + program->drive_ms;

    if (table)
        lut_timeline_play(table, relay_span, relay);
    relay_span(0, fmax(end_ms - relay->now_ms, 0), 0, relay);
}

void update_play_table(const struct lut_program *program, const struct lut_timeline *table,
                       lut_span_fn *visit, void *context)
{
    relay_table(&(struct relay){visit, context}, program, table);
}

/* The ink rests between passes for the chip's overheads, and always long enough to stop. */
static double gap_ms(const struct lut_program *pass)
{
    return fmax(pass->busy_ms - pass->drive_ms, LEAST_GAP_MS);
}

void update_play(const struct lut_program *program, unsigned from, unsigned to, lut_span_fn *visit,
                 void *context)
{
    struct relay relay = {visit, context};

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        relay_table(&relay, pass, find_table(pass, from, to));
        if (pass->next_pass)
            relay_span(0, gap_ms(pass), 0, &relay);
    }
}

double update_net_volt_ms(const struct lut_program *program, unsigned from, unsigned to)
{
    double volt_ms = 0;

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass) {
        const struct lut_timeline *table = find_table(pass, from, to);

        if (table)
            volt_ms += lut_timeline_net_volt_ms(table);
    }
    return volt_ms;
}

double update_ms(const struct lut_program *program)
{
    double ms = 0;

    for (const struct lut_program *pass = program; pass; pass = pass->next_pass)
        ms += pass->drive_ms + (pass->next_pass ? gap_ms(pass) : 0);
    return ms;
}

struct driven {
    const struct response *response;
    struct pixel pixel;
};

static bool drive_span(double start_ms, double length_ms, double volts, void *context)
{
    struct driven *driven = context;

    (void)start_ms;
    pixel_drive(&driven->pixel, driven->response, volts, length_ms);
    return true;
}

struct pixel update_start(const struct lut_program *program, const struct response *response,
                          unsigned shade)
{
    unsigned white = update_shade_count(program) - 1;
    struct driven driven = {response, {.position = shade > 0}};

    if (shade > 0 && shade < white)
        update_play(program, white, shade, drive_span, &driven);
    return (struct pixel){.position = driven.pixel.position};
}
