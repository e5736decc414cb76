/* One setting's value to its code, and back. */
#include "controllers/settings.h"

#include <math.h>
#include <stdio.h>

#define MAX_WORDS 16

struct encoding {
    const struct lut_controller *controller;
    const struct field *field;
    struct place place;
    struct lut_report *report;
};

static const char *rule_of(const struct field *field)
{
    if (field->section == SECTION_VOLTAGES)
        return "voltage-range";
    return field->section == SECTION_RATE ? "frame-rate" : CLASS_SYNTAX;
}

/* A datasheet prints 200 / 3.5 Hz as 57 or 57.1, and either means that code. */
static bool is_written_as(double exact, double written, const struct field *field)
{
    if (field->section != SECTION_RATE)
        return fabs(exact - written) < 1e-6;
    return fabs(exact - written) < 0.051 || round(exact) == written;
}

static void report_range(const struct encoding *job, double value, double least, double most)
{
    const char *name = job->field->name;

    report_error(job->report, job->place, rule_of(job->field),
                 "%s=\"%g\" is outside the %s's range", name, value, job->controller->id);
    if (-value >= least && -value <= most)
        report_hint(job->report, "did you mean %s=\"%g\"?", name, -value);
    else if (least == most)
        report_hint(job->report, "it is fixed at %g: leave it out", least);
    else
        report_hint(job->report, "use a value from %.4g to %.4g", least, most);
}

static bool encode_number(const struct encoding *job, double value, unsigned *code)
{
    const struct field *field = job->field;
    double least;
    double most;

    scale_range(field->scale, &least, &most);
    scale_nearest(field->scale, fmin(fmax(value, least), most), code);

    double exact = scale_value(field->scale, *code);

    if (is_written_as(exact, value, field))
        return true;
    if (value < least || value > most) {
        report_range(job, value, least, most);
        return false;
    }
    report_warning(job->report, job->place, rule_of(field),
                   "the %s has no code for %s=\"%g\", so it is rounded to %.4g",
                   job->controller->id, field->name, value, exact);
    report_hint(job->report, "write %s=\"%.4g\"", field->name, exact);
    return true;
}

static bool encode_word(const struct encoding *job, const struct quantity *value, unsigned *code)
{
    const struct code_scale *scale = job->field->scale;
    const char *words[MAX_WORDS];
    size_t count = 0;
    char number[32];

    snprintf(number, sizeof(number), "%g", value->value);

    const char *word = value->form == QUANTITY_TEXT ? value->text : number;

    if (scale_word_code(scale, word, code))
        return true;
    for (; count < MAX_WORDS && scale->words[count].word; count++)
        words[count] = scale->words[count].word;
    report_error(job->report, job->place, CLASS_SYNTAX, "%s cannot be \"%s\"", job->field->name,
                 word);
    report_suggest(job->report, word, words, count);
    return false;
}

static bool encode_bits(const struct encoding *job, const struct quantity *value, unsigned *code)
{
    const struct field *field = job->field;
    bool whole = value->form != QUANTITY_TEXT && value->value == floor(value->value);

    *code =
        whole && value->value >= 0 && value->value <= 0xFFFF ? (unsigned)value->value : UINT32_MAX;
    if (field->width ? *code <= field_mask(field)
                     : field->scale && !isnan(scale_value(field->scale, *code)))
        return true;
    report_error(job->report, job->place, rule_of(field), "the %s has no such code for %s",
                 job->controller->id, field->name);
    if (field->width)
        report_hint(job->report, "use a whole number from 0 to %u", field_mask(field));
    else
        report_hint(job->report, "write its value, not a code");
    return false;
}

bool setting_encode(const struct lut_controller *controller, const struct field *field,
                    const struct quantity *value, struct place place, unsigned *code,
                    struct lut_report *report)
{
    const struct encoding job = {controller, field, place, report};

    if (value->form == QUANTITY_CODE || !field->scale)
        return encode_bits(&job, value, code);
    if (field->scale->words)
        return encode_word(&job, value, code);
    if (value->form == QUANTITY_TEXT) {
        report_error(report, place, CLASS_SYNTAX, "%s cannot be \"%s\"", field->name, value->text);
        report_hint(report, "write a number");
        return false;
    }
    return encode_number(&job, value->value, code);
}

struct quantity setting_decode(const struct field *field, unsigned code)
{
    const struct quantity as_code = {.form = QUANTITY_CODE, .value = code};
    unsigned usual;

    if (!field->scale)
        return field->width < 8 ? QUANTITY(code) : as_code;
    if (scale_word(field->scale, code))
        return (struct quantity){.form = QUANTITY_TEXT, .text = scale_word(field->scale, code)};

    double value = round(scale_value(field->scale, code) * 100) / 100;

    if (!isnan(value) && scale_nearest(field->scale, value, &usual) && usual == code)
        return QUANTITY(value);
    return as_code;
}
