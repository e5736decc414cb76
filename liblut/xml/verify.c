#include "xml/verify.h"

#include "controllers/compile.h"
#include "model/resolve.h"
#include "xml/read_waveform.h"

#include <ctype.h>
#include <string.h>

static bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static bool mentions(const struct quantity *quantity, const char *name)
{
    if (quantity->form != QUANTITY_TEXT)
        return false;
    for (const char *at = quantity->text; (at = strcasestr(at, name)); at++) {
        if ((at == quantity->text || !is_name_character(at[-1])) &&
            !is_name_character(at[strlen(name)]))
            return true;
    }
    return false;
}

static bool group_mentions(const struct group *group, const char *name)
{
    bool found = mentions(&group->repeat, name) || mentions(&group->hz, name);

    for (size_t i = 0; !found && i < group->loop_count; i++) {
        const struct loop *loop = &group->loops[i];

        found = mentions(&loop->repeat, name);
        for (size_t j = 0; !found && j < loop->phase_count; j++)
            found = mentions(&loop->phases[j].frames, name);
    }
    return found;
}

static bool band_mentions(const struct band *band, const char *name)
{
    bool found = false;

    for (size_t i = 0; !found && i < band->param_count; i++)
        found = mentions(&band->params[i].value, name);
    for (size_t i = 0; !found && i < band->setting_count; i++)
        found = mentions(&band->settings[i].value, name);
    for (size_t i = 0; i < band->track_count; i++) {
        for (size_t j = 0; !found && j < band->tracks[i].group_count; j++)
            found = group_mentions(&band->tracks[i].groups[j], name);
    }
    for (size_t i = 0; !found && i < band->pass_count; i++)
        found = band_mentions(&band->passes[i].body, name);
    return found;
}

/* A misspelt override would otherwise leave a cold panel with the warm waveform, in silence. */
static void verify_overrides(struct xml_reader *reader, const struct band *base,
                             const struct band *band)
{
    const char *names[XML_LIMIT_PARAMS];

    for (size_t i = 0; i < base->param_count; i++)
        names[i] = base->params[i].name;
    for (size_t i = 0; i < band->param_count; i++) {
        const struct param *param = &band->params[i];
        size_t match = 0;

        while (match < base->param_count && strcmp(names[match], param->name) != 0)
            match++;
        if (match < base->param_count || band_mentions(band, param->name))
            continue;
        report_error(reader->report, PLACE(reader->file, param->line), CLASS_SYNTAX,
                     "the band's param \"%s\" overrides nothing, and the band does not use it",
                     param->name);
        if (base->param_count > 0)
            report_suggest(reader->report, param->name, names, base->param_count);
        else
            report_hint(reader->report, "give it a value outside the bands too");
        xml_fail(reader, LUT_FAILED);
    }
}

static void verify_one_form(struct xml_reader *reader, const struct band *band)
{
    if (band->pass_count == 0 || band->track_count == 0)
        return;
    report_error(reader->report, PLACE(reader->file, band->tracks[0].line), CLASS_SYNTAX,
                 "groups and tables cannot stand beside the <pass> on line %d",
                 band->passes[0].body.line);
    report_hint(reader->report, "move them into a pass");
    xml_fail(reader, LUT_FAILED);
}

static size_t count_parts(const struct band *band)
{
    size_t count = 0;

    for (size_t i = 0; i < band->track_count; i++) {
        for (size_t j = 0; j < band->tracks[i].group_count; j++) {
            const struct group *group = &band->tracks[i].groups[j];

            count++;
            for (size_t k = 0; k < group->loop_count; k++)
                count += group->loops[k].phase_count ? group->loops[k].phase_count : 1;
        }
    }
    for (size_t i = 0; i < band->pass_count; i++)
        count += count_parts(&band->passes[i].body);
    return count;
}

/* Every band is worked out from a copy of all that is outside the bands. */
static bool expands_within_limit(struct xml_reader *reader, const struct lut_waveform *waveform)
{
    size_t count = count_parts(&waveform->base);

    if (count * waveform->band_count <= XML_LIMIT_EXPANSION)
        return true;
    report_error(reader->report, waveform_place(waveform, 0), CLASS_LIMIT,
                 "%zu groups and phases in each of %zu bands are more than the limit of %d", count,
                 waveform->band_count, XML_LIMIT_EXPANSION);
    report_hint(reader->report, "say what recurs once, with repeat=\"…\"");
    xml_fail(reader, LUT_BAD_INPUT);
    return false;
}

/* The waveform outside its bands, then each band. */
static const struct band *band_at(const struct lut_waveform *waveform, size_t index)
{
    return index == 0 ? NULL : &waveform->bands[index - 1];
}

/*
 * Takes in the errors, but for those of the rule `except`, and frees `findings`. Warnings are left
 * to whoever compiles the waveform, who may have been told to allow them.
 */
static void take_errors(struct xml_reader *reader, enum lut_status status,
                        struct lut_report *findings, const char *except)
{
    const struct lut_finding *finding;
    size_t before = lut_report_size(reader->report);
    size_t error_count = reader->error_count;

    xml_fail(reader, status);
    for (size_t i = 0; (finding = lut_report_at(findings, i)) && xml_may_go_on(reader); i++) {
        if (lut_finding_severity(finding) == LUT_ERROR &&
            strcmp(lut_finding_rule(finding), except) != 0)
            report_copy(reader->report, finding);
        /* The report drops what an earlier band has found already. */
        reader->error_count = error_count + lut_report_size(reader->report) - before;
    }
    lut_report_free(findings);
}

static bool try_resolving(struct xml_reader *reader, const struct lut_waveform *waveform,
                          const struct band *band)
{
    struct lut_report *findings = lut_report_new();
    struct lut_waveform *resolved = NULL;

    if (xml_allocated(reader, findings))
        take_errors(reader, waveform_resolve(waveform, band, &resolved, findings), findings, "");

    bool resolves = resolved != NULL;
    lut_waveform_free(resolved);
    return resolves;
}

static void try_compiling(struct xml_reader *reader, const struct lut_waveform *waveform,
                          const struct band *band, const char *except)
{
    struct lut_report *findings = lut_report_new();
    struct lut_program *program = NULL;

    if (xml_allocated(reader, findings))
        take_errors(reader, compile_band(waveform, band, &program, findings), findings, except);
    lut_program_free(program);
}

void xml_verify_compiles(struct xml_reader *reader, const struct lut_waveform *waveform)
{
    for (size_t i = 0; i <= waveform->band_count && xml_may_go_on(reader); i++)
        try_compiling(reader, waveform, band_at(waveform, i), "");
}

static void strip_group(struct group *group)
{
    group->repeat = QUANTITY(1);
    if (group->hz.form == QUANTITY_TEXT)
        group->hz.form = QUANTITY_UNSET;
    for (size_t i = 0; i < group->loop_count; i++) {
        struct loop *loop = &group->loops[i];

        loop->repeat.form = QUANTITY_UNSET;
        for (size_t j = 0; j < loop->phase_count; j++)
            loop->phases[j].frames = QUANTITY(1);
    }
}

/* Leaves the levels, the options and the settings that need no working out. */
static void strip_arithmetic(struct band *band)
{
    size_t kept = 0;

    band->param_count = 0;
    for (size_t i = 0; i < band->setting_count; i++) {
        const struct setting *setting = &band->settings[i];

        if (setting->section == SECTION_OPTIONS || setting->value.form != QUANTITY_TEXT)
            band->settings[kept++] = *setting;
    }
    band->setting_count = kept;
    for (size_t i = 0; i < band->track_count; i++) {
        for (size_t j = 0; j < band->tracks[i].group_count; j++)
            strip_group(&band->tracks[i].groups[j]);
    }
    for (size_t i = 0; i < band->pass_count; i++)
        strip_arithmetic(&band->passes[i].body);
}

/* One bad expression stops the compiler short of all else. Without them, lengths mean nothing. */
static void verify_without_arithmetic(struct xml_reader *reader, struct lut_waveform *waveform)
{
    strip_arithmetic(&waveform->base);
    for (size_t i = 0; i < waveform->band_count; i++)
        strip_arithmetic(&waveform->bands[i]);
    for (size_t i = 0; i <= waveform->band_count && xml_may_go_on(reader); i++)
        try_compiling(reader, waveform, band_at(waveform, i), "table-length");
}

void xml_verify(struct xml_reader *reader, struct lut_waveform *waveform)
{
    bool resolves = true;

    if (!expands_within_limit(reader, waveform))
        return;
    verify_one_form(reader, &waveform->base);
    for (size_t i = 0; i < waveform->band_count; i++) {
        verify_one_form(reader, &waveform->bands[i]);
        verify_overrides(reader, &waveform->base, &waveform->bands[i]);
    }
    for (size_t i = 0; i <= waveform->band_count && xml_may_go_on(reader); i++)
        resolves &= try_resolving(reader, waveform, band_at(waveform, i));
    if (reader->status != LUT_FAILED || !waveform->controller)
        return;

    xml_verify_compiles(reader, waveform);
    if (!resolves)
        verify_without_arithmetic(reader, waveform);
}
