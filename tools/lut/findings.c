#include "findings.h"

#include "diagnostics.h"
#include "sarif.h"

#include <string.h>

static void print_json(struct findings *findings, json_t *json)
{
    if (json)
        json_dumpf(json, findings->call->out, 0);
    else
        findings->out_of_memory = true;
    json_decref(json);
}

static void print_item(struct findings *findings, json_t *json)
{
    fputs(findings->printed++ ? ",\n  " : "\n  ", findings->call->out);
    print_json(findings, json);
}

void findings_open(struct findings *findings)
{
    FILE *out = findings->call->out;

    if (findings->form == FINDINGS_JSON)
        fputs("{\"findings\": [", out);
    if (findings->form != FINDINGS_SARIF)
        return;
    fputs("{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", "
          "\"version\": \"2.1.0\", \"runs\": [{\n\"tool\": ",
          out);
    print_json(findings, sarif_tool());
    fputs(",\n\"results\": [", out);
}

static void count(struct findings *findings, const struct lut_finding *finding)
{
    const char *rule = lut_finding_rule(finding);

    if (lut_finding_severity(finding) == LUT_NOTE)
        return;
    if (lut_finding_severity(finding) == LUT_ERROR)
        findings->errors++;
    else
        findings->warnings++;
    for (struct tally *tally = findings->tallies; tally < findings->tallies + MAX_TALLIES;
         tally++) {
        if (!tally->rule || strcmp(tally->rule, rule) == 0) {
            *tally = (struct tally){rule, tally->count + 1};
            return;
        }
    }
}

void findings_flush(struct findings *findings, bool echo)
{
    struct lut_report *report = findings->call->report;

    for (size_t i = 0; i < lut_report_size(report); i++) {
        count(findings, lut_report_at(report, i));
        if (findings->form == FINDINGS_SARIF)
            print_item(findings, sarif_result(lut_report_at(report, i)));
    }
    if (findings->form == FINDINGS_JSON) {
        json_t *array = json_array();

        json_add_findings(array, report);
        findings->out_of_memory |= json_array_size(array) < lut_report_size(report);
        for (size_t i = 0; i < json_array_size(array); i++)
            print_item(findings, json_incref(json_array_get(array, i)));
        json_decref(array);
    }
    if (findings->form == FINDINGS_TEXT || echo)
        diagnostics_flush(report);
    lut_report_clear(report);
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_summary(const struct findings *findings)
{
    FILE *out = findings->call->out;

    fprintf(out, "%zu waveform%s checked: %zu clean, %zu error%s, %zu warning%s\n",
            findings->waveforms, plural(findings->waveforms), findings->clean_waveforms,
            findings->errors, plural(findings->errors), findings->warnings,
            plural(findings->warnings));
    for (size_t i = 0; i < MAX_TALLIES && findings->tallies[i].rule; i++)
        fprintf(out, "%7zu %s\n", findings->tallies[i].count, findings->tallies[i].rule);
}

void findings_close(struct findings *findings, bool wants_summary)
{
    FILE *out = findings->call->out;

    if (findings->form == FINDINGS_SARIF)
        fputs("\n]}]}\n", out);
    else if (findings->form == FINDINGS_JSON)
        fprintf(out,
                "\n], \"summary\": {\"waveforms\": %zu, \"clean\": %zu, \"errors\": %zu, "
                "\"warnings\": %zu}}\n",
                findings->waveforms, findings->clean_waveforms, findings->errors,
                findings->warnings);
    else if (wants_summary)
        print_summary(findings);
}
