/* Runs the rules on each of a waveform's programs, and gathers what they find. */
#include "check/bands.h"
#include "check/rule.h"
#include "controllers/audit.h"
#include "controllers/compile.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What was found in one band, or outside them. */
struct trial {
    const struct band *band;
    struct lut_report *findings;
    bool compiled;
};

/* The findings on their way to the caller. */
struct verdict {
    const struct lut_policy *policy;
    struct lut_report *report;
    bool failed;
};

static bool same_text(const struct lut_finding *first, const struct lut_finding *second)
{
    return strcmp(lut_finding_message(first), lut_finding_message(second)) == 0 &&
           strcmp(lut_finding_hint(first), lut_finding_hint(second)) == 0;
}

static bool holds(const struct lut_report *report, const struct lut_finding *finding)
{
    for (size_t i = 0; i < lut_report_size(report); i++) {
        const struct lut_finding *other = lut_report_at(report, i);

        if (lut_finding_line(other) == lut_finding_line(finding) && same_text(other, finding))
            return true;
    }
    return false;
}

static bool has_rule(const struct lut_report *report, const char *rule)
{
    for (size_t i = 0; report && i < lut_report_size(report); i++) {
        if (strcmp(lut_finding_rule(lut_report_at(report, i)), rule) == 0)
            return true;
    }
    return false;
}

/* The stream that a waveform was read from has its findings on better lines than the new one. */
static enum lut_status audit_program(const struct lut_waveform *waveform,
                                     const struct lut_program *program, struct lut_report *report)
{
    struct lut_report *audit = lut_report_new();

    if (!audit)
        return LUT_NO_MEMORY;
    audit_stream(program->stream, waveform->controller, waveform_place(waveform, 0), audit);
    for (size_t i = 0; i < lut_report_size(audit); i++) {
        const struct lut_finding *finding = lut_report_at(audit, i);

        if (!has_rule(waveform->stream_findings, lut_finding_rule(finding)))
            report_copy(report, finding);
    }
    lut_report_free(audit);
    return LUT_OK;
}

static enum lut_status run_rules(const struct lut_waveform *waveform,
                                 const struct lut_program *pass, struct lut_report *report)
{
    struct check check = {.program = pass, .report = report};

    for (size_t i = 0; (check.rule = lut_rule_at(i)); i++) {
        if (check.rule->run)
            check.rule->run(&check);
    }
    return audit_program(waveform, pass, report);
}

/* Fails only when out of memory. */
static enum lut_status run_trial(const struct lut_waveform *waveform, struct trial *trial,
                                 struct band_time *time)
{
    struct lut_program *program = NULL;

    *time = (struct band_time){trial->band, NAN};
    trial->findings = lut_report_new();
    if (!trial->findings)
        return LUT_NO_MEMORY;

    enum lut_status status = compile_band(waveform, trial->band, &program, trial->findings);

    if (status != LUT_OK)
        return status == LUT_NO_MEMORY ? status : LUT_OK;
    trial->compiled = true;
    time->drive_ms = 0;
    for (const struct lut_program *pass = program; pass && status == LUT_OK;
         pass = pass->next_pass) {
        time->drive_ms += pass->drive_ms;
        status = run_rules(waveform, pass, trial->findings);
    }
    lut_program_free(program);
    return status;
}

/* Hands a finding on, with `suffix` after its message, unless the policy may and does allow it. */
static void deliver(struct verdict *verdict, const struct lut_finding *finding, const char *suffix,
                    bool stops_compilation)
{
    enum lut_severity severity = lut_finding_severity(finding);
    const char *rule = lut_finding_rule(finding);
    const char *hint = lut_finding_hint(finding);

    if (policy_allows(verdict->policy, rule) && !(stops_compilation && severity == LUT_ERROR))
        return;
    if (severity == LUT_ERROR || (severity == LUT_WARNING && policy_is_strict(verdict->policy)))
        verdict->failed = true;
    report_add(verdict->report, severity,
               PLACE(lut_finding_file(finding), lut_finding_line(finding)), rule, "%s%s",
               lut_finding_message(finding), suffix);
    if (*hint)
        report_hint(verdict->report, "%s", hint);
}

static void deliver_all(struct verdict *verdict, const struct lut_report *findings)
{
    for (size_t i = 0; findings && i < lut_report_size(findings); i++)
        deliver(verdict, lut_report_at(findings, i), "", false);
}

/*
 * Names the bands that have a finding of `trials[owner]`, unless they all do. Returns false if an
 * earlier one has it, and so has reported it.
 */
static bool name_bands(const struct trial *trials, size_t count, size_t owner,
                       const struct lut_finding *finding, struct text *suffix)
{
    size_t sharers = 0;

    for (size_t i = 0; i < count; i++) {
        if (i != owner && !holds(trials[i].findings, finding))
            continue;
        if (i < owner)
            return false;
        text_puts(suffix, sharers++ ? ", " : " (");
        bands_describe(suffix, trials[i].band);
    }
    text_putc(suffix, ')');
    if (sharers == count)
        text_release(suffix);
    return true;
}

static void deliver_trials(struct verdict *verdict, const struct trial *trials, size_t count)
{
    for (size_t owner = 0; owner < count; owner++) {
        const struct trial *trial = &trials[owner];

        verdict->failed |= !trial->compiled;
        for (size_t i = 0; i < lut_report_size(trial->findings); i++) {
            const struct lut_finding *finding = lut_report_at(trial->findings, i);
            struct text suffix = {0};

            if (name_bands(trials, count, owner, finding, &suffix))
                deliver(verdict, finding, text_string(&suffix), !trial->compiled);
            text_release(&suffix);
        }
    }
}

enum lut_status lut_check(const struct lut_waveform *waveform, const struct lut_policy *policy,
                          struct lut_report *report)
{
    size_t bases = bands_leave_a_base(waveform) ? 1 : 0;
    size_t count = bases + waveform->band_count;
    struct trial *trials = calloc(count, sizeof(*trials));
    struct band_time *times = calloc(count, sizeof(*times));
    struct lut_report *band_findings = lut_report_new();
    struct verdict verdict = {policy, report};
    enum lut_status status = trials && times && band_findings ? LUT_OK : LUT_NO_MEMORY;

    for (size_t i = 0; i < count && status == LUT_OK; i++) {
        trials[i].band = i < bases ? NULL : &waveform->bands[i - bases];
        status = run_trial(waveform, &trials[i], &times[i]);
    }
    if (status == LUT_OK) {
        check_bands(waveform, times, count, band_findings);
        deliver_all(&verdict, waveform->stream_findings);
        deliver_trials(&verdict, trials, count);
        deliver_all(&verdict, band_findings);
        status = verdict.failed ? LUT_FAILED : LUT_OK;
    } else {
        report_no_memory(report);
    }

    for (size_t i = 0; trials && i < count; i++)
        lut_report_free(trials[i].findings);
    lut_report_free(band_findings);
    free(times);
    free(trials);
    return status;
}
