/* Asking the panel: its temperature, its wiring and its factory waveform. */
#include "device/scenarios/trial.h"

#include "controllers/controller.h"
#include "device/virtual/factory.h"

#include <lut/xml.h>

#include <string.h>

static double read_celsius(const struct rig *rig, const char *panel, const char *sensor)
{
    struct trial trial =
        TRIAL(rig, panel, "temperature=-7.375", "temperature", "--sensor", sensor, "--json");
    json_t *json;
    double celsius;

    expect_status(trial, 0);
    expect_left_safe(trial);
    json = trial_json(trial);
    cr_assert_eq(json_is_true(json_object_get(json, "simulated")), rig->simulated);
    celsius = number_at(json, "temperature_c");
    json_decref(json);
    return celsius;
}

/* The chips resolve 1/16, 1, 1 and 1/2 °C, and an LM75B 1/8. */
void scenario_both_sensors_read_below_zero(const struct rig *rig)
{
    static const double internal[] = {-7.375, -7, -7, -7.5};

    for (size_t i = 0; i < 4; i++) {
        cr_assert_eq(read_celsius(rig, built_in_panels[i], "internal"), internal[i]);
        cr_assert_eq(read_celsius(rig, built_in_panels[i], "external"), -7.375);
    }
}

void scenario_probe_passes_a_sound_panel(const struct rig *rig)
{
    for (size_t i = 0; i < panels_on(rig); i++) {
        struct trial trial = TRIAL(rig, built_in_panels[i], "", "probe");

        expect_status(trial, 0);
        expect_left_safe(trial);
        expect_in(trial.out, i == 0 ? "high while busy" : "low while busy");
        expect_in(trial.out, "23 °C");
        cr_assert_eq(count_in(trial.out, " ok "), 5, "%s", trial.out);
    }
}

static void expect_same_tables(const struct lut_waveform *read, const struct lut_waveform *made,
                               double celsius)
{
    struct lut_program *got;
    struct lut_program *wanted;
    const struct lut_stream *tables;

    cr_assert_eq(lut_compile(read, celsius, &got, NULL), LUT_OK);
    cr_assert_eq(lut_compile(made, celsius, &wanted, NULL), LUT_OK);
    tables = wanted->stream;
    for (size_t i = 0; i < tables->count; i++)
        if (controller_is_table(made->controller, tables->writes[i].command))
            cr_assert_arr_eq(payload(got->stream, tables->writes[i].command),
                             tables->writes[i].data, tables->writes[i].size, "%s at %g C",
                             made->controller->id, celsius);
    cr_assert_float_eq(got->drive_ms, wanted->drive_ms, 1e-6);
    cr_assert_float_eq(lut_program_setting(got, "vcom"), FACTORY_VCOM_VOLTS, 1e-9);
    lut_program_free(wanted);
    lut_program_free(got);
}

static void expect_factory_waveform(struct trial trial)
{
    static const double temperatures[] = {0, 14, 16, 29, 31, 39};
    struct lut_waveform *read;
    struct lut_waveform *made;

    cr_assert_eq(lut_xml_read(trial.out, trial.out_size, NULL, &read, NULL), LUT_OK, "%s",
                 trial.out);
    cr_assert_eq(factory_waveform(read->panel, false, &made, NULL), LUT_OK);
    for (size_t i = 0; i < sizeof(temperatures) / sizeof(temperatures[0]); i++)
        expect_same_tables(read, made, temperatures[i]);
    cr_assert_eq(strstr(read->description, "Simulated") != NULL, trial.rig->simulated);
    lut_waveform_free(made);
    lut_waveform_free(read);
}

void scenario_read_recovers_the_factory_waveform(const struct rig *rig)
{
    for (size_t i = 0; i < 4; i++) {
        struct trial trial = TRIAL(rig, built_in_panels[i], "", "read");

        expect_status(trial, 0);
        expect_left_safe(trial);
        if (strcmp(trial.panel, UC8151_PANEL) != 0) {
            expect_factory_waveform(trial);
            continue;
        }
        /* The dummy byte is gone, so the bank's key comes first. */
        cr_assert_eq(trial.out_size, 4096);
        cr_assert_eq((uint8_t)trial.out[0], 0xA5);
    }
}
