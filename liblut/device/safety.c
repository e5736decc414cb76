#include "device/safety.h"

#include "check/drive.h"

#include <math.h>
#include <stdlib.h>

#define COUNTDOWN_STEP_MS 1000.0
#define FULL_REFRESH_REVERSALS 2

static bool is_in_range(const struct lut_panel *panel, double celsius)
{
    return !(celsius < panel->min_celsius || celsius > panel->max_celsius);
}

/* A finding is an error, which ends the sequence, unless the caller has lifted its guard. */
static enum lut_severity judge(struct lut_device *device, enum lut_safeguard guard)
{
    if (!device_guards(device, guard))
        return LUT_WARNING;
    link_take(&device->link, LUT_FAILED);
    return LUT_ERROR;
}

double safety_temperature(struct lut_device *device, double reading, bool has_bands)
{
    const struct lut_panel *panel = device->panel;
    struct lut_report *report = device->link.report;
    double celsius = isnan(device->given_celsius) ? reading : device->given_celsius;

    if (isnan(celsius) && has_bands) {
        report_warning(report, NOWHERE, CLASS_DEVICE,
                       "no read-back, so the temperature is unknown: using the band for %g °C",
                       ROOM_CELSIUS);
        report_hint(report, "give --temperature; `lut probe` has advice on read-back");
        return ROOM_CELSIUS;
    }
    if (isnan(celsius)) {
        report_note(report, NOWHERE, CLASS_DEVICE,
                    "no read-back, so the temperature is not held to the panel's range");
    } else if (!is_in_range(panel, celsius) || !is_in_range(panel, reading)) {
        /* A given temperature picks the band. It does not make the glass any warmer. */
        report_add(report, judge(device, LUT_GUARD_TEMPERATURE), NOWHERE, "temperature-range",
                   "the temperature, %g °C, is outside the panel's range of %g to %g °C",
                   is_in_range(panel, celsius) ? reading : celsius, panel->min_celsius,
                   panel->max_celsius);
        if (!link_ok(&device->link))
            report_hint(report, "let it warm up or cool down; --force drives it all the same");
    }
    return celsius;
}

void safety_balance(struct lut_device *device, const struct lut_program *program)
{
    struct lut_report *report = device->link.report;
    struct place place = waveform_place(program->waveform, 0);
    double volt_ms = drive_imbalance_volt_ms(program);

    if (volt_ms == 0 || !device_guards(device, LUT_GUARD_BALANCE))
        return;
    if (fabs(volt_ms) > GROSS_VOLT_MS)
        report_add(
            report, judge(device, LUT_GUARD_BALANCE), place, "dc-balance",
            "a gross DC imbalance: each update leaves %+.0f V·ms, and over %.0f can mark the "
            "film for good",
            volt_ms, GROSS_VOLT_MS);
    else if (fabs(device->worst_volt_ms) + fabs(volt_ms) > BUILT_UP_LIMIT_VOLT_MS)
        report_add(report, judge(device, LUT_GUARD_BALANCE), place, "dc-balance",
                   "a DC imbalance of %+.0f V·ms has built up in this run, and the limit is %.0f",
                   device->worst_volt_ms, BUILT_UP_LIMIT_VOLT_MS);
    else
        return;
    report_hint(report, "`lut balance` corrects the waveform; --force sends it as it is");
}

/* A pixel that changes colour is owed the way back, so it is charged half of the round trip. */
static double charge_of(const struct lut_program *pass, const struct lut_timeline *table)
{
    const struct lut_timeline *lightening = program_table(pass, TABLE_BW);
    const struct lut_timeline *darkening = program_table(pass, TABLE_WB);

    if (!table)
        return 0;
    if (!lightening || !darkening || (table != lightening && table != darkening))
        return lut_timeline_net_volt_ms(table);
    return (lut_timeline_net_volt_ms(lightening) + lut_timeline_net_volt_ms(darkening)) / 2;
}

void safety_account(struct lut_device *device, const struct lut_program *pass,
                    const struct picture *picture, const struct move_map *map)
{
    bool was_quiet = fabs(device->worst_volt_ms) <= BUILT_UP_WARNING_VOLT_MS;
    float charges[MOVE_COUNT];
    bool is_charged = false;
    float worst = 0;

    for (size_t move = 0; move < MOVE_COUNT; move++) {
        charges[move] = (float)charge_of(pass, map->tables[move]);
        is_charged = is_charged || charges[move] != 0;
    }
    if (!is_charged)
        return;
    if (!device->net_volt_ms)
        device->net_volt_ms = calloc(device_pixel_count(device), sizeof(float));
    if (!device->net_volt_ms) {
        link_take(&device->link, report_no_memory(device->link.report));
        return;
    }
    for (size_t i = 0; i < device_pixel_count(device); i++) {
        device->net_volt_ms[i] += charges[picture->moves[i]];
        if (fabsf(device->net_volt_ms[i]) > fabsf(worst))
            worst = device->net_volt_ms[i];
    }
    device->worst_volt_ms = worst;
    if (was_quiet && fabsf(worst) > BUILT_UP_WARNING_VOLT_MS && !pass->shade_count)
        report_warning(device->link.report, NOWHERE, "dc-balance",
                       "a DC imbalance of %+.0f V·ms has built up on some pixels in this run",
                       device->worst_volt_ms);
}

void safety_rest(struct lut_device *device)
{
    struct link *link = &device->link;
    double end_ms = device->history.last_update_ms + device->panel->rest_seconds * 1000;
    double left_ms = end_ms - link_now_ms(link);

    if (!device_guards(device, LUT_GUARD_REST) || !(left_ms > 0) || session_end(link) != LUT_OK)
        return;
    link_comment(link, "resting for %.0f s", left_ms / 1000);
    while (link_ok(link) && left_ms > 0) {
        if (device->countdown)
            device->countdown(left_ms / 1000, device->countdown_context);
        link_pause(link, fmin(left_ms, COUNTDOWN_STEP_MS));
        left_ms = end_ms - link_now_ms(link);
    }
    if (device->countdown)
        device->countdown(0, device->countdown_context);
}

static bool swings_to_and_fro(const struct lut_timeline *table)
{
    struct span_cursor cursor = span_begin(table, table->vcom);
    struct span span;
    double last_volts = 0;
    unsigned reversals = 0;

    while (reversals < FULL_REFRESH_REVERSALS && span_next(&cursor, &span)) {
        reversals += span.volts * last_volts < 0;
        if (span.volts != 0)
            last_volts = span.volts;
    }
    return reversals == FULL_REFRESH_REVERSALS;
}

/* Of a waveform with passes, it is the first that clears. Greys and red follow black and white. */
bool program_is_full_refresh(const struct lut_program *program)
{
    for (size_t i = 0; i < program->table_count; i++) {
        enum table table = program->tables[i].table;
        bool matters = table <= TABLE_BLACK || table == TABLE_WHITE;

        if (matters && !swings_to_and_fro(&program->tables[i]))
            return false;
    }
    return true;
}

bool safety_wants_cleaning(const struct lut_device *device, const struct lut_program *program)
{
    unsigned limit = device->panel->max_partial_updates;

    return device_guards(device, LUT_GUARD_CLEANING) && limit &&
           device->history.partial_count >= limit && !program_is_full_refresh(program);
}
