#include "load.h"

#include <lut/diff.h>

#include <string.h>

static enum lut_status print_json(struct call *call, const struct lut_diff *diff)
{
    json_t *list = json_array();
    const struct lut_difference *difference;

    for (size_t i = 0; (difference = lut_diff_at(diff, i)); i++) {
        json_t *entry = json_pack(
            "{ss ss ss ss ss sb}", "topic", lut_difference_topic(difference), "scope",
            lut_difference_scope(difference), "subject", lut_difference_subject(difference),
            "first", lut_difference_first(difference), "second", lut_difference_second(difference),
            "matters", lut_difference_matters(difference));

        if (json_array_append_new(list, entry) != 0) {
            json_decref(list);
            return LUT_NO_MEMORY;
        }
    }
    return call_print_json(
        call, json_pack("{sb so}", "same", lut_diff_is_same(diff), "differences", list));
}

static void print_text(FILE *out, const struct lut_diff *diff)
{
    const struct lut_difference *difference;
    const char *scope = "";

    for (size_t i = 0; (difference = lut_diff_at(diff, i)); i++) {
        if (strcmp(scope, lut_difference_scope(difference)) != 0) {
            scope = lut_difference_scope(difference);
            fprintf(out, "%s:\n", scope);
        }
        fprintf(out, "%c %-22s %s -> %s\n", lut_difference_matters(difference) ? '!' : ' ',
                lut_difference_subject(difference), lut_difference_first(difference),
                lut_difference_second(difference));
    }
    if (lut_diff_is_same(diff))
        fputs("Both give every pixel the same volts for the same time.\n", out);
}

static enum lut_status run(struct call *call)
{
    struct lut_waveform *waveforms[2] = {NULL, NULL};
    struct lut_diff *diff = NULL;
    double celsius;
    enum lut_status status = load_temperature(call, &celsius) ? LUT_OK : LUT_BAD_INPUT;

    for (size_t i = 0; i < 2 && status == LUT_OK; i++)
        status = load_waveform(call, call->arguments[i], &waveforms[i]);
    if (status == LUT_OK)
        status = lut_diff(waveforms[0], waveforms[1], celsius, &diff, call->report);
    if (status == LUT_OK && call_has(call, "json"))
        status = print_json(call, diff);
    else if (status == LUT_OK)
        print_text(call->out, diff);

    call->keep_output = status == LUT_OK;
    if (status == LUT_OK && !lut_diff_is_same(diff))
        status = LUT_FAILED;
    lut_diff_free(diff);
    lut_waveform_free(waveforms[0]);
    lut_waveform_free(waveforms[1]);
    return status;
}

const struct command command_diff = {
    .name = "diff",
    .section = COMMANDS_DRIVERS,
    .summary = "Compare two waveforms by what they do to a pixel",
    .arguments = "A B",
    .description =
        "Compares the voltage across a pixel against time, table by table and band by band. The "
        "two may be in different formats and for different chips: how a phase is split, repeated "
        "or clocked makes no difference.\n\n"
        "A line that starts with ! is a difference that a pixel would notice, and makes the exit "
        "status 1. The others, such as the chip or an unused rail, are for information.\n\n"
        "Give --name, --controller, --kind or --panel twice to have one for A and one for B.",
    .examples = "lut diff vendor.hex faster.xml\n"
                "lut diff driver.c driver.c --name lut_full --name lut_fast\n"
                "lut diff flash.bin mine.xml --temperature 21 --json\n",
    .min_arguments = 2,
    .max_arguments = 2,
    .flags = {import_flags, temperature_flags, output_flags, json_flags},
    .run = run,
};
