#include "diagnostics.h"
#include "findings.h"
#include "load.h"
#include "policy.h"

#include <sys/stat.h>

static const struct flag sarif_flags[] = {
    {"sarif", 0, NULL, "Print the findings as SARIF, for code scanning"},
    {NULL},
};

struct scan {
    struct call *call;
    struct lut_policy *policy;
    struct findings findings;
    bool echoes; /* The findings go to a file, so the terminal is free to show them too. */
    enum lut_status status;
};

/* Unreadable input outranks errors, as its exit status does. */
static void note_status(struct scan *scan, enum lut_status status)
{
    if (status > scan->status)
        scan->status = status;
}

static enum lut_status check_waveform(struct scan *scan, const struct lut_waveform *waveform)
{
    struct call *call = scan->call;
    struct lut_waveform *changed = NULL;

    if (!call_has(call, "set"))
        return lut_check(waveform, scan->policy, call->report);

    enum lut_status status = lut_waveform_copy(waveform, &changed, call->report);

    if (status == LUT_OK)
        status = load_apply_sets(call, changed);
    if (status == LUT_OK)
        status = lut_check(changed, scan->policy, call->report);
    lut_waveform_free(changed);
    return status;
}

static enum lut_status visit(const struct lut_find *find, void *context)
{
    struct scan *scan = context;
    const struct lut_report *report = scan->call->report;

    findings_flush(&scan->findings, scan->echoes);

    enum lut_status status = check_waveform(scan, lut_find_waveform(find));

    note_status(scan, status);
    scan->findings.waveforms++;
    scan->findings.clean_waveforms += lut_report_size(report) == lut_report_count(report, LUT_NOTE);
    findings_flush(&scan->findings, scan->echoes);
    return status == LUT_NO_MEMORY ? status : LUT_OK;
}

static bool is_folder(const char *path)
{
    struct stat about;

    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

static void scan_paths(struct scan *scan, const struct lut_importer *importer)
{
    struct call *call = scan->call;
    struct findings *findings = &scan->findings;

    findings_open(findings);
    for (size_t i = 0; i < call->argument_count; i++) {
        enum lut_status status =
            lut_import_each(importer, call->arguments[i], visit, scan, call->report);

        note_status(scan, status);
        findings_flush(findings, scan->echoes || status == LUT_BAD_INPUT);
    }
    findings_close(findings, call->argument_count > 1 || findings->waveforms > 1 ||
                                 is_folder(call->arguments[0]) || call_has(call, "output"));
    if (findings->errors > 0 || (findings->warnings > 0 && call_has(call, "strict")))
        note_status(scan, LUT_FAILED);
    if (findings->out_of_memory)
        note_status(scan, LUT_NO_MEMORY);
    call->keep_output = scan->status != LUT_NO_MEMORY;
}

static enum lut_status run(struct call *call)
{
    struct scan scan = {call, .findings = {call}, .echoes = call->out != stdout};
    struct lut_importer *importer = NULL;

    if (call_has(call, "json") && call_has(call, "sarif"))
        return usage_error("--json and --sarif are two forms of one report: give one");
    if (call_has(call, "json"))
        scan.findings.form = FINDINGS_JSON;
    if (call_has(call, "sarif"))
        scan.findings.form = FINDINGS_SARIF;

    scan.status = policy_load(call, &scan.policy);
    if (scan.status == LUT_OK)
        scan.status = load_importer(call, &importer);
    if (scan.status == LUT_OK)
        scan_paths(&scan, importer);
    lut_importer_free(importer);
    lut_policy_free(scan.policy);
    return scan.status;
}

const struct command command_check = {
    .name = "check",
    .section = COMMANDS_WRITING,
    .summary = "Find what would harm a panel or keep a waveform from working",
    .arguments = "PATH…",
    .description =
        "Runs every rule on every waveform in the files and folders, in each temperature band. "
        "`lut list rules` names the rules. An error cannot work or is plainly harmful; a warning "
        "is a risk that working drivers also take.\n\n"
        "The exit status is 1 if there is an error, or with --strict a warning, and 2 if a path "
        "cannot be read. That never stops the rest. More than one waveform ends with a summary.",
    .examples = "lut check quick.xml\n"
                "lut check my-driver/ --allow dc-balance\n"
                "lut check waveforms/ --strict --sarif -o lut.sarif\n",
    .min_arguments = 1,
    .max_arguments = ANY_NUMBER,
    .flags = {policy_flags, set_flags, import_flags, json_flags, sarif_flags, output_flags},
    .run = run,
};
