#include "hardware.h"

struct probe_output {
    struct call *call;
    json_t *tests; /* NULL unless the output is JSON. */
};

static void print_test(const char *test, bool passed, const char *detail, void *context)
{
    const struct probe_output *output = context;

    if (output->tests) {
        json_array_append_new(output->tests, json_pack("{s:s, s:b, s:o}", "test", test, "passed",
                                                       passed, "detail", json_text(detail)));
        return;
    }
    fprintf(output->call->out, "  %-12s %-7s %s\n", test, passed ? "ok" : "FAILED", detail);
    fflush(output->call->out);
}

static enum lut_status probe(struct call *call, const struct hardware *hardware)
{
    const struct lut_panel *panel = lut_device_panel(hardware->device);
    struct probe_output output = {call, NULL};
    enum lut_status status;
    enum lut_status printed;
    json_t *findings;

    if (!call_has(call, "json")) {
        fprintf(call->out, "%s, with a %s%s\n", lut_panel_id(panel),
                lut_controller_id(lut_panel_controller(panel)), hardware_mark(hardware));
        return lut_device_probe(hardware->device, print_test, &output, call->report);
    }
    output.tests = json_array();
    if (!output.tests)
        return LUT_NO_MEMORY;
    status = lut_device_probe(hardware->device, print_test, &output, call->report);
    findings = json_array();
    json_add_findings(findings, call->report);
    printed = call_print_json(call, json_pack("{s:b, s:o, s:s, s:b, s:o, s:o}", "simulated",
                                              lut_device_is_simulated(hardware->device), "panel",
                                              json_text(lut_panel_id(panel)), "controller",
                                              lut_controller_id(lut_panel_controller(panel)),
                                              "passed", status == LUT_OK, "tests", output.tests,
                                              "findings", findings));
    return status == LUT_OK ? printed : status;
}

static enum lut_status run(struct call *call)
{
    struct hardware hardware;
    enum lut_status status = hardware_open(call, NULL, &hardware);

    if (status == LUT_OK) {
        call->keep_output = true;
        status = probe(call, &hardware);
    }
    return hardware_close(call, &hardware, status);
}

const struct command command_probe = {
    .name = "probe",
    .section = COMMANDS_PANEL,
    .summary = "Check a panel's wiring",
    .arguments = "",
    .description =
        "Tests that BUSY moves and has the right polarity, that the chip can be read, and that it "
        "runs a table that it is sent; and reads its revision and temperature. The table is all "
        "0 V, so the picture stays as it is.\n\n"
        "A test that fails comes with its likely cause, and exit status 3. With no read-back, "
        "uploads and measurements still work.",
    .examples = "lut probe --panel waveshare-2in13-v4\n"
                "lut probe --panel ed029tc1 --device virtual:temperature=5 --json\n",
    .flags = {panel_flags, device_flags, sensor_flags, json_flags, output_flags},
    .run = run,
};
