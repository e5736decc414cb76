#include "emit/fixtures.h"

#include "controllers/controller.h"

#include <math.h>
#include <string.h>

const char *const sample_purposes[4] = {"full", "partial", "grey", "color"};

static const struct {
    enum kind kind;
    const char *phases;
} samples[] = {
    {KIND_TRANSITION, "<phase frames='7' bb='low' wb='low' bw='high' ww='high'/>"
                      "<phase frames='7' bb='high' wb='high' bw='low' ww='low'/>"},
    {KIND_TRANSITION, "<phase frames='12' bw='low' wb='high'/><phase frames='2'/>"},
    {KIND_ABSOLUTE, "<phase frames='9' black='low' grey1='low' grey2='high' white='high'/>"
                    "<phase frames='5' black='high' grey1='high' grey2='low' white='low'/>"
                    "<phase frames='4' black='high' white='low'/>"},
    {KIND_TRICOLOR, "<phase frames='8' black='low' white='high' red='low'/>"
                    "<phase frames='8' black='high' white='low' red='high'/>"},
};

struct lut_waveform *sample_for(const struct lut_controller *controller, const char *purpose)
{
    struct lut_waveform *waveform;
    struct lut_program *program;
    size_t index = 0;

    while (strcmp(sample_purposes[index], purpose) != 0)
        index++;
    waveform = waveform_from(
        xml_of(controller->id, kind_names[samples[index].kind],
               format("<frame-rate hz='100'/><group>%s</group>", samples[index].phases)));
    if (lut_compile(waveform, NAN, &program, NULL) != LUT_OK) {
        lut_waveform_free(waveform);
        return NULL;
    }
    lut_program_free(program);
    return waveform;
}

struct emitted emit_waveform(const struct lut_waveform *waveform, const char *format_name)
{
    struct lut_emitter *emitter = lut_emitter_new(lut_format_find(format_name, NULL));
    struct lut_report *report = lut_report_new();
    struct emitted emitted = {.data = ""};
    char *data;

    emitted.status = lut_emit(emitter, waveform, &data, &emitted.size, report);
    cr_assert_eq(data != NULL, emitted.status == LUT_OK);
    if (data)
        emitted.data = keep(data, emitted.size);
    emitted.findings = report_text(report);
    lut_free(data);
    lut_report_free(report);
    lut_emitter_free(emitter);
    return emitted;
}

struct emitted emit_xml(const char *xml, const char *format_name)
{
    struct lut_waveform *waveform = waveform_from(xml);
    struct emitted emitted = emit_waveform(waveform, format_name);

    lut_waveform_free(waveform);
    return emitted;
}

const char *run_cleanly(const char *const *argv)
{
    struct outcome outcome = run_program(NULL, argv);

    cr_assert(outcome.status == 0 && !*outcome.err, "%s exited with %d:\n%s%s", argv[0],
              outcome.status, outcome.out, outcome.err);
    return outcome.out;
}
